import { expect, test } from 'vitest';
import { EVERY_TOOL, stroke } from '../../bench/drawings.ts';
import { correlation, everyNth, mean } from '../../bench/measures.ts';
import { creaseAt, edgesMatch } from '../terrain/helpers.ts';
import { alps, BOTH, heightAt, testSketches } from '../terrain/sketches.ts';

testSketches([2, 3]);

test.each(BOTH)('every tool gives the same land at two sizes: %j', (options) => {
  const [small, large] = [257, 513].map((size) => alps(EVERY_TOOL, { ...options, size }));
  expect(correlation(small.heights, everyNth(large, 2))).toBeGreaterThan(0.98);
});

test.each(BOTH)('every tool carries on across a seam: %j', (options) => {
  const field = alps([...EVERY_TOOL, stroke('volcano', 0.1, 1, [1.02, 0.4])], { ...options, wrap: true });
  expect(edgesMatch(field.heights, 257)).toBe(true);
  expect(creaseAt(field, 0)).toBeLessThan(1.5 * mean([2, 3, 253, 254].map((x) => creaseAt(field, x))));
  const undrawn = alps([], { ...options, wrap: true, altitude: 0 });
  for (const east of [0.02, 0.98])
    expect(heightAt(field, [east, 0.4]) - heightAt(undrawn, [east, 0.4])).toBeGreaterThan(400);
});
