import { describe, expect, test } from 'vitest';
import { generate } from '../src/index.ts';
import { lessonOf } from '../src/lesson/build.ts';
import { planOf } from '../src/lesson/plan.ts';
import { arithmeticAt, knownPoints } from '../src/lesson/point-arithmetic.ts';
import { resolveRecipe } from '../src/recipe/recipe.ts';
import { sameBytes } from './terrain/helpers.ts';

const lesson = (options, step) => lessonOf(resolveRecipe({ size: 33, ...options, step }));
const sums = ({ points }) =>
  knownPoints(points)
    .filter(({ isNew }) => isNew)
    .map(({ x, y }) => arithmeticAt(points, x, y));

describe.each([
  ['diamond-square', 12, 12],
  ['classic', 4, 4],
  ['plasma', 4, 2],
])('the steps of %s', (generator, inDiamond, inSquare) => {
  test('start from four corners, and each sets the points between those before', () => {
    const counts = [0, 1, 2, 3, 4, 5].map((step) => sums(lesson({ generator }, step)).length);
    expect(counts).toEqual([4, 1, 4, 4, 12, 16]);
  });

  test('name the neighbours that it really averages: with no roughness, nothing is left for an offset', () => {
    for (const step of [3, 4, 5, 6, 9, 10]) {
      const all = sums(lesson({ generator, roughness: 0 }, step));
      expect(Math.max(...all.map(({ offset }) => Math.abs(offset)))).toBeLessThan(0.01);
      expect(Math.max(...all.map(({ neighbours }) => neighbours.length))).toBe(step % 2 ? inDiamond : inSquare);
    }
    expect(Math.max(...sums(lesson({ generator }, 6)).map(({ offset }) => Math.abs(offset)))).toBeGreaterThan(10);
  });

  test('pass through the heights of the land itself, and the last is that land exactly', () => {
    const { heights } = generate({ generator, size: 33 });
    for (const step of [0, 3, 6]) {
      const { points, scenery } = lesson({ generator }, step);
      for (const { x, y, height } of knownPoints(points)) {
        const at = (side) => ((side - 1) / points.cells) * (y * side + x);
        expect([heights[at(33)], scenery.heights[at(scenery.width)]]).toEqual([expect.closeTo(height, 2), height]);
      }
    }
    expect(sameBytes(lesson({ generator }, 10).scenery.heights, heights)).toBe(true);
  });
});

test('landforms follow the fractal and give the uneroded land, and erosion’s stages each change it', () => {
  const recipe = resolveRecipe({ preset: 'alps', size: 129, warp: 0.3 });
  const titles = planOf(recipe)
    .map(({ title }) => title)
    .slice(15);
  expect(titles).toEqual(['Landforms', 'Main valleys', 'Side streams', 'Ice', 'Deposits', 'Water']);
  const [shaped, , streams, ice, deposits, last] = titles.map(
    (_, n) => lessonOf({ ...recipe, step: 15 + n }).scenery?.heights,
  );
  expect(sameBytes(shaped, generate({ ...recipe, erosion: 0 }).heights)).toBe(true);
  expect([sameBytes(streams, ice), sameBytes(ice, deposits), last]).toEqual([false, false, undefined]);
});

test.each(['simplex', 'ridged'])('%s is sampled more finely, and claims no neighbours', (generator) => {
  const { heights } = generate({ generator, size: 33 });
  for (const { x, y, height, neighbours } of sums(lesson({ generator }, 4)))
    expect([height, neighbours]).toEqual([heights[8 * (33 * y + x)], []]);
});

test('a step changes no height', () => {
  expect(sameBytes(generate({ size: 33, step: 2 }).heights, generate({ size: 33 }).heights)).toBe(true);
});
