import { generate } from 'massif';
import { expect, test } from 'vitest';
import { correlation, mean } from '../../bench/measures.ts';
import { seeds, shareOf } from './helpers.ts';

const heightsOf = (options) => generate({ size: 129, ...options }).heights;

test('more features make the land vary over shorter distances', () => {
  const likeness = (features) =>
    mean(
      seeds(6)
        .map((seed) => heightsOf({ seed, features }))
        .map((map) => correlation(map.subarray(0, -12 * 129), map.subarray(12 * 129))),
    );
  expect(likeness(1)).toBeGreaterThan(likeness(8) + 0.2);
});

test('peaks lowers or raises the middle heights, and keeps the coast and the summit', () => {
  const [plateau, plain, peaked] = [-1, 0, 1].map((peaks) => heightsOf({ peaks, size: 257 }));
  expect(mean(plateau)).toBeGreaterThan(mean(plain) + 100);
  expect(mean(peaked)).toBeLessThan(mean(plain) - 100);
  for (const map of [plateau, peaked]) {
    expect(map.every((height, i) => height < 0 === plain[i] < 0)).toBe(true);
    expect(Math.max(...map)).toBeCloseTo(Math.max(...plain), 1);
  }
});

test('terraces turn slopes into ledges and cliffs', () => {
  const [even, stepped] = [0, 1].map((terraces) => heightsOf({ terraces, sea: 0 }));
  const rises = (map) => map.subarray(1).map((height, i) => Math.abs(height - map[i]));
  const typical = mean(rises(even));
  expect(shareOf(rises(stepped), (rise) => rise < typical / 5)).toBeGreaterThan(
    1.5 * shareOf(rises(even), (rise) => rise < typical / 5),
  );
  expect(shareOf(rises(stepped), (rise) => rise > 4 * typical)).toBeGreaterThan(
    3 * shareOf(rises(even), (rise) => rise > 4 * typical),
  );
});

test('warp moves the land further as it grows', () => {
  const [still, slight, full] = [0, 0.1, 1].map((warp) => heightsOf({ warp }));
  expect(correlation(still, slight)).toBeGreaterThan(0.97);
  expect(correlation(still, full)).toBeLessThan(0.93);
});
