import { generate, generateClassic } from 'massif';
import { describe, expect, test } from 'vitest';
import { coneRatio, correlation, everyNth, mean } from '../../bench/measures.ts';
import { glibcRandom } from '../../src/terrain/generators/glibc-random.ts';
import { sineOfTurns } from '../../src/terrain/math/exact-math.ts';
import { rangeOf } from '../../src/terrain/raster/grid.ts';
import reference from '../fixtures/classic-heights.json';
import { creaseAt, edgesMatch, sameBytes, seeds, shareOf } from './helpers.ts';

describe('diamond-square', () => {
  test.each([false, true])('a larger size only adds detail (wrap %s)', (wrap) => {
    const large = generate({ size: 1025, wrap });
    for (const size of [17, 257, 513])
      expect(sameBytes(generate({ size, wrap }).heights, everyNth(large, 1024 / (size - 1)))).toBe(true);
  });

  test('leaves no cones on the coarse grid', () => {
    expect(coneRatio(seeds(30).map((seed) => generate({ seed, size: 257 })))).toBeLessThanOrEqual(1.5);
  });

  test('corners, edges and the inside are alike over many seeds', () => {
    const maps = seeds(600).map((seed) => generate({ seed, size: 17, scale: 'native' }).heights);
    const deviation = Math.sqrt(mean(maps.map((map) => mean(map.map((value) => value * value)))));
    for (const [x, y] of [
      [0, 0],
      [8, 0],
      [16, 5],
      [8, 8],
      [4, 4],
      [5, 11],
    ]) {
      const values = maps.map((map) => map[17 * y + x] / deviation);
      expect(Math.abs(mean(values))).toBeLessThan(0.15);
      expect(Math.sqrt(mean(values.map((value) => value * value)))).toBeCloseTo(1, 0.5);
    }
  });

  test('every seed has the relief and the sea that were asked for', () => {
    for (const seed of [0, 4294967295, 'Everest', ...seeds(40)]) {
      const { heights, spacingX } = generate({ seed, size: 257, relief: 1234, sea: 0.3, extent: 5120 });
      const { min, max } = rangeOf(heights);
      expect(max - min).toBeCloseTo(1234, 1);
      expect(shareOf(heights, (height) => height < 0)).toBeCloseTo(0.3, 2);
      expect(spacingX).toBe(20);
    }
  });

  test('a map with no sea starts at its altitude', () => {
    expect(rangeOf(generate({ size: 257, sea: 0, altitude: 700 }).heights).min).toBeCloseTo(700, 2);
  });
});

describe('classic', () => {
  const northFirst = (rows) => Float32Array.from(rows.toReversed().flat());

  test('draws glibc’s numbers', () => {
    const random = glibcRandom(14);
    expect([random(), random()]).toEqual([0.26331490464508533, 0.21584786055609584]);
  });

  test.each(reference)('equals LuaTeX for seed $seed at dimension $dimension', ({ seed, dimension, heights }) => {
    expect(generateClassic({ seed, width: dimension + 1, height: dimension + 1 }).heights).toEqual(northFirst(heights));
  });

  test('the latex preset is the reference landscape', () => {
    expect(generate({ preset: 'latex' }).heights).toEqual(northFirst(reference[3].heights));
  });

  test('stays exact above the base level', () => {
    expect(
      sameBytes(
        generate({ preset: 'latex', size: 1025 }).heights,
        generateClassic({ width: 1025, height: 1025 }).heights,
      ),
    ).toBe(true);
  });

  test('a rectangle is the south-west part of the square', () => {
    const rows = reference[3].heights.slice(0, 40).map((row) => row.slice(0, 100));
    expect(generateClassic({ seed: 14, width: 100, height: 40 }).heights).toEqual(northFirst(rows));
  });

  test('the hook sees the map, the point, the step and the mean', () => {
    const calls = [];
    const displace = (map, x, y, d, average) => {
      calls.push([x, y, d, average, map.get(2, 2)]);
      return d === 2 ? x + 10 * y : average;
    };
    expect([...generateClassic({ width: 3, height: 3, displace }).heights.subarray(0, 3)]).toEqual([
      20,
      Math.fround(53 / 3),
      22,
    ]);
    expect(calls.slice(3, 5)).toEqual([
      [2, 2, 2, 0, 0],
      [1, 1, 1, 11, 22],
    ]);
  });

  test('names a wrong side or a hook that gives no number', () => {
    expect(() => generateClassic({ width: 1, height: 5 })).toThrow(/width cannot be “1”/);
    expect(() => generateClassic({ width: 5, height: 5, displace() {} })).toThrow(/undefined at \(0, 0\)/);
  });
});

describe('plasma', () => {
  test('has whole heights from 0 to 255, and wraps', () => {
    const { heights } = generate({ preset: 'plasma', blur: 0 });
    expect(rangeOf(heights)).toEqual({ min: 0, max: 255 });
    for (const map of [heights, generate({ preset: 'plasma' }).heights])
      expect(map.every(Number.isInteger) && edgesMatch(map, 257)).toBe(true);
  });

  test('an edge’s midpoint reads only that edge’s ends', () => {
    // Roughness 0 leaves no offsets below the first level, so the map is bilinear from there on.
    const { heights } = generate({ generator: 'plasma', roughness: 0, size: 17 });
    expect(heights[4]).toBeCloseTo((heights[0] + heights[8]) / 2, 2);
    expect(heights[4 * 17 + 4]).toBeCloseTo((heights[0] + heights[8] + heights[8 * 17] + heights[8 * 17 + 8]) / 4, 2);
  });
});

describe('blur', () => {
  test.each([
    ['plasma', true],
    ['simplex', false],
  ])('follows the published formula on %s', (generator, wrap) => {
    const options = { generator, wrap, size: 65, blurCentre: 0.2, blurNortheast: 0.5, blurSouthwest: 0.1 };
    const place = (n) => (wrap ? n & 63 : Math.min(64, Math.max(0, n)));
    for (const passes of [0, 1]) {
      const before = generate({ ...options, blur: passes }).heights;
      const w = (u, v) => before[65 * place(v) + place(u)];
      const errors = generate({ ...options, blur: passes + 1 }).heights.map((height, i) => {
        const [u, v] = [i % 65, Math.floor(i / 65)];
        return Math.abs(height - (2 * w(u, v) + 5 * w(u + 3, v - 2) + w(u - 2, v + 4)) / 8);
      });
      expect(rangeOf(errors).max).toBeLessThan(1e-3);
    }
  });
});

describe.each(['diamond-square', 'plasma', 'simplex', 'ridged'])('%s', (generator) => {
  test('shows no crease at the seam', () => {
    const maps = seeds(8).map((seed) => generate({ generator, seed, wrap: true, warp: 0.3, size: 257 }));
    expect(mean(maps.map((map) => creaseAt(map, 0))) / mean(maps.map((map) => creaseAt(map, 128)))).toBeLessThan(1.3);
  });

  test('is the same land at every size, and another for another seed', () => {
    const small = generate({ generator, size: 257 }).heights;
    expect(correlation(small, everyNth(generate({ generator, size: 1025 }), 4))).toBeGreaterThan(0.999);
    expect(correlation(small, generate({ generator, size: 257, seed: 15 }).heights)).toBeLessThan(0.9);
  });
});

test('the exact sine agrees with the engine’s', () => {
  for (let turns = -2; turns < 2; turns += 0.0137)
    expect(sineOfTurns(turns)).toBeCloseTo(Math.sin(2 * Math.PI * turns), 9);
});
