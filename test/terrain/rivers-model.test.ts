import { expect, test } from 'vitest';
import { correlation, gap, mean } from '../../bench/measures.ts';
import { PRESET_NAMES } from '../../dist/lib/recipe/presets.js';
import { resolveRecipe } from '../../dist/lib/recipe/recipe.js';
import { buildHeightfield } from '../../dist/lib/terrain/generate.js';
import { findValleys } from '../../dist/lib/terrain/models/rivers/valleys/find-valleys.js';
import { rangeOf } from '../../dist/lib/terrain/raster/grid.js';
import { identityParameters } from '../../dist/lib/terrain/sources/file/starting-recipe.js';
import { FILES } from '../pinned-cases.ts';
import { seeds, sharedMap, shareOf } from './helpers.ts';

const alps = (options) => sharedMap({ preset: 'alps', size: 257, ...options });
const STEADY = ['roughness', 'erosion', 'hardness', 'talus', 'sediment', 'glaciers'];

test('every eroded preset uses the model, and a recipe that names none does not', () => {
  const models = PRESET_NAMES.map((preset) => resolveRecipe({ preset })).filter(({ erosion }) => erosion > 0);
  expect(new Set(models.map(({ erosionModel }) => erosionModel))).toEqual(new Set(['rivers']));
  expect(resolveRecipe({ erosion: 1 }).erosionModel).toBe('uplift');
});

test.each(STEADY)('%s moves no valley, and a step of 0.01 in it hardly moves the land', (name) => {
  const [low, high] = [0.1, 0.9].map((value) => findValleys(resolveRecipe({ preset: 'alps', [name]: value })).streams);
  expect([low.east, low.south]).toEqual([high.east, high.south]);
  const steps = seeds(3).map((seed) => {
    const [before, after] = [0.6, 0.61].map((value) => alps({ seed, [name]: value }));
    return gap(before.heights, after.heights) / before.recipe.relief;
  });
  expect(mean(steps)).toBeGreaterThan(0);
  expect(mean(steps)).toBeLessThanOrEqual(0.006);
});

test('the least erosion leaves the fractal nearly as it is', () => {
  for (const preset of ['alps', 'island']) {
    const [none, least] = [0, 0.01].map((erosion) => alps({ preset, erosion, lakes: 0 }).heights);
    expect(correlation(none, least)).toBeGreaterThan(0.99);
  }
});

test('one trunk river drains most of an inland map', () => {
  const shares = seeds(6).map((seed) => {
    const { layers, recipe } = alps({ seed });
    return rangeOf(layers.flow).max / recipe.extent ** 2;
  });
  expect(mean(shares)).toBeGreaterThan(0.5);
});

test('the border is as steep as the inside', () => {
  const slopeAt = ({ heights }, y) =>
    mean(heights.slice(257 * y, 257 * (y + 1)).map((height, x) => Math.abs(height - heights[257 * (y + 1) + x])));
  const maps = seeds(10).map((seed) => alps({ seed }));
  const over = (rows) => mean(maps.flatMap((map) => rows.map((y) => slopeAt(map, y))));
  expect(Math.abs(over([0, 1, 254, 255]) / over([20, 40, 216, 236]) - 1)).toBeLessThan(0.15);
});

test('glaciers widen the valleys’ floors', () => {
  function riseBeside(glaciers) {
    const { heights, layers } = alps({ glaciers, sediment: 0, lakes: 0 });
    const onRivers = [...heights.keys()].filter((i) => layers.flow[i] > 2e6 && i > 600 && i < heights.length - 600);
    return mean(onRivers.map((i) => mean([2, -2, 514, -514].map((step) => heights[i + step])) - heights[i]));
  }
  expect(riseBeside(1)).toBeLessThan(0.75 * riseBeside(0));
});

test('a volcano’s summit is near the middle, round a crater', () => {
  for (const seed of seeds(4)) {
    const { heights } = alps({ preset: 'volcano', seed });
    const top = heights.indexOf(rangeOf(heights).max);
    expect(Math.hypot((top % 257) - 128, Math.floor(top / 257) - 128)).toBeLessThan(20);
    expect(heights[top] - heights[128 * 257 + 128]).toBeGreaterThan(50);
  }
});

test.each(['flatSea', 'coast', 'long'])('the %s file is eroded, stays recognisable and keeps its sea', (name) => {
  const file = FILES[name]();
  const recipe = resolveRecipe({ ...identityParameters(file), erosion: 1, erosionModel: 'rivers' });
  const { heights } = buildHeightfield(recipe, file);
  expect(correlation(heights, file.heights)).toBeGreaterThan(0.98);
  expect(gap(heights, file.heights)).toBeGreaterThan(3);
  if (name !== 'long')
    expect(shareOf(file.heights, (was, i) => (was <= 0 ? heights[i] !== was : heights[i] <= 0))).toBe(0);
});
