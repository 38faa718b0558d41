import { readdirSync, statSync } from 'node:fs';
import { decode } from 'fast-png';
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { EVERY_TOOL } from '../../bench/drawings.ts';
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
