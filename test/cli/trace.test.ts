import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { isInside } from '../../bench/drawings.ts';
import { areaWithin } from '../../src/recipe/strokes/stroke.ts';
import { useScratch } from './helpers.ts';

const { massifInProcess: massif, read, path, floats } = useScratch();
const fixture = (name) => resolve('test/fixtures/maps', name);

async function trace(name, flags = '') {
  expect((await massif(`trace ${flags} --size 17 --erosion 0 -o traced.json`, fixture(name))).status).toBe(0);
  const { strokes } = JSON.parse(read('traced.json'));
  return { strokes, isLand: (point) => strokes.findLast(({ points }) => isInside(points, point))?.tool === 'land' };
}

// All four show one island, which has a cape in the north-east and a bay in the south-east.
const [CAPE, BAY, POND, ISLET] = [
  [0.75, 0.58],
  [0.75, 0.35],
  [0.444, 0.544],
  [0.878, 0.3],
];

test.each([
  ['filled.png', 'black on white, at one bit a pixel', [false, true]],
  ['pen.jpg', 'a photograph on its side of a pen line with a gap, in uneven light', [true, true]],
  ['colour.webp', 'a coloured map', [true, false]],
  ['clear.png', 'white on nothing', [true, false]],
])('%s is traced: %s', async (name, _, pondAndIslet) => {
  const { strokes, isLand } = await trace(name);
  expect(
    [CAPE, BAY, POND, ISLET.map((place, n) => place + (name === 'colour.webp' ? [-0.04, 0.04][n] : 0))].map(isLand),
  ).toEqual([true, false, ...pondAndIslet]);
  expect(Math.abs(areaWithin(strokes[0].points))).toBeCloseTo(0.2, 1.7);
});

test('invert swaps land and sea, and the threshold can be moved', async () => {
  expect([CAPE, BAY].map((await trace('filled.png', '--invert')).isLand)).toEqual([false, true]);
  expect([CAPE, POND].map((await trace('colour.webp', '--threshold 0.25')).isLand)).toEqual([false, true]);
});

test('the traced recipe gives the land that trace writes', async () => {
  expect((await massif('trace --size 65 -o map.json -o first.r32', fixture('filled.png'))).status).toBe(0);
  expect((await massif('generate --from map.json -o second.r32')).status).toBe(0);
  expect(floats('second.r32')).toEqual(floats('first.r32'));
  expect([floats('first.r32')[27 * 65 + 44] > 0, floats('first.r32')[0] < 0]).toEqual([true, true]);
});

test.each([
  ['pen.jpg', 2000, 'The JPEG is damaged'],
  ['colour.webp', 300, 'The WebP is damaged'],
  ['filled.png', 300, 'The PNG is cut short'],
  ['filled.png', 2, 'not a PNG, JPEG or WebP'],
])('%s cut to %d bytes is refused with the cause', async (name, length, message) => {
  writeFileSync(path('cut'), readFileSync(fixture(name)).subarray(0, length));
  expect(await massif('trace cut -o none.json')).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test('a picture with no land says what to do, and wrong strokes are wrong usage', async () => {
  expect(await massif('trace --threshold 1 -o none.json', fixture('pen.jpg'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no land'),
  });
  expect(await massif('generate --strokes 2.MODoI0ZQOKQ -o none.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cut off'),
  });
});
