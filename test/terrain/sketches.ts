import { expect, test } from 'vitest';
import { arc, CRESCENT, distanceTo, farChange, overlap, placeOf, stroke } from '../../bench/drawings.ts';
import { mean, spillLevels } from '../../bench/measures.ts';
import { sharedMap, shareOf } from './helpers.ts';

export const alps = (strokes, options) => sharedMap({ preset: 'alps', size: 257, strokes, ...options });
const sampleAt = ({ width }, [east, north]) =>
  Math.round((1 - north) * (width - 1)) * width + Math.round(east * (width - 1));
export const heightAt = (field, point) => field.heights[sampleAt(field, point)];
export const surfaceOf = ({ heights, layers }) => heights.map((height, i) => height + (layers?.water[i] ?? 0));
export const near = (field, points, radius) =>
  [...field.heights.keys()].filter((i) => distanceTo(points, placeOf(field, i)) <= radius);
export const MIDDLE = [0.5, 0.5];
export const BOTH = [{ erosion: 0.85 }, { erosion: 0 }];

/** The checks of sketch tools that hold for any seed. */
export function testSketches(seeds) {
  test.each(BOTH)('a mountain peaks at its dab and leaves far land alone: %j', (options) => {
    for (const seed of seeds) {
      const [before, after] = [[], [stroke('mountain', 0.1, 0.8, MIDDLE)]].map((all) =>
        alps(all, { ...options, seed }),
      );
      expect(farChange(before, after, MIDDLE)).toBeLessThanOrEqual(0.003);
      expect(heightAt(after, MIDDLE) - heightAt(before, MIDDLE)).toBeGreaterThan(700);
      const flank = arc(MIDDLE, 0.06, 0, 360, 72).map((point) => heightAt(after, point));
      expect(mean(flank)).toBeLessThan(heightAt(after, MIDDLE) - 400);
      // Spurs and valleys take turns round it.
      expect(flank.filter((height, n) => height > flank[n - 1] && height > flank[n + 1]).length).toBeGreaterThan(4);
    }
  });

  test.each(BOTH)('an island keeps its outline, and its coast follows the seed: %j', (options) => {
    const maps = [0, ...seeds].map((seed) => alps(CRESCENT.slice(0, 1), { preset: 'blank', ...options, seed }));
    for (const map of maps) expect(overlap(map, CRESCENT[0].points)).toBeGreaterThanOrEqual(0.85);
    expect(shareOf(maps[0].heights, (height, i) => height > 0 !== maps[1].heights[i] > 0)).toBeGreaterThan(0.01);
  });

  test.each([...BOTH, { erosion: 0.2 }])('a river runs downhill along its line, through a range: %j', (options) => {
    const line = [
      [0.1, 0.8],
      [0.45, 0.55],
      [0.55, 0.25],
      [0.9, 0.1],
    ];
    for (const seed of seeds) {
      const strokes = [stroke('river', 0.02, 0.4, ...line), stroke('mountain', 0.07, 0.8, [0.3, 0.35], [0.7, 0.45])];
      const field = alps(strokes, { ...options, seed });
      const surface = surfaceOf(field);
      // Water from the spring reaches the mouth within the stroke, and never has to rise.
      const corridor = new Set(near(field, line, 0.02));
      const walled = surface.map((height, i) => (corridor.has(i) ? height : 1e6));
      const mouth = new Set(near(field, line.slice(-1), 0.015));
      const spill = spillLevels({ ...field, heights: walled }, (i) => mouth.has(i));
      const spring = near(field, line.slice(0, 1), 0.01).reduce((a, b) => (surface[b] < surface[a] ? b : a));
      expect(spill[spring] - surface[spring]).toBeLessThan(0.01);
      for (const point of line.slice(1, -1))
        expect(near(field, [point], 0.02).some((i) => field.layers.water[i] > 0)).toBe(true);
    }
  });
}
