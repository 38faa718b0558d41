// All of `massif render` that comes before a browser. test/smoke and test/browser draw.
import { readdirSync, writeFileSync } from 'node:fs';
import { encode } from 'massif/formats';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { graphicsToTry, isAsAsked } from '../../src/cli/render/graphics.ts';
import { readSeeds, withSeed } from '../../src/cli/render/seeds.ts';
import { lopsided } from '../formats/helpers.ts';
import { useScratch } from './helpers.ts';

const { massifInProcess: massif, path, folder } = useScratch();

beforeAll(async () => writeFileSync(path('hill.png'), await encode(lopsided(129, 129), 'png')));
// A run that got as far as the browser would fail with status 1.
beforeEach(() => void vi.stubEnv('MASSIF_BROWSER', 'no-such-browser'));
afterEach(() => void vi.unstubAllEnvs());

test.each([
  ['-o a.jpg', 'must end in .png'],
  ['-o a.png -o b.png', 'One is given already'],
  ['--width 20000 -o a.png', 'from 16 to 16384'],
  ['--width 16000 -o a.png', '16000 × 9000 is too large'],
  ['--samples 0 -o a.png', 'whole number from 1'],
  ['--size 8193 -o a.png', 'size cannot be “8193”'],
  ['--seeds 1,2 -o a.png', 'Put {seed} in the name'],
  ['--seeds 1 --seed 2 -o a.png', 'cannot be used with'],
  ['--seeds 9-1 -o {seed}.png', 'lower seed'],
  ['--seeds 1,,2 -o {seed}.png', 'A seed cannot be “”'],
  ['--seeds 0-4294967295 -o {seed}.png', '10000 seeds at most'],
  ['--seeds a/b,A:b -o {seed}.png', 'would both be written to A_b.png'],
  ['hill.png -o hill.png', 'is the input'],
  ['hill.png --detail 6 -o a.png', 'detail cannot be “6”'],
])('render %s is wrong usage', async (line, reason) => {
  expect(await massif(`render ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test('render says so if the browser is missing or is none, and writes nothing', async () => {
  const failure = (reason) => ({ status: 1, stderr: expect.stringMatching(reason) });
  expect(await massif('render -o a.png')).toMatchObject(failure(/"no-such-browser", but there is no such program/));
  vi.stubEnv('MASSIF_BROWSER', process.execPath);
  expect(await massif('render -o a.png')).toMatchObject(failure(/did not start as Chrome, Chromium or Edge would/));
  expect(readdirSync(folder)).toEqual(['hill.png']);
});

test('a seed’s text stays plain text within one file name', () => {
  expect(readSeeds('1-3, 42,blue-hills')).toEqual([1, 2, 3, 42, 'blue-hills']);
  expect(['$&', '../up', '{seed}', 'Zürich'].map((seed) => withSeed('{seed}/{seed}.png', seed))).toEqual([
    '__/__.png',
    '___up/___up.png',
    '_seed_/_seed_.png',
    'Zürich/Zürich.png',
  ]);
  expect(withSeed('{seed}', 'x'.repeat(1000))).toHaveLength(48);
});

test('a graphics card is tried before software, and a browser’s own fallback is not taken for it', () => {
  expect(graphicsToTry('darwin', {})).toEqual(['gpu', 'swiftshader']);
  expect(graphicsToTry('linux', {}, (device) => device === '/dev/dri')).toEqual(['gpu', 'mesa', 'swiftshader']);
  expect(graphicsToTry('linux', {}, () => false)).toEqual(['mesa', 'swiftshader']);
  expect(graphicsToTry('linux', { MASSIF_GL: 'swiftshader' })).toEqual(['swiftshader']);
  expect(() => graphicsToTry('linux', { MASSIF_GL: 'metal' })).toThrow(/MASSIF_GL cannot be “metal”/);
  const cards = ['ANGLE (Apple, Apple M2)', 'ANGLE (Mesa, llvmpipe)', 'ANGLE (Google, SwiftShader Device)'];
  expect(['gpu', 'mesa'].map((graphics) => cards.map((card) => isAsAsked(graphics, card)))).toEqual([
    [true, false, false],
    [true, true, false],
  ]);
});
