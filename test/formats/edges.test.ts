// Zeros along a map's edge, and samples that become sea.
import { decode as decodePng } from 'fast-png';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';

const SIDE = 40;

/** `heightAt` gets east and south, from −1 to 1. */
async function opened(heightAt, options) {
  const along = (n) => (2 * n) / (SIDE - 1) - 1;
  const heights = Float32Array.from({ length: SIDE * SIDE }, (_, i) =>
    heightAt(along(i % SIDE), along(Math.floor(i / SIDE))),
  );
  return decode(new Uint8Array(heights.buffer), { name: 'land.r32', rawWidth: SIDE, ...options });
}
const hills = (x, y) => 30 * Math.sin(5 * x) * Math.cos(4 * y);

test.each([
  ['a turned map’s collar', (x, y) => (Math.abs(x) + Math.abs(y) > 1.3 ? 0 : 400 + 5 * hills(x, y))],
  ['a strip beside a low plain', (x, y) => (y < -0.9 ? 0 : 60 + hills(x, y))],
  ['a frame round a sea bed', (x, y) => (Math.max(Math.abs(x), Math.abs(y)) > 0.9 ? 0 : hills(x, y) - 900)],
  ['a wedge beside a lowland', (x, y) => (x + y / 3 > 0.7 ? 0 : 45 + hills(x, y) / 2)],
  ['most of a map', (x, y) => (Math.hypot(x, y) > 0.4 ? 0 : 2000 + hills(x, y))],
])('zeros in %s are warned of once, and filled on request', async (_, heightAt) => {
  const { heightfield, notes } = await opened(heightAt);
  const zeros = heightfield.heights.filter((height) => height === 0).length;
  expect(notes.filter((note) => note.includes('exactly 0 m'))).toEqual([expect.stringContaining(`${zeros} samples`)]);
  const filled = await opened(heightAt, { outliers: 'fill' });
  expect([filled.missing, filled.heightfield.heights.some((height) => Math.abs(height) < 29)]).toEqual([zeros, false]);
  expect((await opened(heightAt, { outliers: 'keep' })).notes).toEqual([]);
});

test('land that resampling has blended with a collar is filled with it', async () => {
  const blended = (x, y) => Math.max(0, Math.min(1, (0.85 - x - y / 9) / 0.07)) * (900 + hills(x, y));
  expect((await opened(blended)).notes).toEqual([expect.stringContaining('exactly 0 m')]);
  const { heights } = (await opened(blended, { outliers: 'fill' })).heightfield;
  expect(Math.min(...heights)).toBeGreaterThan(850);
});

test('a strip of zeros is filled beside the land, while the sea that it runs into stays', async () => {
  const coast = (x, y) => Math.max(0, 400 * (0.7 - y + Math.sin(9 * x) / 8));
  const cut = (x, y) => (x > 0.9 ? 0 : coast(x, y));
  expect((await opened(cut)).notes).toEqual([expect.stringContaining('exactly 0 m')]);
  const [before, after] = [await opened(cut), await opened(cut, { outliers: 'fill' })].map(
    ({ heightfield }) => heightfield.heights,
  );
  const withinStrip = (heights) => heights.filter((_, i) => i % SIDE < SIDE - 2);
  expect(withinStrip(after)).toEqual(withinStrip(before));
  expect([after[SIDE - 1] > 500, after.at(-1)]).toEqual([true, 0]);
});

test.each([
  ['a gentle island', (x, y) => Math.max(0, 900 * (0.8 - Math.hypot(x, y)))],
  ['an island ringed by cliffs', (x, y) => (Math.hypot(x, y) > 0.7 ? 0 : 80 + hills(x, y))],
  ['high cliffs with one beach', (x, y) => (x < -0.5 ? 0 : Math.min(700, 2 + 2000 * Math.abs(y - 1)))],
  ['a straight coast of steep mountains', (x) => (x < -0.5 ? 0 : 6000 * (x + 0.5) + 100)],
])('%s keeps its sea', async (_, heightAt) => {
  expect(await opened(heightAt, { outliers: 'fill' })).toMatchObject({ missing: 0, notes: [] });
});

test('even a few missing samples become sea that shows, while an outlier is filled in', async () => {
  const heightAt = (x, y) => (x + y < -1.9 ? NaN : x + y > 1.99 ? 20_000 : 50 + hills(x, y));
  const { heightfield, missing } = await opened(heightAt, { missing: 'sea', outliers: 'fill' });
  const mask = decodePng(await encode(heightfield, 'png', { layer: 'water-mask' })).data.filter(Boolean);
  expect([missing, mask.length, heightfield.heights.at(-1) > 20]).toEqual([4, 3, true]);
});
