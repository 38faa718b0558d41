// Bundles each module of src/formats/bundled into dist/lib, with the packages and the WebAssembly that it names.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const [SOURCE, TARGET] = ['src/formats/bundled', 'dist/lib/formats/bundled'];

/** Only the packages' code for Node names these, and Massif uses their code for the web everywhere. */
const withoutNode = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:.*|module)$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /^/, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

const { metafile } = await build({
  entryPoints: readdirSync(SOURCE).map((name) => `${SOURCE}/${name}`),
  outdir: TARGET,
  bundle: true,
  format: 'esm',
  minifySyntax: true,
  minifyWhitespace: true,
  loader: { '.wasm': 'dataurl' },
  define: { 'globalThis.process': 'undefined', 'import.meta.url': '""' },
  plugins: [withoutNode],
  logLevel: 'error',
  metafile: true,
});

const folders = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const notices = [...new Set(folders)].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = readdirSync(folder, { recursive: true }).filter((file) => /(licen[cs]e|notice)[^/\\]*$/i.test(file));
  return [`${name}: ${license}`, ...files.map((file) => readFileSync(`${folder}/${file}`, 'utf8'))].join('\n\n');
});
writeFileSync(`${TARGET}/LICENSES.txt`, `${notices.join('\n\n')}\n`);
