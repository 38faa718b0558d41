// Real processes whose pipes close, whose disks fail, or which are stopped or run twice.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readdirSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { partialName } from '../../src/cli/files.ts';
import { MAIN, useScratch } from './helpers.ts';

const { massifInProcess: massif, path, read, folder } = useScratch();
const start = (line) => spawn(process.execPath, [MAIN, ...line.split(' ')], { cwd: folder });
const partialsIn = (name) =>
  (existsSync(path(name)) ? readdirSync(path(name)) : []).filter((file) => file.endsWith('.partial'));
const onWindows = process.platform === 'win32';

test('every output is written after the reader of the messages has gone', async () => {
  const child = start('generate --size 17 -o a.r32 -o b.png -o c.tif');
  for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(['a.r32', 'b.png', 'c.tif'].filter((name) => existsSync(path(name))).length).toBe(3);
});

test.skipIf(!existsSync('/dev/full'))('a result that cannot be printed is a failure', () => {
  writeFileSync(path('grid.csv'), '1,2\n3,4\n');
  const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
  const { status, stderr } = spawnSync(process.execPath, [MAIN, 'info', 'grid.csv'], { cwd: folder, stdio });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('standard output: The disk is full')]);
});

test.skipIf(onWindows).each([
  ['SIGINT', 'generate --size 17 --width 3000 --layer colour -o one/large.png', 'one'],
  ['SIGTERM', 'tiles --size 4097 --tile-size 65 --format r32 -o world', 'world'],
])('%s in the middle of a write leaves no partial file', async (signal, line, name) => {
  mkdirSync(path(name));
  const child = start(line);
  const exit = once(child, 'exit');
  await expect.poll(() => partialsIn(name).length, { interval: 1 }).toBeGreaterThan(0);
  child.kill(signal);
  expect([await exit, partialsIn(name)]).toEqual([[null, signal], []]);
  expect(readdirSync(path(name)).length).toBeLessThan(name === 'one' ? 1 : 4000);
});

test('a second run leaves the first’s partial file, and clears those that are long abandoned', async () => {
  mkdirSync(path('shared'));
  const live = partialName(path('shared/tile_x0_y0.r32'));
  const [old, elsewhere] = ['0123abcd', 'abcdef-4194999-0123abcd'].map((writer) =>
    path(`shared/.tile_x0_y0.r32.${writer}.partial`),
  );
  for (const name of [live, old, elsewhere]) writeFileSync(name, 'half');
  utimesSync(old, 0, 0);
  expect((await massif('tiles --size 17 --format r32 -o shared')).status).toBe(0);
  expect(partialsIn('shared').sort()).toEqual([live, elsewhere].map((name) => basename(name)).sort());
});

test.each(['png', 'r16'])('cut and empty %s tiles are written again, within their fixed range', async (format) => {
  const line = `tiles --size 33 --tile-size 17 --lowest 0 --highest 500 --format ${format} -o ${format}`;
  expect((await massif(line)).stderr).toContain('Land above 500 m was clipped');
  const names = ['x0_y0', 'x1_y1'].map((tile) => `${format}/tile_${tile}.${format}`);
  const whole = names.map(read);
  truncateSync(path(names[0]), 0);
  truncateSync(path(names[1]), whole[1].length - 2);
  expect((await massif(line)).stderr).toMatch(/2 cut or damaged tiles[\s\S]*Wrote 2 of/);
  expect(names.map(read)).toEqual(whole);
  expect(JSON.parse(read(`${format}/manifest.json`))).toMatchObject({ min: 0, max: 500 });
  expect((await massif(line.replace('500', '600'))).stderr).toContain('height range');
});

test('escape codes in a link, an entry’s name or a flag never reach the terminal', async () => {
  const codes = '\x1b]0;x\x07\x9b2J\u202e\r';
  const raw = new Uint8Array(16);
  writeFileSync(path('names.zip'), zipSync({ [`a${codes}\n.r32`]: raw, 'other.r32': raw }));
  writeFileSync(path('seed.json'), JSON.stringify({ seed: `a${codes}b` }));
  for (const words of [
    ['generate', '--from', `#style=${encodeURIComponent(codes)}`, '-o', 'x.png'],
    ['generate', '--style', codes, '-o', 'x.png'],
    ['info', 'names.zip'],
    ['info', 'seed.json', '--json'],
  ]) {
    const { stdout, stderr } = await massif('', ...words);
    expect(stdout + stderr).toMatch(/^[^\p{Cc}\u202e]*\\u001b[^\p{Cc}\u202e]*\n$/u);
    if (stdout) expect(JSON.parse(stdout).recipe.seed).toBe(`a${codes}b`);
  }
});
