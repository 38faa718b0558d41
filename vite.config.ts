import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';

/** The oldest browsers that have all that the page uses; docs/compatibility.md says what sets each. */
export const BROWSERS = ['chrome110', 'edge110', 'firefox119', 'safari16.4'];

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
    alias: [{ find: /^(node:fs|node:path|module)$/, replacement: 'data:text/javascript,' }],
  },
  // These fetch their WebAssembly from beside their own files.
  optimizeDeps: { exclude: ['@jsquash/jpeg', '@jsquash/webp', 'lerc'] },
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1', port: 5173 },
});
