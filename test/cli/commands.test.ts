import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, linkSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { generate } from 'massif';
import { expect, test } from 'vitest';
import { MAIN, useScratch } from './helpers.ts';

const { massifInProcess: massif, massif: massifAsProcess, path, read, floats, folder } = useScratch();

test('generate writes the library’s heights to several files, and each gives its recipe back', async () => {
  expect(
    (await massif('generate --preset island --size 65 --seed Åland --wrap -o a.r32 -o a.png -o a.json')).status,
  ).toBe(0);
  const { heights, recipe } = generate({ preset: 'island', size: 65, seed: 'Åland', wrap: true });
  expect(floats('a.r32')).toEqual(heights);
  expect(JSON.parse((await massif('info a.png --json')).stdout)).toEqual({
    ...{ width: 65, height: 65, missing: 0, spacingX: 187.5, spacingY: 187.5, recipe },
    ...{ min: Math.min(...heights), max: Math.max(...heights) },
  });
  const link = 'index.html#preset=island&size=65&seed=%C3%85land&wrap=true';
  for (const [n, source] of ['a.png', 'a.json', link].entries()) {
    expect((await massif(`generate -o b${n}.r32 --from`, source)).status).toBe(0);
    expect(floats(`b${n}.r32`)).toEqual(heights);
  }
});

test('the recipe of converted land names its file, and is not taken for generated land', async () => {
  await massif('generate --size 17 -o dem.tif');
  expect((await massif('convert dem.tif --crop 0.5 -o dem.json')).stderr).toMatch(/It names dem.tif/);
  const { status, stderr } = await massif('generate --from dem.json -o other.r32');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/shows land from dem.tif/)]);
});

test.each([
  ['info grid.csv', 0, /^samples {2}2 × 2/, /^$/],
  ['info missing.tif', 1, /^$/, /^massif: missing\.tif: There is no such file or folder\.\n$/],
  ['info', 2, /^$/, /^massif: missing required argument 'file'\n$/],
])(
  'the process “massif %s” ends with %i, with results and messages on their own streams',
  (line, status, out, error) => {
    writeFileSync(path('grid.csv'), '5,2\n3,4\n');
    expect(massifAsProcess(line)).toMatchObject({
      status,
      stdout: expect.stringMatching(out),
      stderr: expect.stringMatching(error),
    });
  },
);

test('convert leaves heights alone unless it is asked to fit them', async () => {
  writeFileSync(path('in.csv'), '5,2,3\n4,9,6\n');
  expect((await massif('convert in.csv -o same.r32')).stderr).toMatch(/no cell size/);
  expect([...floats('same.r32')]).toEqual([5, 2, 3, 4, 9, 6]);
  await massif('convert in.csv --extent 100 --relief 70 -o fit.tif');
  expect(JSON.parse((await massif('info fit.tif --json')).stdout)).toMatchObject({
    min: 2,
    max: 72,
    spacingX: 50,
    recipe: null,
  });
});

test('convert grows trees up to the tree line, unless a share of forest is asked for', async () => {
  writeFileSync(path('high.csv'), '2600,2610,2620\n2605,2615,2625\n2610,2620,2630\n');
  const trees = async (flags) =>
    (await massif(`convert high.csv --extent 300 ${flags} --layer trees -o trees.csv`)).stderr.match(
      /([\d,]+) trees\./,
    )[1];
  expect(await trees('--colormap alpine')).toBe('0');
  expect(await trees('--forest 0.8')).not.toBe('0');
  expect(await trees('--tree-line 3000')).not.toBe('0');
});

test.each([
  ['', 2, /Examples:/],
  ['generat', 2, /Did you mean generate/],
  ['generate --roughnes 0.4 -o x.png', 2, /Did you mean --roughness/],
  ['generate --size 500 -o x.png', 2, /'500' is invalid. It must be one of 17/],
  ['generate --size 16385 -o x.png', 2, /massif tiles/],
  ['generate', 2, /--output/],
  ['generate -o x.png -o x.jpg', 2, /x\.jpg/],
  ['generate --triangles 50 -o x.png', 2, /--triangles does nothing for x\.png/],
  ['generate --from #v=2 -o x.png', 2, /newer Massif/],
  ['generate --from #v=1&land=Etna.tif -o x.png', 1, /shows land from Etna\.tif/],
  ['generate -o nowhere/x.png', 1, /nowhere: There is no such file/],
  ['generate --size 17 --layer flow -o x.png', 1, /comes from erosion/],
  ['info missing.tif', 1, /missing\.tif: There is no such file/],
  ['view missing.tif', 1, /missing\.tif: There is no such file/],
])('“massif %s” ends with %i, a plain message and no file', async (line, status, message) => {
  const result = await massif(line);
  expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(path('x.png'))).toBe(false);
  expect(readdirSync(folder).filter((name) => name.endsWith('.partial'))).toEqual([]);
});

test('an ambiguous file names the flag to give, and a huge one is refused unread', async () => {
  writeFileSync(path('odd.r16'), new Uint8Array(12));
  expect((await massif('info odd.r16')).stderr).toContain('--raw-width');
  expect(JSON.parse((await massif('info odd.r16 --raw-width 3 --json')).stdout)).toMatchObject({
    width: 3,
    height: 2,
    spacingX: null,
  });
  truncateSync(path('odd.r16'), 2 ** 30 + 2);
  expect((await massif('info odd.r16')).stderr).toContain('limit is 1 GiB');
});

test('an input is never overwritten, under any name', async () => {
  writeFileSync(path('keep.csv'), '5,2\n3,4\n');
  linkSync(path('keep.csv'), path('alias.csv'));
  for (const output of ['keep.csv', './alias.csv'])
    expect(await massif(`convert keep.csv -o ${output}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is the input'),
    });
  expect(read('keep.csv').toString()).toBe('5,2\n3,4\n');
});

test('view serves the page and the one file, on loopback and to its own name only', async () => {
  writeFileSync(path('shown.csv'), '5,2\n3,4\n');
  const server = spawn(process.execPath, [MAIN, 'view', 'shown.csv', '--port', '0'], { cwd: folder });
  try {
    const url = new URL(String(await once(server.stdout, 'data')).match(/http\S+/)[0]);
    expect([url.hostname, url.search]).toEqual(['127.0.0.1', '?file=shown.csv']);
    expect(await (await fetch(url)).text()).toContain('<title>Massif</title>');
    expect(await (await fetch(new URL('opened-file', url))).text()).toBe('5,2\n3,4\n');
    const statusOf = async (options) =>
      (await once(get({ host: url.hostname, port: url.port, ...options }), 'response'))[0].statusCode;
    expect(await statusOf({ path: '/../lib/index.js' })).toBe(404);
    expect(await statusOf({ path: '/opened-file', headers: { host: 'example.org' } })).toBe(403);
  } finally {
    server.kill();
  }
});
