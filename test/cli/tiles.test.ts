import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { EVERY_TOOL } from '../../bench/drawings.ts';
import { sameBytes } from '../terrain/helpers.ts';
import { MAIN, useScratch } from './helpers.ts';

const { massif, path, read, floats, folder } = useScratch();
const tilesIn = (name) =>
  existsSync(path(name)) ? readdirSync(path(name)).filter((file) => file.startsWith('tile_')) : [];

function expectStitched(name, whole, size, readTile) {
  const { tiles, tileSize, format } = JSON.parse(read(`${name}/manifest.json`));
  expect(tilesIn(name).length).toBe(tiles * tiles);
  for (let n = 0; n < tiles * tiles; n++) {
    const [x, y] = [n % tiles, Math.floor(n / tiles)];
    const tile = readTile(`${name}/tile_x${x}_y${y}.${format}`);
    const rows = Array.from({ length: tileSize }, (_, row) => {
      const start = (y * (tileSize - 1) + row) * size + x * (tileSize - 1);
      return sameBytes(tile.subarray(row * tileSize, (row + 1) * tileSize), whole.subarray(start, start + tileSize));
    });
    expect(rows).not.toContain(false);
  }
}

test.each([
  { preset: 'alps', size: 4097, strokes: EVERY_TOOL },
  { preset: 'island', size: 513, strokes: [] },
  { preset: 'plasma', size: 1025, strokes: [] },
  { preset: 'hills', size: 1025, erosion: 0, strokes: EVERY_TOOL },
])('tiles of $preset at $size stitch to the single map, bit for bit', (options) => {
  const { preset, size, erosion, strokes } = options;
  const more = [...(erosion === 0 ? ['--erosion', '0'] : []), '--strokes', JSON.stringify(strokes)];
  expect(
    massif(`tiles --preset ${preset} --size ${size} --tile-size ${(size + 3) / 4} --format r32 -o ${preset}`, ...more)
      .status,
  ).toBe(0);
  expectStitched(preset, generate(options).heights, size, floats);
});

test('shards share one exact height range, so PNG tiles stitch to the single PNG', async () => {
  for (const shard of [2, 3, 1])
    expect(massif(`tiles --size 4097 --roughness 0.7 --shard ${shard}/3 -o shards`).status).toBe(0);
  const whole = decode(await encode(generate({ size: 4097, roughness: 0.7 }), 'png')).data;
  expectStitched('shards', whole, 4097, (name) => decode(read(name)).data);
});

test('a killed run leaves only whole tiles, and the next one keeps them', async () => {
  const line = 'tiles --size 4097 --tile-size 257 --format r32 -o killed';
  const first = spawn(process.execPath, [MAIN, ...line.split(' ')], { cwd: folder });
  await expect.poll(() => tilesIn('killed').length, { interval: 2, timeout: 60_000 }).toBeGreaterThan(2);
  first.kill('SIGKILL');
  await once(first, 'exit');
  const stamps = (names) =>
    names.map((name) => statSync(path(`killed/${name}`))).map(({ ino, size, mtimeMs }) => ({ ino, size, mtimeMs }));
  const finished = tilesIn('killed');
  const before = stamps(finished);
  expect(finished.length).toBeLessThan(256);
  expect(new Set(before.map(({ size }) => size))).toEqual(new Set([4 * 257 * 257]));
  writeFileSync(path('killed/.tile_x15_y15.r32.0badf00d.partial'), 'half');

  expect(massif(line).status).toBe(0);
  expect(stamps(finished)).toEqual(before);
  expect(readdirSync(path('killed')).length).toBe(257);
  const other = massif(`${line} --seed 15`);
  expect([other.status, other.stderr]).toEqual([1, expect.stringContaining('another recipe')]);
});

test.each([
  ['--generator classic', /cannot be tiled/],
  ['--shard 0/4', /i from 1 to n/],
  ['--size 257 --tile-size 513', /larger than the world/],
])('tiles %s is wrong usage', (flags, message) => {
  const { status, stderr } = massif(`tiles ${flags} -o refused`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
