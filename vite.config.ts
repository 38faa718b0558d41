import { type Alias, defineConfig } from 'vite';
import { shaders } from './vite.shaders.ts';

/** The oldest browsers that have all that the page uses; docs/compatibility.md says what sets each. */
export const BROWSERS = ['chrome110', 'edge110', 'firefox119', 'safari16.4'];

/** All that three's renderer asks of WebXR while it is off. */
const IDLE_XR =
  'export class WebXRManager extends EventTarget { enabled = false; isPresenting = false; dispose() {} setAnimationLoop() {} getEnvironmentBlendMode() {} }';

/**
 * three's renderer brings the GLSL of all its materials, their environment maps, a lookup table and WebXR, some 30 KB gzipped.
 * Massif draws only raw shaders of its own, on a screen, so it bundles three from source and leaves those empty.
 */
export const TRIMMED_THREE: Alias[] = [
  { find: /^three$/, replacement: 'three/src/Three.js' },
  { find: /^\..*\/ShaderChunk\.js$/, replacement: 'data:text/javascript,export const ShaderChunk = {};' },
  { find: /^\..*\/PMREMGenerator\.js$/, replacement: 'data:text/javascript,export class PMREMGenerator {}' },
  { find: /^\..*\/DFGLUTData\.js$/, replacement: 'data:text/javascript,export function getDFGLUT() {}' },
  { find: /^\..*\/WebXRManager\.js$/, replacement: `data:text/javascript,${IDLE_XR}` },
];

export default defineConfig({
  plugins: [shaders()],
  // Relative addresses let the site work under any sub-path.
  base: './',
  build: { outDir: 'dist/site', target: BROWSERS, chunkSizeWarningLimit: 800, assetsInlineLimit: 0 },
  resolve: {
    alias: [
      ...TRIMMED_THREE,
      // glTF-Transform and lerc name these for Node, and never use them in the page.
      { find: /^(node:fs|node:path|module)$/, replacement: 'data:text/javascript,' },
    ],
  },
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1', port: 5173 },
});
