import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { parametersPage } from '../scripts/parameters-page.ts';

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
    '@gltf-transform/core',
    ...['@jsquash/', 'image-size', 'lerc', 'nanotar', 'd3-contour', 'simplify-js', 'three', 'proj4', 'wkt-parser'],
  ],
  lesson: ['recipe', 'terrain', 'scenery'],
  worker: ['recipe', 'terrain', 'scenery', 'formats', 'lesson'],
  viewer: [
    'recipe',
    'scenery',
    'lesson',
    'worker',
    'render',
    'formats/automatic.ts',
    'formats/png/picture.ts',
    'three',
  ],
  render: ['recipe', 'scenery', 'lesson/working.ts', 'lesson/figures.ts', 'terrain/hash.ts', 'three', 'tinyqueue'],
  app: [
    'scenery/round-steps.ts',
    'scenery/scenery.ts',
    'gifenc',
    'mediabunny',
    'viewer',
    'lesson',
    'recipe',
    'trace',
    'worker',
    'render',
    'formats/catalogue.ts',
    'formats/automatic.ts',
    'three',
    'lil-gui',
    'idb-keyval',
  ],
  cli: ['recipe', 'terrain', 'formats', 'trace', 'commander', 'node:'],
  three: ['recipe', 'terrain', 'scenery', 'formats', 'three'],
  'index.ts': ['recipe', 'terrain'],
};

const sources = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts') && !/(compiled|epsg-table)\.ts$/.test(file))
  .map((file) => ({
    file: file.replaceAll('\\', '/'),
    code: readFileSync(`src/${file}`, 'utf8').replace(/\/\*\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, ''),
  }));

test('folders import only what the architecture allows', () => {
  const breaches = sources.flatMap(({ file, code }) => {
    const [folder] = file.split('/');
    return [...code.matchAll(/(?:^(?:import|export)[^;=]*? from |import\()'([^']+)'/gm)].flatMap(([, name]) => {
      const target = name.startsWith('.') ? posix.join(posix.dirname(file), name) : name;
      const allowed = [`${folder}/`, ...ALLOWED[folder]];
      return allowed.some((start) => target.startsWith(start)) ? [] : [`${file} → ${target}`];
    });
  });
  expect(sources.length).toBeGreaterThan(50);
  expect(breaches).toEqual([]);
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
});

test('the package exports these names and no others', async () => {
  const names = await Promise.all([import('massif'), import('massif/formats'), import('massif/three')]);
  expect(names.map((module) => Object.keys(module).sort())).toEqual([
    ['generate', 'generateClassic'],
    ['AmbiguousFileError', 'decode', 'encode'],
    ['createTerrain'],
  ]);
});

test('docs/parameters.md is what `npm run docs` makes of the table', () => {
  expect(readFileSync('docs/parameters.md', 'utf8')).toBe(parametersPage());
});
