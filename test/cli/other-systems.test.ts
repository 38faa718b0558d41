import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, resolve } from 'node:path';
import timers from 'node:timers/promises';
import semver from 'semver';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findBrowser, installCommand } from '../../scripts/find-browser.js';
import { useScratch } from './helpers.ts';

const { massifInProcess: massif, path, read, folder } = useScratch();

function install(name, contents = '') {
  mkdirSync(dirname(path(name)), { recursive: true });
  writeFileSync(path(name), contents);
  return path(name);
}

/** Replaces a function of one of Node's own modules until the test ends. */
function replace(module, name, replacement) {
  const spy = vi.spyOn(module, name).mockImplementation(replacement);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

test('a file that a virus scanner holds for a moment is still written, and one held for good is named', async () => {
  const { rename } = fs;
  let [now, freeAt] = [0, 1000];
  replace(timers, 'setTimeout', async (milliseconds) => {
    now += milliseconds;
  });
  replace(fs, 'rename', (...paths) =>
    now < freeAt ? Promise.reject(Object.assign(new Error(), { code: 'EBUSY' })) : rename(...paths),
  );
  expect((await massif('generate --size 17 -o held.r32')).status).toBe(0);
  expect([read('held.r32').length, now >= freeAt]).toEqual([4 * 17 * 17, true]);
  freeAt = Infinity;
  expect(await massif('generate --size 33 -o held.r32')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('held.r32: Another program'),
  });
  expect([read('held.r32').length, readdirSync(folder).filter((name) => name.endsWith('.partial'))]).toEqual([
    4 * 17 * 17,
    [],
  ]);
});

test.each(['kept.asc', 'kept.prj'])('an .asc and its .prj both stay as they were if %s is held', async (held) => {
  const { rename } = fs;
  for (const name of ['kept.asc', 'kept.prj']) install(name, 'before');
  replace(timers, 'setTimeout', async () => {});
  replace(fs, 'rename', (from, to) =>
    to === held ? Promise.reject(Object.assign(new Error(), { code: 'EBUSY' })) : rename(from, to),
  );
  const { status, stderr } = await massif('convert -o kept.asc', resolve('test/fixtures/field-cases/ramp.tif'));
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${held}: Another program`)]);
  expect(
    readdirSync(folder)
      .filter((name) => name.includes('kept'))
      .map((name) => String(read(name))),
  ).toEqual(['before', 'before']);
});

test('two files whose ids differ only beyond 2⁵³ are told apart', async () => {
  for (const name of ['in.csv', 'out.csv']) install(name, '1,2\n3,4\n');
  const { stat } = fs;
  replace(fs, 'stat', async (name, options) => {
    const ino = 2n ** 60n + BigInt(name.length);
    return Object.assign(await stat(name, options), { ino: options?.bigint ? ino : Number(ino) });
  });
  expect((await massif('convert in.csv -o out.csv')).status).toBe(0);
  expect((await massif('convert in.csv -o in.csv')).stderr).toContain('is the input');
  expect(fs.stat).toHaveBeenCalledWith('out.csv', { bigint: true });
});

test('Chrome and Edge are found where their installers put them', () => {
  const edge = install('x86/Microsoft/Edge/Application/msedge.exe');
  expect(findBrowser('win32', { 'PROGRAMFILES(X86)': path('x86') })).toBe(edge);
  install('home/Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
  expect(findBrowser('darwin', { HOME: path('home') })).toMatch(/MacOS.Google Chrome$/);
});

test('Ubuntu’s stub for a snap is neither used nor installed', () => {
  install('bin/chromium-browser', '#!/bin/sh\nexec /snap/bin/chromium "$@"\n');
  const chrome = install('bin/google-chrome');
  expect(findBrowser('linux', { PATH: path('bin') })).toBe(chrome);
  expect(installCommand('ID=ubuntu\nID_LIKE=debian\n', true)).toMatch(/playwright/);
  expect(installCommand('ID=debian\n', true)).toMatch(/apt-get/);
});

test('every package runs on every Node that Massif says it runs on', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const ours = JSON.parse(readFileSync('package.json', 'utf8')).engines.node;
  const limited = Object.entries(packages).filter(([, { engines }]) => engines?.node);
  const narrower = limited.filter(([, { engines }]) => !semver.subset(ours, engines.node));
  expect(limited.map(([name]) => name)).toContain('node_modules/vite');
  expect(narrower.map(([name, { engines }]) => `${name}: ${engines.node}`)).toEqual([]);
});
