import { decode as decodePng } from 'fast-png';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { stroke } from '../../bench/drawings.ts';
import { lopsided } from './helpers.ts';

async function notesOn(field, format, options) {
  const notes = [];
  await encode(field, format, { ...options, onNote: (note) => notes.push(note) });
  return notes.join(' ');
}

test.each(['png', 'r16', 'r32', 'tif', 'exr', 'asc', 'csv'])(
  'a .%s says when its cells are not square',
  async (format) => {
    expect(await notesOn(lopsided(), format)).toContain('not square, but 30 × 50 m');
    expect(await notesOn(lopsided(), format, { spacing: 20 })).not.toMatch(/square|leave out|two cell sizes/);
  },
);

test('a spacing that does not divide the land keeps every sample at its true place', async () => {
  const place = { west: 500_000, east: 501_200, south: 4_000_000, north: 4_001_400, degrees: false, epsg: 32633 };
  const heights = lopsided().heights.map((_, i) => 3 * (i % 41) + 20 * Math.floor(i / 41));
  const field = { ...lopsided(), heights, place };
  expect(await notesOn(field, 'tif', { spacing: 90 })).toBe(
    'It has 14 × 16 samples, which span 1170 × 1350 m. Whole cells of 90 m leave out 30 m in the east and 50 m in the south.',
  );
  const read = (await decode(await encode(field, 'tif', { spacing: 90 }))).heightfield;
  expect(read).toMatchObject({ width: 14, height: 16, place: { west: 500_000, north: 4_001_400 } });
  expect([read.spacingX, read.spacingY]).toEqual([expect.closeTo(90, 6), expect.closeTo(90, 6)]);
  for (const [i, height] of read.heights.entries())
    expect(height).toBeCloseTo(9 * (i % 14) + 36 * Math.floor(i / 14), 0);
  await expect(encode(field, 'tif', { spacing: 1300 })).rejects.toThrow('gives 1 × 2 samples');
});

test('strokes and water stay in their places under such a spacing', async () => {
  const strokes = [stroke('flatten', 0.05, 0.5, [0.8, 0.2]), stroke('lake', 0.05, 0.5, [0.7, 0.3])];
  const field = generate({ size: 129, extent: 1000, sea: 0, strokes });
  for (const [layer, east, south] of [
    ['earthworks', 800, 800],
    ['water-mask', 700, 700],
  ]) {
    const { width, data } = decodePng(await encode(field, 'png', { layer, spacing: 23.3 }));
    const white = [...data.keys()].filter((i) => data[i] > 127);
    const mean = (of) => (23.3 * white.reduce((sum, i) => sum + of(i), 0)) / white.length;
    expect([mean((i) => i % width), mean((i) => Math.floor(i / width))]).toEqual([
      expect.closeTo(east, -1.2),
      expect.closeTo(south, -1.2),
    ]);
  }
});
