import { writeFileSync } from 'node:fs';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { lopsided } from '../formats/helpers.ts';
import { areaOf, placePack, seamOf } from '../formats/placed-pack.ts';
import { useScratch } from './helpers.ts';

const { massifInProcess, path, read } = useScratch();

test('the pack of a file’s crop has the rest of the file round it, and a spacing that the file’s cells do not give', async () => {
  writeFileSync(path('land.tif'), await encode(lopsided(), 'tif'));
  // The crop keeps 510 × 500 m, and the pack has 512 × 512.
  const crop = '--crop 512m --crop-east 0.7 --crop-north 0.4 --detail 2 --erosion 0.3';
  const { status } = await massifInProcess(`convert land.tif ${crop} --spacing 8 --max-trees 9 -o unity.zip`);
  const placed = await placePack(read('unity.zip'), 'unity');
  expect([status, placed.across, placed.down]).toEqual([0, 512, 512]);
  expect(seamOf(placed)).toEqual({ samples: 4 * 64, gap: expect.closeTo(0, 3) });
  expect((areaOf(placed) + 512 * 512) / (1200 * 1400)).toBeCloseTo(1, 1);
  // The file's peak is 300 m from its west edge and 350 m from its north, and the crop starts 600 m from each.
  const [east, north] = placed.backdrop.flat().reduce((top, point) => (point[2] > top[2] ? point : top));
  expect(Math.hypot(east + 300, north - 512 - 250)).toBeLessThan(12);
});
