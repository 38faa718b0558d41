import { existsSync, readdirSync, statSync } from 'node:fs';
import { decode } from 'fast-png';
import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { EVERY_TOOL } from '../../bench/drawings.ts';
import { sameBytes } from '../terrain/helpers.ts';
import { MAIN, useScratch } from './helpers.ts';

const { massifInProcess: massif, path, read, floats, run } = useScratch();
const tilesIn = (name) =>
  existsSync(path(name)) ? readdirSync(path(name)).filter((file) => file.startsWith('tile_')) : [];

function expectStitched(name, whole, size, readTile) {
  const { tiles, tileSize, format } = JSON.parse(read(`${name}/manifest.json`));
  expect([tilesIn(name).length, tiles * (tileSize - 1) + 1]).toEqual([tiles * tiles, size]);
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
])('tiles of $preset at $size stitch to the single map, bit for bit', async (options) => {
  const { preset, size, erosion, strokes } = options;
  const more = [...(erosion === 0 ? ['--erosion', '0'] : []), '--strokes', JSON.stringify(strokes)];
  expect(
    await massif(
      `tiles --preset ${preset} --size ${size} --tile-size ${(size + 3) / 4} --format r32 -o ${preset}`,
      ...more,
    ).status,
  ).toBe(0);
  expectStitched(preset, generate(options).heights, size, floats);
});

// Above size 2049 the range is found without making the whole map.
test.each([
  ['r16', 4097, (bytes) => new Uint16Array(new Uint8Array(bytes).buffer)],
  ['png', 129, (bytes) => decode(bytes).data],
])(
  'shards share one exact height range, so %s tiles of %i stitch to the single file',
  async (format, size, levelsIn) => {
    const line = `tiles --size ${size} --tile-size ${(size + 3) / 4} --roughness 0.7 --format ${format} --threads 1 -o ${format}`;
    for (const [shard, tilesSoFar] of [
      [2, 5],
      [3, 10],
      [1, 16],
    ]) {
      expect((await massif(`${line} --shard ${shard}/3`)).status).toBe(0);
      expect(tilesIn(format).length).toBe(tilesSoFar);
    }
    const whole = levelsIn(await encode(generate({ size, roughness: 0.7 }), format));
    expectStitched(format, whole, size, (name) => levelsIn(read(name)));
  },
);

/** Loaded before the command line and its threads: the process is killed halfway through writing its fourth tile. */
const KILL_WITHIN_A_TILE = `import fs from 'node:fs/promises';
  import { syncBuiltinESMExports } from 'node:module';
  const { open } = fs;
  let tiles = 0;
  fs.open = async (name, ...rest) => {
    const file = await open(name, ...rest);
    if (String(name).includes('tile_x') && ++tiles === 4)
      file.writeFile = async (bytes) => {
        await file.write(bytes.subarray(0, bytes.length / 2));
        process.kill(process.pid, 'SIGKILL');
        await new Promise(() => {});
      };
    return file;
  };
  syncBuiltinESMExports();`;

test('a killed run leaves only whole tiles, and the next one keeps them', async () => {
  const line = 'tiles --size 65 --tile-size 17 --format r32 --threads 1 -o killed';
  run(
    process.execPath,
    '--import',
    `data:text/javascript,${encodeURIComponent(KILL_WITHIN_A_TILE)}`,
    MAIN,
    ...line.split(' '),
  );
  const stamps = (names) =>
    names.map((name) => statSync(path(`killed/${name}`))).map(({ ino, size, mtimeMs }) => ({ ino, size, mtimeMs }));
  const partials = () => readdirSync(path('killed')).filter((name) => name.endsWith('.partial'));
  const finished = tilesIn('killed');
  const before = stamps(finished);
  expect(before.map(({ size }) => size)).toEqual(Array(3).fill(4 * 17 * 17));
  expect(stamps(partials())).toMatchObject([{ size: 2 * 17 * 17 }]);

  expect(await massif(line)).toMatchObject({ status: 0, stderr: expect.stringContaining('3 were there already') });
  expect([stamps(finished), partials()]).toEqual([before, []]);
  expectStitched('killed', generate({ size: 65 }).heights, 65, floats);
  const other = await massif(`${line} --seed 15`);
  expect([other.status, other.stderr]).toEqual([1, expect.stringContaining('another recipe')]);
});

test.each([
  ['--generator classic', /cannot be tiled/],
  ['--shard 0/4', /i from 1 to n/],
  ['--size 257 --tile-size 513', /larger than the world/],
])('tiles %s is wrong usage', async (flags, message) => {
  const { status, stderr } = await massif(`tiles ${flags} -o refused`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
