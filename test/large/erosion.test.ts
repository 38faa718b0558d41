// What shows only on a large map, or on average over many seeds.
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { correlation, everyNth, gap, mean, realismOf, spillLevels } from '../../bench/measures.ts';
import { rangeOf } from '../../src/terrain/raster/grid.ts';
import { alps, creaseAt, seeds, sharedMap, shareOf } from '../terrain/helpers.ts';

test.each(['alps', 'island', 'canyon', 'endless', 'volcano'])('%s is the same landscape at 257 and 1025', (preset) => {
  expect(
    correlation(sharedMap({ preset, size: 257 }).heights, everyNth(sharedMap({ preset, size: 1025 }), 4)),
  ).toBeGreaterThanOrEqual(0.98);
});

test('rivers widen downstream', () => {
  const { flow, river } = alps({ size: 1025, lakes: 0, rivers: 0.7 }).layers;
  function width(low, high) {
    const sums = [];
    flow.forEach((area, i) => {
      if (area < low * 4e8 || area > high * 4e8) return;
      let sum = 0;
      for (let dy = -5; dy <= 5; dy++) for (let dx = -5; dx <= 5; dx++) sum += river[i + 1025 * dy + dx] ?? 0;
      sums.push(sum);
    });
    return mean(sums);
  }
  expect(width(0.1, 1)).toBeGreaterThan(2 * width(0.002, 0.01));
});

test('with wrap, rivers cross the seam and no seam shows', () => {
  const maps = seeds(8).map((seed) => alps({ seed, wrap: true }));
  const inside = mean(maps.flatMap((map) => [32, 64, 96, 128, 160, 192, 224].map((x) => creaseAt(map, x))));
  expect(Math.abs(mean(maps.map((map) => creaseAt(map, 0))) / inside - 1)).toBeLessThan(0.2);
  for (const { layers } of maps) {
    const seam = layers.flow.filter((_, i) => i < 257 || i % 257 === 0);
    expect(Math.max(...seam)).toBeGreaterThan(0.003 * 4e8);
  }
});

test.each(['roughness', 'erosion', 'hardness', 'talus', 'sediment', 'glaciers'])(
  'a step of 0.01 in %s hardly moves the land',
  (name) => {
    const steps = seeds(3).map((seed) => {
      const [before, after] = [0.6, 0.61].map((value) => alps({ seed, [name]: value }));
      return gap(before.heights, after.heights) / before.recipe.relief;
    });
    expect(mean(steps)).toBeGreaterThan(0);
    expect(mean(steps)).toBeLessThanOrEqual(0.006);
  },
);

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

test('a volcano’s summit is near the middle, round a crater', () => {
  for (const seed of seeds(4)) {
    const { heights } = alps({ preset: 'volcano', seed });
    const top = heights.indexOf(rangeOf(heights).max);
    expect(Math.hypot((top % 257) - 128, Math.floor(top / 257) - 128)).toBeLessThan(20);
    expect(heights[top] - heights[128 * 257 + 128]).toBeGreaterThan(50);
  }
});

test('the island preset is ringed by sea for every seed', () => {
  for (const seed of seeds(12)) {
    const map = generate({ preset: 'island', seed, size: 129 }).heights;
    const rim = map.filter((_, i) => i < 129 || i >= 128 * 129 || i % 129 === 0 || i % 129 === 128);
    expect(Math.max(...rim)).toBeLessThan(0);
  }
});

test('eroded land drains, where the raw fractal does not', () => {
  const [raw, eroded] = [0, 0.85].map((erosion) =>
    realismOf(sharedMap({ preset: 'alps', size: 513, lakes: 0, erosion })),
  );
  expect(raw.sunken).toBeGreaterThan(0.02);
  expect(eroded.sunken).toBeLessThanOrEqual(0.007);
  expect(eroded.pits).toBeLessThanOrEqual(0.006);
});

test('every river reaches the sea, a lake or the edge', () => {
  for (const preset of ['alps', 'island']) {
    const { width, heights, layers } = sharedMap({ preset, size: 513, rivers: 0.7 });
    // With dry land as a wall and water as a floor, a river is connected if its spill level is the floor.
    const walls = heights.map((height, i) => (height <= 0 || layers.water[i] > 0 ? 0 : 1));
    const spill = spillLevels({ width, height: width, heights: walls }, (i, onEdge) => onEdge || heights[i] <= 0);
    expect(shareOf(layers.water, (depth) => depth > 0)).toBeGreaterThan(0.005);
    expect(shareOf(layers.water, (depth, i) => depth > 0 && spill[i] > 0)).toBe(0);
  }
});
