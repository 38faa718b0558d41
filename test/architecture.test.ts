import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { parametersPage } from '../scripts/parameters-page.ts';
import { EROSION_MODELS, MODELS } from '../src/recipe/models.ts';
import { between, roundCorners } from '../src/recipe/strokes/round-corners.ts';
import { distanceBetween, distancesAlong, dividePolyline } from '../src/recipe/strokes/stroke.ts';

/** What each folder may import besides itself: other folders, single files, and packages. docs/architecture.md explains it. */
const ALLOWED = {
  recipe: ['simplify-js'],
  trace: ['recipe', 'd3-contour'],
  terrain: ['recipe', 'simplex-noise', 'tinyqueue', 'flatqueue'],
  scenery: ['recipe', 'terrain'],
  formats: [
    'recipe',
    'terrain',
    'scenery',
    'fast-png',
    'fflate',
    'geotiff',
    'delatin',
    'papaparse',
    'tinyqueue',
    ...['@gltf-transform/core', '@zip.js/zip.js', 'adler-32', 'crc-32'],
    ...['@jsquash/', 'image-size', 'lerc', 'nanotar', 'zstddec', 'simplify-js', 'three', 'proj4', 'wkt-parser'],
  ],
  time: [],
  lesson: ['recipe', 'terrain', 'scenery'],
  views: ['recipe', 'terrain', 'scenery'],
  worker: ['recipe', 'terrain', 'scenery', 'formats', 'lesson', 'time'],
  viewer: [
    'recipe',
    'scenery',
    'lesson',
    'time',
    'worker',
    'render',
    'views',
    'terrain/terrain.ts',
    'terrain/heightfield.ts',
    'terrain/generate.ts',
    'terrain/sources/file/',
    'formats/settings.ts',
    'formats/default-sizes.ts',
    'formats/png/picture.ts',
    'three',
  ],
  render: [
    '../shaders/',
    'recipe',
    'scenery',
    'time',
    'lesson/point-arithmetic.ts',
    'lesson/figures.ts',
    'terrain/math/hash.ts',
    'three',
    'tinyqueue',
  ],
  app: [
    'scenery/lowest-surface.ts',
    'scenery/nice-numbers.ts',
    'scenery/scenery.ts',
    'gifenc',
    'mediabunny',
    'viewer',
    'views',
    'scenery/weather-levels.ts',
    'lesson',
    'recipe',
    'trace',
    'worker',
    'render',
    'formats/catalogue.ts',
    'formats/export-memory.ts',
    'formats/pack-grid.ts',
    'formats/default-sizes.ts',
    'three',
    'lil-gui',
    'idb-keyval',
  ],
  cli: [
    'recipe',
    'terrain',
    'scenery/layer-images.ts',
    'formats',
    'trace',
    'worker/render-protocol.ts',
    'commander',
    'playwright-core',
    'node:',
  ],
  three: ['recipe', 'terrain', 'scenery', 'formats', 'three'],
  'index.ts': ['recipe', 'terrain', 'views'],
};

const sources = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts') && !/(compiled|epsg-table)\.ts$/.test(file))
  .map((file) => ({
    file: file.replaceAll('\\', '/'),
    code: readFileSync(`src/${file}`, 'utf8').replace(/\/\*\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, ''),
  }));

const imports = sources.flatMap(({ file, code }) =>
  [...code.matchAll(/(?:^(?:import|export)[^;=]*? from |import\()'([^']+)'/gm)].map(([, name]) => ({
    file,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
  })),
);
const listed = (breaches) => breaches.map(({ file, target }) => `${file} → ${target}`);

test('folders import only what the architecture allows', () => {
  const breaches = imports.filter(({ file, target }) => {
    const [folder] = file.split('/');
    return ![`${folder}/`, ...ALLOWED[folder]].some((start) => target.startsWith(start));
  });
  expect(imports.length).toBeGreaterThan(500);
  expect(listed(breaches)).toEqual([]);
});

/**
 * The parts of a folder, lowest first. A part imports only those on earlier lines, and its own files. `*` stands for every
 * part that is not named.
 */
const LAYERS = {
  terrain: [
    'math',
    'raster road-network.ts',
    'heightfield.ts proportions.ts hydrology',
    'terrain.ts check-shape.ts generators',
    'stages landforms strokes height-at.ts',
    'base-level.ts',
    'model.ts',
    'detail models',
    'sources',
    'shape-land.ts',
    'plan-roads.ts',
    'pipeline.ts',
    'generate.ts',
  ],
  'terrain/strokes': ['geometry', 'sketch', 'earthworks', 'roads'],
  'terrain/sources': ['source.ts', '*'],
  'terrain/models': ['shared', '*', 'index.ts'],
  'terrain/models/rivers': [
    'bedrock',
    'incision',
    'valleys deposits',
    'slopes water',
    'stages.ts output-scaling.ts',
    'from-fractal.ts from-file.ts',
    'index.ts',
  ],
  render: ['camera', 'clipmap', 'gpu mesh sky scatter overlays', 'passes', 'painter', 'display'],
};

test.each(Object.entries(LAYERS))('the parts of %s import one way', (folder, lines) => {
  const partOf = (path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1).split('/')[0] : undefined);
  const lineWith = (name) => lines.findIndex((line) => line.split(' ').includes(name));
  const layerOf = (part) => (lineWith(part) >= 0 ? lineWith(part) : lineWith('*'));
  expect(readdirSync(`src/${folder}`).filter((part) => layerOf(part) < 0)).toEqual([]);
  const across = imports.filter(
    ({ file, target }) => partOf(file) && partOf(target) && partOf(file) !== partOf(target),
  );
  expect(across.length).toBeGreaterThan(0);
  expect(listed(across.filter(({ file, target }) => layerOf(partOf(target)) >= layerOf(partOf(file))))).toEqual([]);
});

test('each model is one entry of the table and one folder, which only the pipeline imports', () => {
  const folders = readdirSync('src/terrain/models').filter((name) => !['shared', 'index.ts'].includes(name));
  expect(folders.sort()).toEqual(Object.keys(MODELS).sort());
  const inModels = (path) => path.startsWith('terrain/models/');
  expect(listed(imports.filter(({ file, target }) => inModels(target) && !inModels(file)))).toEqual([
    'terrain/shape-land.ts → terrain/models/index.ts',
  ]);
});

test('the worker, the lesson and the page name no model', () => {
  const naming = new RegExp(`['"](${EROSION_MODELS.join('|')})['"]|MODELS\\.`);
  const askers = sources.filter(({ file }) => /^(worker|lesson|viewer|app)\//.test(file));
  expect("erosionModel === 'uplift'").toMatch(naming);
  expect(askers.filter(({ code }) => naming.test(code)).map(({ file }) => file)).toEqual([]);
});

function inexactIn(code) {
  return code.match(/\*\*|\bMath\b(?!\.(abs|floor|fround|imul|max|min|sqrt|PI|SQRT2)\b)\.?\w*/g) ?? [];
}

test('heights use only exactly specified arithmetic', () => {
  expect(inexactIn('Math.sqrt(a) + Math.pow(a, 2) + b ** 2; const { exp } = Math;')).toEqual([
    'Math.pow',
    '**',
    'Math',
  ]);
  const terrain = sources.filter(({ file }) => file.startsWith('terrain/'));
  expect(terrain.length).toBeGreaterThan(20);
  expect(terrain.flatMap(({ file, code }) => inexactIn(code).map((use) => `${file}: ${use}`))).toEqual([]);
  // The page shares these with the terrain, so they stand outside its folder.
  expect(inexactIn([distanceBetween, distancesAlong, dividePolyline, between, roundCorners].join())).toEqual([]);
});

test('the package exports these names and no others', async () => {
  const names = await Promise.all([import('massif'), import('massif/formats'), import('massif/three')]);
  expect(names.map((module) => Object.keys(module).sort())).toEqual([
    ['findViews', 'generate', 'generateClassic', 'heightAt'],
    ['AmbiguousFileError', 'decode', 'encode'],
    ['createTerrain'],
  ]);
});

test('docs/parameters.md is what `npm run docs` makes of the table', () => {
  expect(readFileSync('docs/parameters.md', 'utf8')).toBe(parametersPage());
});
