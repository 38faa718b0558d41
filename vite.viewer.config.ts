// Builds `massif/viewer`. Its shaders, workers and three are all within it, so it needs nothing of a user's bundler.
import { defineConfig, type Plugin } from 'vite';
import { BROWSERS, TRIMMED_THREE } from './vite.config.ts';
import { shaders } from './vite.shaders.ts';

const selfContained: Plugin = {
  name: 'self-contained',
  enforce: 'pre',
  // three would warn of a second copy of itself, though no object of this one leaves the viewer.
  transform: (code) =>
    code.replaceAll(".ts?worker'", ".ts?worker&inline'").replaceAll('window.__THREE__', 'window.__MASSIF__'),
};

export default defineConfig({
  plugins: [shaders(), selfContained],
  resolve: { alias: TRIMMED_THREE },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/viewer',
    target: BROWSERS,
    // `massif render` drives the second, which shares the viewer's code.
    lib: { entry: ['src/viewer/index.ts', 'src/viewer/render-page.ts'], formats: ['es'] },
    rolldownOptions: { output: { minify: true } },
  },
});
