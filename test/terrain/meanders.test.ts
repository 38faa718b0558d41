import { expect, test } from 'vitest';
import { stroke } from '../../bench/drawings.ts';
import { distancesAlong } from '../../src/recipe/strokes/stroke.ts';
import { mapTransform, nearestIndex } from '../../src/terrain/strokes/geometry/geotransform.ts';
import { traceCourses } from '../../src/terrain/strokes/sketch/courses.ts';
import { sketchKey } from '../../src/terrain/strokes/sketch/sketch-raster.ts';
import { sharedMap } from './helpers.ts';

const river = (...points) => ({ ...stroke('river', 0.02, 0.9, ...points), meanders: true });
const inland = (strokes, more) => sharedMap({ size: 513, sea: 0, strokes, ...more });

/** The lines that the rivers of an inland map take. */
function linesOf(field) {
  const { recipe, heights } = field;
  return traceCourses(recipe.strokes, sketchKey(recipe), mapTransform(field, 1), heights, -Infinity).map(({ trace }) =>
    trace(),
  );
}

/** The most that any river's surface lies above a place upstream, in metres. */
function largestRise(field) {
  const rises = linesOf(field).flatMap((line) => {
    let lowest = Infinity;
    return line.map((point) => {
      const i = nearestIndex(mapTransform(field, 1), ...point);
      const surface = field.heights[i] + field.layers.water[i];
      lowest = Math.min(lowest, surface);
      return surface - lowest;
    });
  });
  return Math.max(...rises);
}

test('a river with meanders winds between the ends of its stroke, and stays near it', () => {
  const [line] = linesOf(inland([river([0.1, 0.5], [0.9, 0.5])]));
  expect([line[0], line.at(-1)].flat()).toEqual([0.1, 0.5, 0.9, 0.5].map((place) => expect.closeTo(place, 3)));
  expect(distancesAlong(line).at(-1) / 0.8).toBeGreaterThan(1.15);
  expect(Math.max(...line.map(([, north]) => Math.abs(north - 0.5)))).toBeLessThan(0.04);
});

test.each([0, 0.8])('it widens downstream, with erosion %s', (erosion) => {
  const field = inland([river([0.1, 0.5], [0.9, 0.5])], { erosion, rivers: 0.3, size: erosion ? 257 : 1025 });
  const isNear = (i, east) =>
    Math.abs((i % field.width) / field.width - east) < 0.05 && Math.abs(i / field.heights.length - 0.5) < 0.04;
  const waterNear = (east) => field.layers.river.reduce((sum, cover, i) => sum + (isNear(i, east) ? cover : 0), 0);
  expect(waterNear(0.82)).toBeGreaterThan(1.5 * waterNear(0.17));
});

test.each([
  ['itself', 0],
  ['itself', 0.8],
  ['another', 0],
  ['another', 0.8],
])('one that crosses %s never rises, with erosion %s', (crossed, erosion) => {
  const lines = {
    itself: [
      [
        [0.1, 0.8],
        [0.6, 0.5],
        [0.6, 0.7],
        [0.4, 0.7],
        [0.45, 0.1],
      ],
    ],
    another: [
      [
        [0.1, 0.8],
        [0.9, 0.2],
      ],
      [
        [0.15, 0.3],
        [0.9, 0.6],
      ],
    ],
  }[crossed];
  const strokes = lines.map((line) => river(...line));
  expect(largestRise(inland(strokes, { erosion, size: 257 }))).toBeLessThan(0.01);
});
