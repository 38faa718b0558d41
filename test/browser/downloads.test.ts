import { readFileSync } from 'node:fs';
import { encode as encodePng } from 'fast-png';
import { zipSync } from 'fflate';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { lopsided } from '../formats/helpers.ts';
import { button, chooseToSave, landOn, SMALL, startExport, statusOf, UNSEEN, useSite } from './helpers.ts';

const site = useSite();
const FOLDER = 'test/fixtures/downloads';
const OPTIONS = { ...UNSEEN, viewport: { width: 780, height: 480 } };

const fileOf = (name, bytes = readFileSync(`${FOLDER}/${name}`)) => ({
  name,
  mimeType: '',
  buffer: Buffer.from(bytes),
});
const choose = (page, ...files) =>
  page.locator('#file').setInputFiles(files.map((file) => (file.name ? file : fileOf(file))));
const opened = (page, name) => expect.poll(() => statusOf(page)).toContain(`Opened ${name}`);

async function answer(page, value) {
  await page.locator('#question-dialog[open] select').selectOption(value);
  await button(page, 'Open').click();
}

test('the page finds sidecars among chosen files, asks for a unit, and loads each decoder', async () => {
  const page = await site.open(SMALL, OPTIONS);
  for (const [names, reply, first, spacing] of [
    [['grid.bil', 'grid.hdr'], undefined, 1000, 10],
    [['world-file.tif', 'world-file.tfw'], undefined, 1000, 10],
    [['feet-no-vertical.tif'], 'us-feet', 304.8006, 3.048],
    [['lerc-nan.tif'], undefined, 1000, 10],
    [['terrain-rgb.webp'], 'terrain-rgb', 1000, 460],
  ]) {
    await choose(page, ...names.toReversed());
    if (reply) await answer(page, reply);
    await opened(page, `${names[0]}: 4 × 3`);
    const { heights, spacingX } = await landOn(page);
    expect([heights[0], spacingX]).toEqual([expect.closeTo(first, 3), expect.closeTo(spacing, 3)]);
  }
});

test('tiles are joined, a doubtful zip is asked about, and an .asc comes with its .prj', async () => {
  const page = await site.open(SMALL, OPTIONS);
  const tile = (west) =>
    encode(
      { ...lopsided(), place: { west, east: west + 1200, south: 5e6, north: 5e6 + 1400, degrees: false, epsg: 32632 } },
      'tif',
    );
  await choose(page, fileOf('b.tif', await tile(501_230)), fileOf('a.tif', await tile(500_000)));
  await opened(page, 'a.tif and 1 more: 82 × 29');

  const names = [];
  page.on('download', (download) => names.push(download.suggestedFilename()));
  await startExport(page, 'asc');
  await expect.poll(() => names.toSorted()).toEqual(['massif-a-joined.asc', 'massif-a-joined.prj']);

  await choose(
    page,
    fileOf('both.zip', zipSync({ 'dsm.tif': await tile(0), '<b>dtm.tif': await encode(lopsided(9, 7), 'tif') })),
  );
  await answer(page, '<b>dtm.tif');
  await opened(page, 'both.zip: 9 × 7');
});

test('the page offers to smooth an 8-bit map and to fill far samples', async () => {
  const page = await site.open(SMALL, OPTIONS);
  const data = Uint8Array.from({ length: 64 * 64 }, (_, i) => (i % 64) >> 3);
  await choose(page, fileOf('steps.png', encodePng({ width: 64, height: 64, channels: 1, data })));
  await button(page, 'Smooth the steps').click();
  await expect.poll(() => statusOf(page)).toMatch(/^(?![\s\S]*256 levels)[\s\S]*Opened steps.png/);
  expect(new Set((await landOn(page)).heights).size).toBeGreaterThan(40);

  await choose(
    page,
    fileOf('spike.asc', await encode({ ...lopsided(), heights: lopsided().heights.with(50, -77_777) }, 'asc')),
  );
  await button(page, 'Fill them in').click();
  await expect.poll(() => statusOf(page)).toContain('1 missing sample');
});

test('the export dialog shows the sizes that automatic means', async () => {
  const page = await site.open('size=257&style=atlas', OPTIONS);
  await chooseToSave(page, 'All formats');
  const dialog = page.getByRole('dialog');
  const shown = (label) => dialog.getByLabel(label).getAttribute('placeholder');
  await expect.poll(() => shown('Width in samples')).toBe('automatic: 257');
  await dialog.getByLabel('Format').selectOption('zip');
  await dialog.getByLabel('Engine').selectOption('Unreal');
  expect(await shown('Width in samples')).toBe('automatic: 253');
  await dialog.getByLabel('Width in samples').fill('1000');
  expect(await shown('Texture size')).toBe('automatic: 1009');
});
