import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vitest/config';

/** The oldest browsers that have all that the page uses; docs/compatibility.md says what sets each. */
export const BROWSERS = ['chrome110', 'edge110', 'firefox119', 'safari16.4'];

/** These run with the soak tests, which keeps `npm test` under ten minutes on a software GPU. */
const SLOW = [
  'camera',
  'downloads',
  'drawing',
  'faults',
  'files',
  'imported-land',
  'other-machines',
  'panel',
  'picture',
  'render',
  'screenshot',
  'sharing',
].map((name) => `test/browser/${name}.test.ts`);

/** Shaders ship as text, so their comments and spacing would ship too. */
export const stripShaderComments: Plugin = {
  name: 'strip-shader-comments',
  apply: 'build',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.glsl?raw')) return undefined;
    const source = readFileSync(id.slice(0, -'?raw'.length), 'utf8');
    const code = source
      .replace(/\/\/.*|\/\*[\s\S]*?\*\/|^ +/gm, '')
      .replace(/ *([=,;(){}*/]) */g, '$1')
      .replace(/ (\+|-|<|>|\?|:|&&|\|\|) (?![+-])/g, '$1')
      .replace(/\n+/g, '\n');
    return `export default ${JSON.stringify(code)};`;
  },
};

export default defineConfig({
  plugins: [stripShaderComments],
  // Relative addresses let the site work under any sub-path.
  base: './',
  build: { outDir: 'dist/site', target: BROWSERS, chunkSizeWarningLimit: 800, assetsInlineLimit: 0 },
  // glTF-Transform and lerc name these for Node, and never use them in the page.
  resolve: {
    alias: process.env.VITEST ? [] : [{ find: /^(node:fs|node:path|module)$/, replacement: 'data:text/javascript,' }],
  },
  // These fetch their WebAssembly from beside their own files.
  optimizeDeps: { exclude: ['@jsquash/jpeg', '@jsquash/webp', 'lerc'] },
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1', port: 5173 },
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/browser', 'test/interop', 'test/soak'],
          maxWorkers: '100%',
          // Vitest's own loader turns each import into a getter, which doubles the time of the hot loops.
          server: { deps: { external: [/\/dist\/lib\//] } },
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'interop',
          include: ['test/interop/*.test.ts'],
          globalSetup: 'test/interop/pack.ts',
          maxWorkers: '100%',
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
      ...['browser', 'soak'].map((name) => ({
        test: {
          name,
          include: [`test/${name}/*.test.ts`, ...(name === 'soak' ? SLOW : [])],
          exclude: name === 'soak' ? [] : SLOW,
          testTimeout: 240_000,
          hookTimeout: 120_000,
          maxWorkers: '100%',
          expect: { poll: { timeout: 60_000 } },
        },
      })),
    ],
  },
});
