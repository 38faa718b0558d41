import { expect, test } from 'vitest';
import { spillLevels } from '../../bench/measures.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../../src/recipe/parameters.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { buildTerrain } from '../../src/terrain/pipeline.ts';
import { rangeOf } from '../../src/terrain/raster/grid.ts';
import { alps, sameBytes, seeds, sharedMap, shareOf } from './helpers.ts';

const lakeLevels = ({ heights, layers: { water, river } }) =>
  new Set(
    heights
      .map((height, i) => (water[i] > 0 && river[i] === 0 ? Math.round(height + water[i]) : NaN))
      .filter(Number.isFinite),
  );

test('erosion keeps the relief and the sea that were asked for', () => {
  for (const preset of ['island', 'fjords']) {
    const { heights } = sharedMap({ preset, size: 257, relief: 1500, sea: 0.4 });
    const { min, max } = rangeOf(heights);
    expect((max - min) / 1500).toBeCloseTo(1, 2);
    expect(Math.abs(shareOf(heights, (height) => height < 0) - 0.4)).toBeLessThan(0.02);
  }
});

test('lakes says how many basins are kept', () => {
  for (const seed of seeds(3)) {
    const [none, some, all] = [0, 0.3, 1].map((lakes) => lakeLevels(alps({ seed, lakes })).size);
    expect(none).toBe(0);
    expect(some).toBeGreaterThan(0);
    expect(all).toBeGreaterThan(some);
  }
});

test('a lake is level, at the height where it spills', () => {
  const map = alps({ lakes: 1, rivers: 0 });
  const spill = spillLevels(map, (_, onEdge) => onEdge);
  const errors = map.layers.water.map((depth, i) => Math.abs(map.heights[i] + depth - spill[i]));
  expect(shareOf(map.layers.water, (depth) => depth > 5)).toBeGreaterThan(0.01);
  expect(rangeOf(errors).max).toBeLessThan(0.01);
});

test('all the rain that falls on an island’s map reaches the sea, and no more', () => {
  // Water stops at the first sample of sea that it meets, so none of it is counted twice.
  const { width, spacingX, heights, layers } = sharedMap({ preset: 'island', size: 257, lakes: 0.5 });
  const arriving = layers.flow.filter((_, i) => heights[i] <= 0).reduce((a, b) => a + b);
  expect(arriving / (width * spacingX) ** 2).toBeCloseTo(1, 5);
});

test.each(PARAMETER_NAMES.filter((name) => PARAMETERS[name].group === 'erosion' && name !== 'erosionModel'))(
  '%s changes the heights',
  (name) => {
    const [low, high] = [0, 1].map((value) => alps({ sea: 0.2, [name]: value }).heights);
    expect(shareOf(low, (height, i) => Math.abs(height - high[i]) > 0.1)).toBeGreaterThan(0.005);
  },
);

test('each level is offered as it is finished, and looking at it changes nothing', () => {
  const recipe = resolveRecipe({ preset: 'alps', size: 513 });
  const steps = buildTerrain(recipe);
  const sizes = [];
  let [step, progress] = [steps.next(), 0];
  for (; !step.done; step = steps.next()) {
    expect(step.value.progress).toBeGreaterThanOrEqual(progress);
    progress = step.value.progress;
    if (step.value.preview) sizes.push(step.value.preview.finish().heights.width);
  }
  expect(sizes).toEqual([129, 257]);
  expect(sameBytes(step.value.heights.values, sharedMap({ preset: 'alps', size: 513 }).heights)).toBe(true);
});
