import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { decode } from 'fast-png';
import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { EVERY_TOOL } from '../../bench/drawings.ts';
import { sameBytes, sharedMap } from '../terrain/helpers.ts';
import { MAIN } from './helpers.ts';
import { useTiles } from './tile-checks.ts';

const { massifInProcess: massif, path, floats, run, tilesIn, expectStitched, ...checks } = useTiles();

test('tiles of eroded land with strokes stitch to the single map, bit for bit', () =>
  checks.expectTilesToStitch({ preset: 'island', size: 129, strokes: EVERY_TOOL.slice(-3) }));

test('shards share one exact height range, so PNG tiles stitch to the single file', () =>
  checks.expectShardsToStitch('png', 129, (bytes) => decode(bytes).data));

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

test('a finely eroded tile and its layers are that part of the whole map, and a lost layer is written again', async () => {
  const line = 'tiles --preset alps --tile-size 129 --format r32 --layer water --layer splat --shard 47/64 -o layered';
  expect(await massif(line)).toMatchObject({ status: 0 });
  const whole = sharedMap({ preset: 'alps' });
  const partOf = (values, channels) =>
    values.filter((_, n) =>
      [(Math.floor(n / channels) % 1025) - 768, Math.floor(n / channels / 1025) - 640].every(
        (at) => at >= 0 && at <= 128,
      ),
    );
  const splat = () => decode(readFileSync(path('layered/tile_x6_y5.splat.png'))).data;
  expect(sameBytes(floats('layered/tile_x6_y5.r32'), partOf(whole.heights, 1))).toBe(true);
  expect(sameBytes(floats('layered/tile_x6_y5.water.r32'), partOf(whole.layers.water, 1))).toBe(true);
  expect(Math.max(...floats('layered/tile_x6_y5.water.r32'))).toBeGreaterThan(1);
  const expected = partOf(decode(await encode(whole, 'png', { layer: 'splat' })).data, 4);
  expect(sameBytes(splat(), expected)).toBe(true);

  rmSync(path('layered/tile_x6_y5.splat.png'));
  expect((await massif(line)).stderr).toContain('Wrote 1 of');
  expect(sameBytes(splat(), expected)).toBe(true);
  expect((await massif(`${line} --snow 0.5`)).stderr).toContain('another recipe');
});

test.each([
  ['--layer flow', 'comes from erosion, which is 0'],
  ['--layer roads', 'there are none'],
  ['--layer splat --size 2049 --tile-size 2049', 'at most 1025'],
  ['--layer height', 'It must be one of'],
])('tiles %s is refused', async (flags, reason) => {
  expect(await massif(`tiles ${flags} -o refused`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(reason),
  });
});
