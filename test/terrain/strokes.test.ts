import { describe, expect, test } from 'vitest';
import { arc, CRESCENT, distanceTo, EVERY_TOOL, isInside, overlap, placeOf, stroke } from '../../bench/drawings.ts';
import { gap, mean, spillLevels } from '../../bench/measures.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { buildHeightfield } from '../../src/terrain/generate.ts';
import { rangeOf } from '../../src/terrain/raster/grid.ts';
import { identityParameters } from '../../src/terrain/sources/file/starting-recipe.ts';
import { FILES } from '../pinned-cases.ts';
import { sameBytes, shareOf } from './helpers.ts';
import { alps, BOTH, heightAt, MIDDLE, near, surfaceOf, testSketches } from './sketches.ts';

describe('sketch', () => {
  testSketches([1]);

  test('a mountain keeps within a drawn coast', () => {
    const field = alps([CRESCENT[0], stroke('volcano', 0.2, 1, [0.8, 0.45])], { preset: 'blank' });
    expect(overlap(field, CRESCENT[0].points)).toBeGreaterThan(0.88);
  });

  test('blank is all sea, and later strokes cover earlier ones', () => {
    const [land, sea] = [stroke('land', 0.2, 0.5, MIDDLE), stroke('sea', 0.06, 0.5, MIDDLE)];
    const blank = (strokes) => alps(strokes, { preset: 'blank' });
    expect(rangeOf(blank([]).heights).max).toBeLessThan(0);
    expect(
      [
        [land, sea],
        [sea, land],
      ].map((strokes) => heightAt(blank(strokes), MIDDLE) > 0),
    ).toEqual([false, true]);
  });

  test.each(BOTH)('sea that is drawn on an inland map lies below 0 m: %j', (options) => {
    const field = alps([stroke('sea', 0.1, 0.5, [0.1, 0.5])], options);
    const wet = shareOf(field.heights, (height) => height < 0) / (Math.PI * 0.01);
    expect([heightAt(field, [0.1, 0.5]) < 0, wet > 0.7, wet < 1.4]).toEqual([true, true, true]);
  });

  test('a volcano has a crater', () => {
    const field = alps([stroke('volcano', 0.15, 0.8, MIDDLE)], { preset: 'blank' });
    expect(mean(arc(MIDDLE, 0.028, 0, 360).map((point) => heightAt(field, point)))).toBeGreaterThan(
      heightAt(field, MIDDLE) + 60,
    );
  });

  test.each(BOTH)('a lake fills its outline with level water: %j', (options) => {
    const outline = arc(MIDDLE, 0.08, 0, 360);
    const field = alps([stroke('lake', 0.03, 0.5, ...outline)], options);
    const inside = [...field.heights.keys()].filter((i) => isInside(outline, placeOf(field, i)));
    expect(shareOf(inside, (i) => field.layers.water[i] > 0)).toBeGreaterThan(0.8);
    const surface = surfaceOf(field);
    const { min, max } = rangeOf(Float32Array.from(near(field, [MIDDLE], 0.05), (i) => surface[i]));
    expect(max - min).toBeLessThan(0.01);
  });

  test('a sketch is eroded by the rivers model, whichever the recipe names', () => {
    const [named, used] = ['uplift', 'rivers'].map((erosionModel) => alps([CRESCENT[2]], { erosionModel }).heights);
    expect(sameBytes(named, used)).toBe(true);
  });
});

describe('earthworks', () => {
  const LINE = [
    [0.3, 0.3],
    [0.5, 0.4],
    [0.6, 0.6],
  ];
  const MODELS = [{}, { erosionModel: 'uplift' }, { erosion: 0 }];

  test.each(MODELS)('change no ground outside the rim but river beds, and water stays downhill: %j', (options) => {
    const before = alps([], options);
    const inside = new Set(near(before, LINE, 0.0401));
    for (const tool of ['raise', 'lower', 'smooth', 'flatten', 'road']) {
      const after = alps([stroke(tool, 0.04, 0.6, ...LINE)], options);
      const isRiver = (i) => before.layers?.river[i] > 0 || after.layers?.river[i] > 0;
      expect(shareOf(after.heights, (height, i) => height !== before.heights[i] && !inside.has(i) && !isRiver(i))).toBe(
        0,
      );
      expect(shareOf([...inside], (i) => after.heights[i] !== before.heights[i])).toBeGreaterThan(0.3);
      if (!after.layers) continue;
      const heights = surfaceOf(after);
      expect(
        gap(
          spillLevels({ ...after, heights }, (_, onEdge) => onEdge),
          heights,
        ),
      ).toBeLessThan(1e-3);
    }
  });

  test('raise and lower are exact in metres, whatever the relief', () => {
    for (const [tool, relief, rise] of [
      ['raise', 2600, 12.5],
      ['lower', 300, -12.5],
    ]) {
      const [before, after] = [[], [{ ...stroke(tool, 0.05, 1, MIDDLE), height: 12.5 }]].map((all) =>
        alps(all, { relief, rivers: 0 }),
      );
      expect(heightAt(after, MIDDLE) - heightAt(before, MIDDLE)).toBeCloseTo(rise, 2);
    }
  });

  test.each(MODELS)('flattened ground is level, even across a river, at the height asked for: %j', (options) => {
    const river = alps([]).layers.river.findIndex(
      (cover, i) => cover > 0.6 && distanceTo([MIDDLE], placeOf({ width: 257 }, i)) < 0.35,
    );
    const place = placeOf({ width: 257 }, river);
    const field = alps([{ ...stroke('flatten', 0.06, 0.5, place), height: 1234.5 }], options);
    expect(new Set(near(field, [place], 0.03).map((i) => field.heights[i]))).toEqual(new Set([1234.5]));
  });

  test('smooth takes the bumps out and leaves the height', () => {
    const [before, after] = [[], [stroke('smooth', 0.1, 0.6, MIDDLE)]].map((all) => alps(all, { rivers: 0 }));
    const inner = near(before, [MIDDLE], 0.04);
    // The third difference, which the broad curve of a hill does not raise.
    const bumps = ({ heights }) =>
      mean(inner.map((i) => Math.abs(heights[i + 2] - heights[i - 1] - 3 * (heights[i + 1] - heights[i]))));
    expect(bumps(after)).toBeLessThan(0.1 * bumps(before));
    expect(Math.abs(mean(inner.map((i) => after.heights[i] - before.heights[i])))).toBeLessThan(100);
  });

  test('a road has one grade, or follows the ground within the grade that it is given', () => {
    const road = stroke('road', 0.02, 0.5, [0.125, 0.375], [0.875, 0.375]);
    const gradesOf = ({ heights, spacingX }) =>
      heights
        .slice(160 * 257 + 32, 160 * 257 + 224)
        .map((height, n) => (heights[160 * 257 + 33 + n] - height) / spacingX);
    const [even, following] = [road, { ...road, grade: 0.15 }].map((each) =>
      rangeOf(gradesOf(alps([each], { relief: 1200 }))),
    );
    expect(even.max - even.min).toBeLessThan(1e-4);
    expect([following.min, following.max]).toEqual([expect.closeTo(-0.15, 2), expect.closeTo(0.15, 2)]);
  });

  test.each([{}, { grade: 0.2 }])(
    'a road into a flattened patch leaves it level, and arrives at its level: %j',
    (more) => {
      const field = alps([
        { ...stroke('flatten', 0.1, 0.5, MIDDLE), height: 2000 },
        { ...stroke('road', 0.02, 0.5, [0.9, 0.5], MIDDLE), ...more },
      ]);
      expect(new Set(near(field, [MIDDLE], 0.059).map((i) => field.heights[i]))).toEqual(new Set([2000]));
      expect(Math.abs(heightAt(field, [0.564, 0.5]) - 2000)).toBeLessThan(60);
    },
  );
});

describe('every tool', () => {
  test.each([0, 0.7])('works on land from a file, with erosion %d, and stays put when it is cropped', (erosion) => {
    const file = FILES.inland();
    const build = (options) =>
      buildHeightfield(
        resolveRecipe({ ...identityParameters(file), erosion, erosionModel: 'rivers', ...options }),
        file,
      );
    // The file is 6000 m wide and 6705 m high, so this is its sample (100, 80).
    const place = [0.5, (69 * 45) / 6000];
    const strokes = [
      stroke('mountain', 0.1, 0.8, [0.2, 0.9]),
      stroke('lake', 0.06, 0.5, [0.8, 0.2]),
      { ...stroke('flatten', 0.04, 0.5, place), height: 777 },
    ];
    const [before, after, cropped] = [build(), build({ strokes }), build({ strokes, crop: 0.5, cropEast: 0.6 })];
    expect(after.heights[80 * 201 + 100]).toBe(777);
    expect(cropped.heights[(80 - 37) * cropped.width + 100 - 70]).toBe(777);
    expect(after.heights[29 * 201 + 40] - before.heights[29 * 201 + 40]).toBeGreaterThan(300);
    expect(after.layers.water[122 * 201 + 160]).toBeGreaterThan(5);
    expect(build({ strokes: EVERY_TOOL }).heights.every(Number.isFinite)).toBe(true);
  });
});
