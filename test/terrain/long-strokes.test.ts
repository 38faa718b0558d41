import { createHash } from 'node:crypto';
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { costlyRecipe, seededRandom } from '../../bench/costly-recipes.ts';
import { distanceTo, isInside, stroke } from '../../bench/drawings.ts';
import { regionTransform } from '../../src/terrain/strokes/geometry/geotransform.ts';
import { rasterisePolyline } from '../../src/terrain/strokes/geometry/rasterise-polyline.ts';

test('the search for the nearest segment finds what trying every segment does', () => {
  const random = seededRandom(3);
  for (let n = 0; n < 24; n++) {
    const [wrap, filled, reach, spread] = [n % 2 === 1, n % 4 === 2, [0.004, 0.05, 0.6][n % 3], n % 5 ? 0.9 : 0.02];
    const place = () => Math.round(65_536 * (0.3 + spread * (random() - 0.4))) / 65_536;
    const points = Array.from({ length: 1 + (n % 7) * 3 }, () => [place(), place()]);
    const region = { cells: 64, x: 5, y: 9, width: 41, height: 37 };
    const found = new Float64Array(41 * 37).fill(NaN);
    rasterisePolyline(regionTransform(region, wrap), { points, filled }, reach, (i, distance) => {
      found[i] = distance;
    });
    const shifts = wrap ? [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])) : [[0, 0]];
    const wrong = found.filter((distance, i) => {
      const [east, north] = [(5 + (i % 41)) / 64, 1 - (9 + Math.floor(i / 41)) / 64];
      const least = Math.min(
        ...shifts.map(([x, y]) => distanceTo(filled ? [...points, points[0]] : points, [east + x, north + y])),
      );
      if (filled && isInside(points, [east, north])) return !(Math.abs(distance + Math.min(reach, least)) < 1e-9);
      // Where an outline winds twice, it is filled too.
      if (filled && distance < 0) return false;
      return least < reach ? !(Math.abs(distance - least) < 1e-9) : !Number.isNaN(distance);
    });
    expect([n, wrong.length]).toEqual([n, 0]);
  }
});

const traits = { tool: 'road', path: 'zigzag', strokes: 1, radius: 0.004, wrap: false, model: 'none', settings: 0 };
const drawing = (changes, share) => costlyRecipe({ ...traits, ...changes }, share).strokes;
const village = stroke('flatten', 0.05, 0.5, [0.5, 0.5]);

/** These pass the sizes at which roads are graded in windows, segments come in batches, and earthworks are prepared again. */
const LONG_DRAWINGS = {
  'a road of many windows': { strokes: drawing({}, 0.0003) },
  'the same over flattened ground, wrapped': { wrap: true, strokes: [village, ...drawing({}, 0.0003)] },
  'the same at one grade': { wrap: true, strokes: [village, { ...drawing({}, 0.0003)[0], grade: undefined }] },
  'a line of many batches': { wrap: true, strokes: drawing({ tool: 'raise' }, 0.004) },
  'a hundred smoothings': { strokes: drawing({ tool: 'smooth', path: 'scribble', strokes: 5000, radius: 0.01 }, 0.02) },
  'strokes that stay off the map': { strokes: drawing({ tool: 'mixed', path: 'offMap', strokes: 5000 }, 0.003) },
};

/** From commit 3aa40af, which held each of them whole. */
const RELEASED = {
  'a road of many windows': 'a7c091a54f4fbeae',
  'the same over flattened ground, wrapped': 'b3bdbf1085f2208a',
  'the same at one grade': 'fcdc8a028e491d44',
  'a line of many batches': '078f591a2c7c88b1',
  'a hundred smoothings': 'ca37e3f73b092f2f',
  'strokes that stay off the map': 'ddb3e0678f83e209',
};

test.each(Object.entries(LONG_DRAWINGS))('%s gives its released heights', (name, options) => {
  const { heights } = generate({ size: 129, ...options });
  expect(createHash('sha256').update(heights).digest('hex').slice(0, 16)).toBe(RELEASED[name]);
});
