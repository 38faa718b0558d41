import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import semver from 'semver';
import { expect, test } from 'vitest';
import { findBrowser, installCommand } from '../../scripts/find-browser.js';
import { MAIN, useScratch } from './helpers.ts';

const { path, read, run } = useScratch();

function install(name, contents = '') {
  mkdirSync(dirname(path(name)), { recursive: true });
  writeFileSync(path(name), contents);
  return path(name);
}

/** Runs the command line with some of node:fs/promises replaced. */
function massifWith(patch, line) {
  const script = `import fs from 'node:fs/promises'; import { syncBuiltinESMExports } from 'node:module';
    const real = { ...fs }; ${patch}; syncBuiltinESMExports();`;
  return run(
    process.execPath,
    '--import',
    `data:text/javascript,${encodeURIComponent(script)}`,
    MAIN,
    ...line.split(' '),
  );
}

test('a file that a virus scanner holds for a moment is still written, and one held for good is named', () => {
  const locked = (times) => `let left = ${times};
    fs.rename = (...paths) => left-- > 0 ? Promise.reject(Object.assign(new Error(), { code: 'EBUSY' })) : real.rename(...paths)`;
  expect(massifWith(locked(3), 'generate --size 17 -o held.r32').status).toBe(0);
  expect(read('held.r32').length).toBe(4 * 17 * 17);
  expect(massifWith(locked(Infinity), 'generate --size 17 -o held.r32').stderr).toMatch(/Another program/);
});

test('two files whose ids differ only beyond 2⁵³ are told apart', () => {
  for (const name of ['in.csv', 'out.csv']) install(name, '1,2\n3,4\n');
  const hugeIds = `fs.stat = async (name, options) => {
    const ino = 2n ** 60n + BigInt(name.length);
    return Object.assign(await real.stat(name, options), { ino: options?.bigint ? ino : Number(ino) });
  }`;
  expect(massifWith(hugeIds, 'convert in.csv -o out.csv').status).toBe(0);
  expect(massifWith(hugeIds, 'convert in.csv -o in.csv').status).toBe(2);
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
  const narrower = Object.entries(packages).filter(
    ([, { engines }]) => engines?.node && !semver.subset(ours, engines.node),
  );
  expect(narrower.map(([name, { engines }]) => `${name}: ${engines.node}`)).toEqual([]);
});
