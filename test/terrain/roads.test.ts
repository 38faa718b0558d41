import { heightAt } from 'massif';
import { describe, expect, test } from 'vitest';
import { stroke } from '../../bench/drawings.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { pavingOf } from '../../src/scenery/paving.ts';
import { roadsOf } from '../../src/scenery/roads.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { buildTerrain, erodeWholeMap } from '../../src/terrain/pipeline.ts';
import { crop } from '../../src/terrain/raster/grid.ts';
import { runToEnd } from '../../src/terrain/stages/work.ts';
import { alps, edgesMatch, sameBytes, sharedMap, shareOf } from './helpers.ts';

const road = (radius, ...points) => ({ ...stroke('road', radius, 0.5, ...points), grade: 0.2, bridges: true });
const released = (strokes) => strokes.map(({ bridges, ...rest }) => rest);
const lakeShare = ({ layers }) => shareOf(layers.water, (depth, i) => depth > 0 && layers.river[i] === 0);
const indexAt = ({ width, height, spacingX, spacingY }, [east, north]) =>
  (height - 1 - Math.round(north / spacingY)) * width + Math.round(east / spacingX);

/** The most that the ground rises over a sample along a road's middle, or `aside` metres from it, off its bridges. */
function steepestOf(field, { points, bridges }, aside = 0) {
  const gradients = points.slice(1).flatMap(([east, north], n) => {
    if (bridges.some(({ first, last }) => n + 2 >= first && n <= last + 1)) return [];
    const length = Math.hypot(east - points[n][0], north - points[n][1]);
    const [x, y] = [(east - points[n][0]) / length, (north - points[n][1]) / length];
    const at = (back) => heightAt(field, east - back * x + aside * y, north - back * y - aside * x);
    const step = field.spacingX;
    return Array.from(
      { length: Math.ceil(length / step) },
      (_, k) => Math.abs(at(k * step) - at((k + 1) * step)) / step,
    );
  });
  return Math.max(...gradients);
}

describe('on a crop of the Alps at 1.2 m', () => {
  const village = stroke('flatten', 0.005, 0.5, [0.75, 0.309]);
  const strokes = [road(0.0012, [0.75, 0.309], [0.743, 0.308], [0.74, 0.3], [0.748, 0.297]), village];
  const window = { size: 513, crop: 0.025, cropEast: 0.745, cropNorth: 0.304 };
  const built = () => alps({ ...window, strokes });

  test('a road crosses the river on a bridge, and leaves all water as it was', () => {
    const [field, bare] = [built(), alps({ ...window, strokes: [village] })];
    const [{ points, bridges }] = roadsOf(field);
    expect(bridges).toHaveLength(1);
    const wet = points.filter((point) => field.layers.water[indexAt(field, point)] > 0);
    expect(wet.length).toBeGreaterThan(3);
    const paved = pavingOf(field).road;
    for (const point of wet) {
      const i = indexAt(field, point);
      expect(point[2] - field.heights[i] - field.layers.water[i]).toBeGreaterThan(2);
      expect([paved[i], field.heights[i]]).toEqual([0, bare.heights[i]]);
    }
    expect(sameBytes(field.layers.water, bare.layers.water)).toBe(true);
  });

  test('it keeps to its grade out of a village that was drawn after it, which stays level', () => {
    const field = built();
    const [line] = roadsOf(field);
    expect(steepestOf(field, line)).toBeLessThan(0.21);
    const { flat } = pavingOf(field);
    const levels = field.heights.filter((_, i) => flat[i] === 255);
    expect(levels.length).toBeGreaterThan(5000);
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.02);
  });

  test('another crop has the same heights where they overlap', () => {
    const [field, other] = [built(), alps({ ...window, cropEast: 0.75, strokes })];
    const shift = Math.round((other.whole.west - field.whole.west) / field.spacingX);
    const columns = ({ heights, width }, first) =>
      heights.filter((_, i) => i % width >= first && i % width < first + width - shift);
    expect(sameBytes(columns(field, shift), columns(other, 0))).toBe(true);
  });
});

test('on a whole map, a road that would dam a valley holds back no water with bridges', () => {
  const across = [{ ...road(0.012, [0.68, 0.42], [0.82, 0.42]), grade: undefined }];
  expect(lakeShare(alps({ strokes: released(across) }))).toBeGreaterThan(lakeShare(alps()) + 0.001);
  expect(lakeShare(alps({ strokes: across }))).toBe(lakeShare(alps()));
});

test('a brook passes under a wide road in a culvert', () => {
  const field = alps({ strokes: [road(0.04, [0.55, 0.58], [0.8, 0.58])] });
  const { points, culverts } = roadsOf(field)[0];
  expect(culverts.length).toBeGreaterThan(0);
  const covered = points.slice(culverts[0].first, culverts[0].last + 1).map((point) => indexAt(field, point));
  expect(covered.some((i) => alps().layers.water[i] > 0)).toBe(true);
  expect(covered.every((i) => field.layers.water[i] === 0)).toBe(true);
});

describe('on uneroded land', () => {
  const hills = (strokes, more) => sharedMap({ size: 513, sea: 0, extent: 1000, relief: 150, strokes, ...more });

  test('a right angle becomes a curve that is wider than the road', () => {
    const [{ points, width }] = roadsOf(hills([road(0.02, [0.2, 0.2], [0.7, 0.2], [0.7, 0.8])]));
    const headings = points.slice(1).map(([east, north], n) => Math.atan2(north - points[n][1], east - points[n][0]));
    const radii = headings
      .slice(1)
      .map(
        (heading, n) =>
          Math.hypot(...[0, 1].map((k) => points[n + 1][k] - points[n][k])) / Math.abs(heading - headings[n]),
      );
    expect(Math.min(...radii)).toBeGreaterThan(2 * width);
    expect([points[0], points.at(-1)].flatMap((point) => point.slice(0, 2).map(Math.round))).toEqual([
      200, 200, 700, 800,
    ]);
  });

  test.each([
    ['another', [road(0.02, [0.1, 0.5], [0.9, 0.5]), road(0.02, [0.4, 0.1], [0.6, 0.9])]],
    ['one without bridges', [...released([road(0.02, [0.1, 0.5], [0.9, 0.5])]), road(0.02, [0.4, 0.1], [0.6, 0.9])]],
    ['itself', [road(0.02, [0.1, 0.5], [0.8, 0.5], [0.6, 0.85], [0.4, 0.1])]],
  ])('a road crosses %s without a step in either', (_, strokes) => {
    const gentle = strokes.map((each, n) => ({ ...each, grade: n === 0 && strokes.length > 1 ? 0.2 : undefined }));
    const field = hills(gentle);
    for (const line of roadsOf(field))
      for (const aside of [-3, 0, 3])
        expect(steepestOf(field, line, aside)).toBeLessThan(strokes[0].bridges ? 0.3 : 0.5);
  });

  test('a road over the seam of a wrapping map matches there', () => {
    const field = hills([road(0.02, [0.8, 0.3], [1.1, 0.5], [1.2, 1.2])], { wrap: true, size: 129 });
    expect([edgesMatch(field.heights, 129), roadsOf(field).length]).toEqual([true, 3]);
  });
});

test.each([0, 0.5])('a tile is part of the whole map, with erosion %s', (erosion) => {
  const strokes = [stroke('flatten', 0.05, 0.5, [0.3, 0.6]), road(0.02, [0.3, 0.6], [0.5, 0.4], [0.9, 0.5])];
  const recipe = resolveRecipe({ size: 129, erosion, strokes });
  const eroded = runToEnd(erodeWholeMap(recipe));
  const region = { cells: 128, x: 32, y: 48, width: 65, height: 33 };
  const whole = runToEnd(buildTerrain(recipe)).heights;
  // The eroded map is shared, so building all of it must leave it as it was.
  expect(sameBytes(runToEnd(buildTerrain(recipe, { eroded })).heights.values, whole.values)).toBe(true);
  expect(sameBytes(runToEnd(buildTerrain(recipe, { region, eroded })).heights.values, crop(whole, region).values)).toBe(
    true,
  );
});

test('on a crop of a file, a road bridges a strait', () => {
  const heights = Float32Array.from({ length: 201 * 101 }, (_, i) => Math.min(4, Math.abs((i % 201) - 100) - 10));
  const file = { width: 201, height: 101, heights, spacingX: 5, spacingY: 4 };
  const strokes = [road(0.02, [0.1, 0.25], [0.9, 0.25])];
  const field = buildHeightfield(resolveRecipe({ scale: 'native', crop: 0.5, strokes }), file);
  const [{ start, end }] = roadsOf(field)[0].bridges;
  expect([start[0], start[1], end[0]]).toEqual([
    expect.closeTo(190, -1.3),
    expect.closeTo(150),
    expect.closeTo(310, -1.3),
  ]);
  expect([heightAt(field, 250, 150), start[2] > 2]).toEqual([-10, true]);
});
