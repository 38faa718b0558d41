import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { stroke } from '../../bench/drawings.ts';
import { generatedWindow } from '../../src/recipe/crop-window.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { SHARE_OF } from '../../src/scenery/cover-rules.ts';
import { CoverSampler } from '../../src/scenery/cover-sampler.ts';
import { pavingOf } from '../../src/scenery/paving.ts';
import { Scatter } from '../../src/scenery/scatter.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { crop, gridOf, wholeMap } from '../../src/terrain/raster/grid.ts';
import { StageCache } from '../../src/terrain/stages/stage.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { sameBytes, sharedMap, shareOf } from './helpers.ts';

const VALLEY = { crop: 0.25, cropHeight: 0.125, cropEast: 0.7, cropNorth: 0.4 };

const partOf = (whole, values, options) =>
  crop(gridOf(wholeMap(whole.width - 1), values), generatedWindow(resolveRecipe(options))).values;

test.each([
  [{ size: 1025, crop: 0.125 }, 8192, 1025, 1025],
  [{ size: 1025, crop: 0.13 }, 4096, 533, 533],
  [{ size: 513, crop: 0.1, cropHeight: 0.25 }, 2048, 206, 513],
  [{ size: 8193, crop: 0.01 }, 524288, 5244, 5244],
  [{ size: 513, crop: 0.01, generator: 'classic' }, 4096, 42, 42],
])('%j is a window of the finest level on which it fits', (options, cells, width, height) => {
  expect(generatedWindow(resolveRecipe(options))).toMatchObject({ cells, width, height });
});

test.each([
  [{ preset: 'alps' }, 1025],
  [{ preset: 'alps' }, 257],
  [{ seed: 3, blur: 2, wrap: true, fineDetail: 'erosion' }, 1025],
  [{ generator: 'classic', scale: 'native', fineDetail: 'erosion' }, 513],
])('a crop of %j is that part of size %i, bit for bit', (options, size) => {
  const cropped = { ...options, ...VALLEY, size: (size + 3) / 4 };
  const [whole, part] = [sharedMap({ ...options, size }), sharedMap(cropped)];
  expect([part.spacingX, part.recipe.crop]).toEqual([whole.spacingX, 0.25]);
  expect(sameBytes(part.heights, partOf(whole, whole.heights, cropped))).toBe(true);
  for (const name in whole.layers)
    expect(sameBytes(part.layers[name], partOf(whole, whole.layers[name], cropped))).toBe(true);
  expect(sceneryOf(part).wrap).toBe(false);
});

test('a crop does nothing to generated land without fine-detail=erosion', () => {
  expect(sameBytes(sharedMap({ size: 65, ...VALLEY }).heights, sharedMap({ size: 65 }).heights)).toBe(true);
});

test('moving a crop, or changing its size, reuses the whole map', () => {
  const cache = new StageCache();
  const wholeOf = (changes) =>
    runToEnd(buildTerrain(resolveRecipe({ preset: 'alps', size: 65, crop: 0.02, ...changes }), { cache })).whole;
  const first = wholeOf({});
  expect(wholeOf({ cropEast: 0.2, size: 129 })).toBe(first);
  expect(wholeOf({ rivers: 0.1 })).not.toBe(first);
});

test('a crop has the snow, the forest and the trees of its whole map', () => {
  const cropped = (size) => sharedMap({ preset: 'alps', crop: 0.25, cropEast: 0.5, cropNorth: 0.375, size });
  const look = resolveRecipe({ preset: 'alps' });
  const [whole, same, finer] = [sharedMap({ preset: 'alps' }), cropped(257), cropped(1025)].map((land) =>
    sceneryOf(land),
  );
  const spots = Array.from({ length: 127 * 127 }, (_, i) => [1 + 2 * (i % 127), 1 + 2 * Math.floor(i / 127)]);
  for (const material of ['snow', 'forest']) {
    function covered(scenery, step, west = 0, north = 0) {
      const sampler = new CoverSampler(scenery, look);
      return spots.map(([x, y]) => SHARE_OF[material](sampler.measuresAt(west + step * x, north + step * y)) > 0.5);
    }
    const there = covered(whole, 1, 384, 512);
    expect(shareOf(there, Boolean)).toBeGreaterThan(0.03);
    expect(covered(same, 1)).toEqual(there);
    expect(shareOf(covered(finer, 4), (here, n) => here === there[n])).toBeGreaterThan(0.93);
  }

  function treesOf(scenery) {
    const { west, north } = scenery.whole;
    const trees = [];
    const visit = new Scatter(scenery, look).cellSampler('trees', (east, south, ...rest) =>
      trees.push([east + west, south + north, ...rest].map((value) => value.toFixed(2)).join()),
    );
    const [left, top] = [1450 - Math.floor(west / 7), 1750 - Math.floor(north / 7)];
    for (let row = 0; row < 150; row++) for (let column = 0; column < 150; column++) visit(left + column, top + row);
    return trees;
  }
  const there = treesOf(whole);
  expect(there.length).toBeGreaterThan(2000);
  expect(treesOf(same)).toEqual(there);
  const places = new Set(there.map((tree) => tree.split(',', 2).join()));
  expect(shareOf(treesOf(finer), (tree) => places.has(tree.split(',', 2).join()))).toBeGreaterThan(0.85);
});

test('a crop shows the roads of its whole map, even across a seam', () => {
  const strokes = [stroke('road', 0.01, 0.5, [0.9, 0.4], [1.3, 0.42])];
  const options = { wrap: true, fineDetail: 'erosion', strokes };
  const cropped = { ...options, ...VALLEY, cropEast: 0.125, size: 129 };
  const [whole, part] = [sharedMap({ ...options, size: 513 }), sharedMap(cropped)];
  const expected = partOf(whole, Float32Array.from(pavingOf(whole).road), cropped);
  expect(shareOf(expected, (cover) => cover > 200)).toBeGreaterThan(0.01);
  expect(pavingOf(part).road.filter((cover, i) => Math.abs(cover - expected[i]) > 1)).toHaveLength(0);
});

test('an export holds the crop, and carries the recipe that gives it again', async () => {
  const field = sharedMap({ preset: 'alps', ...VALLEY, size: 257 });
  const { heightfield, recipe } = await decode(await encode(field, 'tif'));
  expect([heightfield.width, heightfield.height, recipe]).toEqual([257, 129, field.recipe]);
  expect(sameBytes(heightfield.heights, field.heights)).toBe(true);
});
