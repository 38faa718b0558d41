import { decode as decodePng } from 'fast-png';
import { validateBytes } from 'gltf-validator';
import { generate, heightAt } from 'massif';
import { encode } from 'massif/formats';
import { beforeAll, describe, expect, test } from 'vitest';
import { lakeList } from '../../src/formats/text/lakes.ts';
import { DRY } from '../../src/scenery/colormap-position.ts';
import { FEW_TREES, lopsided } from './helpers.ts';
import { areaOf, clearances, placePack, seamOf } from './placed-pack.ts';

async function pack(field, engine, options = {}) {
  return placePack(await encode(field, 'zip', { engine, ...FEW_TREES, ...options }), engine);
}

function expectRiversToFall({ rivers, across, down }) {
  expect(rivers.length).toBeGreaterThan(0);
  for (const { points } of rivers) {
    expect(points.filter(({ level }, n) => level > points[n - 1]?.level)).toEqual([]);
    expect(points.filter(({ east, north }) => east < 0 || north < 0 || east > across || north > down)).toEqual([]);
  }
}

describe('a valley at exactly 1 m a sample, with a village and a road over its river', () => {
  const village = { tool: 'flatten', radius: 0.002, strength: 1, points: [[0.757, 0.3125]] };
  const points = [
    [0.75, 0.3125],
    [0.757, 0.3125],
    [0.77, 0.3135],
  ];
  const strokes = [village, { tool: 'road', radius: 0.0005, strength: 1, grade: 0.12, bridges: true, points }];
  let [land, valley] = [];
  beforeAll(async () => {
    land = generate({ preset: 'alps', size: 257, crop: 252 / 20000, cropEast: 0.7595, cropNorth: 0.313, strokes });
    valley = await pack(land, 'unreal', { spacing: 1, maxTrees: 300 });
  });

  test('has the engine’s size and a scale of 100, though its own samples span another length', () => {
    expect(Math.abs((land.width - 1) * land.spacingX - 252)).toBeGreaterThan(0.3);
    expect([valley.width, valley.height, ...valley.numbers('Scale:').slice(0, 2)]).toEqual([253, 253, 100, 100]);
    const north = (land.height - 1) * land.spacingY - 252;
    const misses = valley.trees.map(([x, y]) => Math.abs(valley.groundAt(x, y) - heightAt(land, x, y + north)));
    expect(misses.reduce((sum, miss) => sum + miss) / misses.length).toBeLessThan(0.02);
  });

  test('has a valid backdrop, which meets every sample of its edge and covers the rest of the map', async () => {
    const { issues } = await validateBytes(valley.files['backdrop.glb']);
    expect([issues.numErrors, issues.numWarnings]).toEqual([0, 0]);
    expect(seamOf(valley)).toEqual({ samples: 4 * 252, gap: expect.closeTo(0, 3) });
    expect(Math.sqrt(areaOf(valley) + 252 * 252)).toBeCloseTo(20000, 0);
  });

  test('has no crack in its backdrop: only the map’s rim and the skirt’s hem are open', () => {
    const numbers = new Map();
    const numberOf = (point) => numbers.get(`${point}`) ?? numbers.set(`${point}`, numbers.size).size - 1;
    const open = new Map();
    for (const triangle of valley.backdrop) {
      const corners = triangle.map(numberOf);
      for (const [n, from] of corners.entries()) {
        const to = corners[(n + 1) % 3];
        if (!open.delete(to * 1e6 + from)) open.set(from * 1e6 + to, triangle[n]);
      }
    }
    const inland = [...open.values()].filter(([east, north]) => Math.hypot(east, north) < 4000);
    expect(inland.length).toBe(4 * 252);
    expect(inland.filter(([east, north, level]) => level > valley.groundAt(east, north) - 5)).toEqual([]);
  });

  test('has the map’s own mountains in its backdrop', () => {
    const { field, west, north } = land.whole;
    const misses = valley.backdrop
      .map(([[x, y, level]]) => Math.abs(level - heightAt(field, west + x, 20000 - north - 252 + y)))
      .sort((a, b) => a - b);
    expect(misses[Math.floor(0.9 * misses.length)]).toBeLessThan(20);
  });

  test('has its trees on the ground, and says that they were thinned', () => {
    expect(valley.trees.length).toBe(300);
    expect(valley.trees.filter(([x, y, ground]) => Math.abs(ground - valley.groundAt(x, y)) > 0.03)).toEqual([]);
    expect(valley.readme).toMatch(/300 trees, thinned evenly from about \d/);
  });

  test('has a river that falls, in a bed of its width', () => {
    expectRiversToFall(valley);
    const depths = clearances(valley, valley.rivers);
    expect([depths[0] > 0.3, depths.at(-1) < 2]).toEqual([true, true]);
    const { points } = valley.rivers[0];
    function shareWet(aside) {
      const wet = points.slice(1).filter(({ east, north, level, width }, n) => {
        const heading = Math.atan2(north - points[n].north, east - points[n].east);
        const [x, y] = [east - aside * width * Math.sin(heading), north + aside * width * Math.cos(heading)];
        return valley.groundAt(x, y) < level;
      });
      return wet.length / (points.length - 1);
    }
    const [left, inLeft, inRight, right] = [-0.65, -0.35, 0.35, 0.65].map(shareWet);
    expect([Math.min(inLeft, inRight) > 0.9, Math.max(left, right) < 0.4]).toEqual([true, true]);
  });

  test('has a road that lies on the ground, but for its bridge', () => {
    const [{ points, bridges }] = valley.roads;
    expect([valley.roads.length, bridges.length, points[0].east, points.at(-1).east]).toEqual([1, 1, 0, 252]);
    const [{ first, last }] = bridges;
    const gaps = clearances(valley, [{ points: points.toSpliced(first - 1, last - first + 3) }]);
    expect(Math.max(-gaps[0], gaps.at(-1))).toBeLessThan(0.1);
    expect(clearances(valley, [{ points: points.slice(first, last) }]).at(-1)).toBeGreaterThan(2);
  });

  test('has masks that sum to white, with the road, the river and the forest where the lists have them', () => {
    const names = ['road', 'river-bed', 'meadow', 'forest-floor', 'scree', 'rock', 'snow', 'sand'];
    const masks = names.map((name) => decodePng(valley.files[`mask-${name}.png`]).data);
    expect(masks[0].every((_, i) => masks.reduce((sum, mask) => sum + mask[i], 0) === 255)).toBe(true);
    function commonest(places) {
      const at = places.map(({ east, north }) => Math.round(252 - north) * 253 + Math.round(east));
      const sums = masks.map((mask) => at.reduce((sum, i) => sum + mask[i], 0));
      return names[sums.indexOf(Math.max(...sums))];
    }
    const trees = valley.trees.map(([east, north]) => ({ east, north }));
    const green = [{ east: 76, north: 128 }];
    expect([valley.roads[0].points, valley.rivers[0].points, trees, green].map(commonest)).toEqual([
      'road',
      'river-bed',
      'forest-floor',
      'meadow',
    ]);
  });
});

describe('the backdrop', () => {
  const crop = (options) => generate({ preset: 'island', erosion: 0, size: 65, crop: 0.2, ...options });

  test.each([
    ['an oblong crop of a coast', 'unity', { cropHeight: 0.08, cropEast: 0.2 }, 4],
    ['a crop in the map’s corner', 'godot', { cropEast: 1, cropNorth: 1 }, 2],
    ['a crop at the edge of a wrapping map', 'unity', { wrap: true, cropNorth: 0 }, 3],
  ])('of %s meets it in %s', async (_, engine, options, sides) => {
    const land = crop(options);
    const placed = await pack(land, engine);
    const { samples, gap } = seamOf(placed);
    expect([samples, gap < 0.02]).toEqual([sides * (placed.width - 1) + (sides < 4), true]);
    expect((areaOf(placed) + placed.across * placed.down) / land.recipe.extent ** 2).toBeCloseTo(1, 2);
  });

  test('is left out of the pack of a whole map', async () => {
    expect((await pack(crop({ crop: 1 }), 'unity')).backdrop).toBeUndefined();
  });
});

describe('rivers from the layers', () => {
  test('a drawn river on uneroded land is one line, which runs the way that it was drawn', async () => {
    const points = [
      [0.2, 0.7],
      [0.8, 0.4],
    ];
    const strokes = [{ tool: 'river', radius: 0.02, strength: 0.6, points }];
    const placed = await pack(generate({ preset: 'hills', erosion: 0, size: 129, strokes }), 'unity');
    expectRiversToFall(placed);
    const line = placed.rivers[0].points;
    expect([placed.rivers.length, line[0].east / placed.across, line.at(-1).east / placed.across]).toEqual([
      1,
      expect.closeTo(0.2, 1),
      expect.closeTo(0.8, 1),
    ]);
  });

  test('eroded land has rivers that fall, and lie in their beds', async () => {
    const placed = await pack(generate({ preset: 'hills', size: 129 }), 'unity');
    expectRiversToFall(placed);
    const depths = clearances(placed, placed.rivers);
    expect(depths.length).toBeGreaterThan(200);
    expect(depths.filter((depth) => Math.abs(depth) < 1).length / depths.length).toBeGreaterThan(0.9);
  });
});

test.each([
  ['unreal', 1, /1200 × 1400 m.*Unreal takes sides of 126, .* Crop it to a square of 1008 m/],
  ['unity', 10, /Unity takes a square.*1280 m/],
  ['godot', 10, /takes a longer side.*1270 m/],
])(
  'land that does not suit %s at a spacing of %d m is refused, with the crop that would',
  async (engine, spacing, reason) => {
    await expect(encode(lopsided(), 'zip', { engine, spacing })).rejects.toThrow(reason);
  },
);

test('oblong land keeps square cells for Unreal at a spacing, and is said to be resampled to a square without one', async () => {
  const land = { ...lopsided(), spacingX: 252 / 40, spacingY: 126 / 28 };
  const [spaced, squared] = await Promise.all([pack(land, 'unreal', { spacing: 1 }), pack(land, 'unreal')]);
  expect([spaced.width, spaced.height, squared.width, squared.height]).toEqual([253, 127, 127, 127]);
  expect([spaced, squared].map(({ readme }) => readme.includes('resampled to a square'))).toEqual([false, true]);
});

test('lakes with fewer samples than the heights are listed where they lie', () => {
  const values = new Float32Array(25).fill(DRY);
  for (const i of [3, 4, 8, 9]) values[i] = 7;
  const scenery = { width: 9, height: 9, spacingX: 10, spacingY: 10, lakes: { width: 5, height: 5, values } };
  expect(new TextDecoder().decode(lakeList(scenery))).toContain('70.00,70.00,7.00,20.00,20.00');
});
