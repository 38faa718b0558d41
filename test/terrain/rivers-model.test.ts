import { expect, test } from 'vitest';
import { correlation, gap, mean } from '../../bench/measures.ts';
import { MODELS } from '../../src/recipe/models.ts';
import { PRESET_NAMES } from '../../src/recipe/presets.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { identityParameters } from '../../src/terrain/sources/file/starting-recipe.ts';
import { FILES } from '../pinned-cases.ts';
import { alps, shareOf } from './helpers.ts';

const STEADY = ['roughness', 'erosion', 'hardness', 'talus', 'sediment', 'glaciers'];

test('every eroded preset uses the model, and a recipe that names none does not', () => {
  const models = PRESET_NAMES.map((preset) => resolveRecipe({ preset })).filter(({ erosion }) => erosion > 0);
  expect(new Set(models.map(({ erosionModel }) => erosionModel))).toEqual(new Set(['rivers']));
  expect(resolveRecipe({ erosion: 1 }).erosionModel).toBe('uplift');
});

test('the valleys are laid out without the parameters that only shape the slopes, so those move none', () => {
  const { valleys, deposits } = MODELS.rivers.stages;
  expect(deposits.reads.filter((name) => !valleys.reads.includes(name))).toEqual(expect.arrayContaining(STEADY));
});

test('the least erosion leaves the fractal nearly as it is', () => {
  for (const preset of ['alps', 'island']) {
    const [none, least] = [0, 0.01].map((erosion) => alps({ preset, erosion, lakes: 0 }).heights);
    expect(correlation(none, least)).toBeGreaterThan(0.99);
  }
});

test('glaciers widen the valleys’ floors', () => {
  function riseBeside(glaciers) {
    const { heights, layers } = alps({ glaciers, sediment: 0, lakes: 0 });
    const onRivers = [...heights.keys()].filter((i) => layers.flow[i] > 2e6 && i > 600 && i < heights.length - 600);
    return mean(onRivers.map((i) => mean([2, -2, 514, -514].map((step) => heights[i + step])) - heights[i]));
  }
  expect(riseBeside(1)).toBeLessThan(0.75 * riseBeside(0));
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
