import { generate } from 'massif';
import puppeteer from 'puppeteer-core';
import { build } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { CRESCENT, EVERY_TOOL } from '../../bench/drawings.ts';
import { onPath } from '../../scripts/find-browser.js';
import { launchBrowser } from '../../scripts/site-driver.ts';
import { PARAMETERS } from '../../src/recipe/parameters.ts';
import { PRESET_NAMES } from '../../src/recipe/presets.ts';
import { SWITCHES } from '../../src/recipe/strokes/stroke.ts';
import { digest } from '../pinned-cases.ts';

const CROP = { preset: 'alps', size: 257, crop: 0.25, cropEast: 0.625, cropNorth: 0.375 };

const SWITCHED = EVERY_TOOL.map((stroke) =>
  SWITCHES[stroke.tool] ? { ...stroke, [SWITCHES[stroke.tool]]: true } : stroke,
);

const CASES = [
  // Every level above 257 runs the same code, so one map has them.
  { preset: 'alps', fineDetail: 'noise' },
  { preset: 'alps' },
  CROP,
  { ...CROP, crop: 0.01, wrap: true, cropEast: 1, strokes: EVERY_TOOL },
  ...PRESET_NAMES.map((preset) => ({ preset, size: 257 })),
  ...[0, 0.85].map((erosion) => ({ ...CROP, erosion, strokes: SWITCHED })),
  { preset: 'blank', size: 257, strokes: CRESCENT },
  ...[0, 0.85].flatMap((erosion) =>
    [false, true].map((wrap) => ({ preset: 'alps', size: wrap ? 257 : 513, erosion, wrap, strokes: EVERY_TOOL })),
  ),
  ...PARAMETERS.generator.options.flatMap((generator) => [
    { generator },
    ...PARAMETERS.erosionModel.options.map((erosionModel) => ({
      erosionModel,
      glaciers: 0.6,
      generator,
      seed: 'Mont Blanc ⛰',
      size: 257,
      wrap: true,
      warp: 0.4,
      island: 0.2,
      features: 2.7,
      terraces: 0.3,
      blur: 1,
      erosion: 0.6,
    })),
  ]),
];

const state = {};

beforeAll(async () => {
  const lib = { entry: 'dist/lib/index.js', name: 'massif', formats: ['iife'] };
  const [{ output }] = await build({ configFile: false, logLevel: 'silent', build: { lib, write: false } });
  state.script = output[0].code;
  state.inNode = CASES.map((options) => digest(generate(options).heights));
});

/** A blank page has no crypto.subtle, so the bytes come back to be hashed here. */
async function hashesIn(browser) {
  try {
    const page = await browser.newPage();
    await page.evaluate(`${state.script}; globalThis.massif = massif; 0`);
    const hashes = [];
    for (const options of CASES) {
      const base64 = await page.evaluate(
        `new Uint8Array(massif.generate(${JSON.stringify(options)}).heights.buffer).toBase64()`,
      );
      hashes.push(digest(Buffer.from(base64, 'base64')));
    }
    return hashes;
  } finally {
    await browser.close();
  }
}

test('every preset, generator and drawing has the same heights in Chromium as in Node', async () => {
  expect(new Set(state.inNode).size).toBe(CASES.length);
  expect(await hashesIn(await launchBrowser())).toEqual(state.inNode);
});

test('and in Firefox', async () => {
  const executablePath = onPath(['firefox-esr', 'firefox']);
  expect(executablePath, 'Firefox must be on PATH').toBeDefined();
  expect(await hashesIn(await puppeteer.launch({ browser: 'firefox', executablePath }))).toEqual(state.inNode);
});
