// The files in fixtures/v1 stand for what users have stored. They are never rewritten: if one fails, the code is wrong.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { generate } from 'massif';
import { decode } from 'massif/formats';
import { expect, test } from 'vitest';
import { fromLink } from '../dist/lib/recipe/link.js';
import { DEFAULT_RECIPE, resolveRecipe } from '../dist/lib/recipe/recipe.js';
import { buildHeightfield } from '../dist/lib/terrain/generate.js';
import { useScratch } from './cli/helpers.ts';
import defaults from './fixtures/v1/defaults.json';
import pinnedDrawings from './fixtures/v1/drawings.json';
import pinnedDrawnTiles from './fixtures/v1/drawn-tiles.json';
import pinned from './fixtures/v1/heights.json';
import pinnedImports from './fixtures/v1/imported.json';
import pinnedLayers from './fixtures/v1/layers.json';
import released from './fixtures/v1/parameters.json';
import pinnedPaths from './fixtures/v1/paths.json';
import stored from './fixtures/v1/recipe.json';
import pinnedTiles from './fixtures/v1/tiles.json';
import { digest, digestsOf, FILES } from './pinned-cases.ts';

const read = (name) => readFileSync(`test/fixtures/v1/${name}`);
const hashOf = (recipe) => digest(generate(recipe).heights);
const scratch = useScratch();

test('every version 1 parameter is still there, with its default', () => {
  expect(DEFAULT_RECIPE).toMatchObject(defaults);
});

test('every later parameter and preset is still there, and takes the values that it took', () => {
  for (const { name, default: fallback, accepts } of released.parameters) {
    expect([name, DEFAULT_RECIPE[name]]).toEqual([name, fallback]);
    expect(accepts.map((value) => resolveRecipe({ [name]: value })[name])).toEqual(accepts);
  }
  for (const preset of released.presets) expect(resolveRecipe({ preset })).not.toEqual(DEFAULT_RECIPE);
});

test.each(pinnedPaths)('$name: the same land', ({ link, file, shape, sha256 }) => {
  const field = buildHeightfield(fromLink(link).recipe, FILES[file]?.());
  expect([field.width, field.height, field.spacingX, field.spacingY]).toEqual(shape);
  expect(digestsOf(field)).toEqual(sha256);
});

test.each(pinnedDrawnTiles)('tiles $flags are the same with strokes', ({ flags, sha256 }) => {
  const folder = `drawn-${digest(flags)}`;
  expect(scratch.massif(`tiles ${flags} -o ${folder}`).status).toBe(0);
  const tiles = readdirSync(scratch.path(folder)).filter((name) => name.startsWith('tile_'));
  expect(Object.fromEntries(tiles.map((name) => [name, digest(scratch.read(`${folder}/${name}`))]))).toEqual(sha256);
});

test.each(pinned)('$link gives the same heights', ({ link, sha256 }) => {
  const { recipe, problems } = fromLink(link);
  expect([hashOf(recipe), problems]).toEqual([sha256, []]);
});

test.each(pinnedLayers)('$link gives the same four layers', ({ link, sha256 }) => {
  expect(digestsOf(generate(fromLink(link).recipe))).toEqual(sha256);
});

test.each(pinnedDrawings)(
  '$name gives the same land under the rivers model and its strokes',
  ({ link, file, strokes, sha256 }) => {
    const { recipe, problems } = fromLink(link);
    expect([recipe.strokes, problems]).toEqual([strokes, []]);
    expect(digestsOf(buildHeightfield(recipe, FILES[file]?.()))).toEqual(sha256);
  },
);

test.each(pinnedImports)('$link reshapes the $file file as it did', ({ file, link, shape, sha256 }) => {
  const field = buildHeightfield(fromLink(link).recipe, FILES[file]());
  expect([field.width, field.height, field.spacingX, field.spacingY]).toEqual(shape);
  expect(digestsOf(field)).toEqual(sha256);
});

test.each(pinnedTiles)('tiles $flags are the same, afresh and under the stored manifest', (pin) => {
  const [fresh, resumed] = ['fresh', 'resumed'].map((name) => `${name}-${pin.manifest.recipe.size}`);
  mkdirSync(scratch.path(resumed));
  writeFileSync(scratch.path(`${resumed}/manifest.json`), JSON.stringify(pin.manifest));
  for (const folder of [fresh, resumed]) {
    expect(scratch.massif(`tiles ${pin.flags} -o ${folder}`).status).toBe(0);
    const tiles = readdirSync(scratch.path(folder)).filter((name) => name.startsWith('tile_'));
    expect(Object.fromEntries(tiles.map((name) => [name, digest(scratch.read(`${folder}/${name}`))]))).toEqual(
      pin.sha256,
    );
  }
  expect(JSON.parse(scratch.read(`${fresh}/manifest.json`))).toMatchObject(pin.manifest);
});

test('the stored link opens whole', () => {
  expect(fromLink(read('link.txt').toString().trim())).toMatchObject({ recipe: stored, problems: [] });
});

test('the stored link of a step, with axes and weather, opens whole', () => {
  const { recipe, problems } = fromLink(read('picture-link.txt').toString().trim());
  const picture = {
    step: 5,
    stepPoint: 31,
    axes: true,
    clouds: 0.4,
    fog: 0.3,
    exposure: -0.5,
    surroundings: true,
    snowLine: 900,
    treeLine: 600,
  };
  expect([recipe, problems, hashOf(recipe)]).toEqual([
    expect.objectContaining({ ...stored, ...picture }),
    [],
    pinned[0].sha256,
  ]);
});

const exported = readdirSync('test/fixtures/v1').filter((name) => name.startsWith('export.'));

test.each(['recipe.json', 'screenshot.png', 'poster.png', ...exported])(
  'the stored %s opens whole, and gives the same heights',
  async (name) => {
    const { recipe, problems } = await decode(read(name), { name });
    expect({ recipe, problems }).toMatchObject({ recipe: stored, problems: [] });
    expect(hashOf(recipe)).toBe(pinned[0].sha256);
  },
);
