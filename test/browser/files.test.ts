import { decode as decodePng, encode as encodePng } from 'fast-png';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { lopsided } from '../formats/helpers.ts';
import {
  button,
  canvasPicture,
  chooseToSave,
  downloadFrom,
  dropFile,
  expectSamePicture,
  exported,
  field,
  landOn,
  openFolders,
  pixel,
  ready,
  recipeOf,
  SAVED_ONLY,
  SMALL,
  savePicture,
  startExport,
  statusOf,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test('the page exports the same bytes as the library, with code that it loads on demand', async () => {
  const page = await site.blank(UNSEEN);
  const loaded = [];
  page.on('request', (request) => loaded.push(request.url()));
  await site.visit(page, `${SMALL}&erosion=0.6`);
  expect(loaded.filter((url) => /file\.worker/.test(url))).toEqual([]);
  const land = generate(await recipeOf(page));
  for (const format of ['png', 'tif', 'exr', 'glb', 'tex', 'json']) {
    expect([format, (await exported(page, format)).bytes.equals(await encode(land, format))]).toEqual([format, true]);
  }
  expect(loaded.filter((url) => /file\.worker/.test(url))).not.toEqual([]);
  const { name, bytes } = await exported(page, 'stl', { 'Longer side in mm': 120 });
  expect([name, bytes.equals(await encode(land, 'stl', { printSize: 120 }))]).toEqual(['massif-14.stl', true]);
  expect(await statusOf(page)).toContain('120.0 × 120.0');
});

/** The page hears only the first message of a file worker, so its work never seems to end. */
function stallFileWorkers() {
  window.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      let heard = 0;
      if (/file\.worker/.test(url))
        this.addEventListener('message', (event) => heard++ && event.stopImmediatePropagation());
    }
  };
}

test('a long export shows progress and can be cancelled', async () => {
  const page = await site.open(SMALL, { init: [...UNSEEN.init, stallFileWorkers] });
  await startExport(page, 'csv', { 'Width in samples': 300 });
  await expect
    .poll(() =>
      page
        .getByRole('status')
        .getByRole('progressbar')
        .evaluate((bar) => bar.value),
    )
    .toBeGreaterThan(0);
  await expect.poll(() => page.workers().length).toBe(2);
  await button(page, 'Cancel').click();
  await expect.poll(() => page.workers().length).toBe(1);
  expect(await page.locator('#messages').innerText()).not.toMatch(/Exporting|could not/);
});

test('a dropped elevation file is shown, reshaped, exported and undone', async () => {
  const page = await site.open(SMALL);
  const before = await canvasPicture(page);
  await dropFile(page, 'Hill.TIF', await encode(lopsided(), 'tif'));
  await expect.poll(() => statusOf(page)).toMatch(/41 × 29.*link cannot carry/);
  expect((await landOn(page)).heights).toEqual(lopsided().heights);
  await openFolders(page);
  expect(await field(page, 'generator').isVisible()).toBe(false);

  await field(page, 'detail').fill('2');
  await field(page, 'erosion').fill('0.5');
  await ready(page);
  const { heightfield, recipe } = await decode((await exported(page, 'tif')).bytes);
  expect([heightfield.width, heightfield.height, recipe]).toEqual([161, 113, undefined]);
  await button(page, 'Copy link').click();
  await expect.poll(() => page.getByRole('alert').innerText()).toMatch(/cannot carry an imported file/);

  for (let step = 0; step < 3; step++) await button(page, 'Undo').click();
  await ready(page);
  expectSamePicture(before, await canvasPicture(page));
});

test('the file picker asks about an ambiguous file, and thins a huge one', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const buffer = Buffer.from(
    encodePng({ width: 2, height: 2, channels: 3, data: Uint8Array.of(128, 0, 0, 128, 50, 0, 128, 0, 0, 129, 0, 0) }),
  );
  await page.locator('#file').setInputFiles({ name: 'tile.png', mimeType: 'image/png', buffer });
  await page.getByRole('dialog').getByLabel('Encoding').selectOption('terrarium');
  await button(page, 'Open').click();
  await expect.poll(async () => (await recipeOf(page)).relief).toBe(256);

  await dropFile(page, 'strip.tif', await encode(lopsided(8193, 5), 'tif'));
  await expect.poll(() => statusOf(page)).toMatch(/4097 × 3.*\n.*thinned from 8193 × 5/);
  await ready(page);
});

test.each([
  ['plot', 'colour', 2],
  ['atlas', 'shaded', 8],
  ['natural', 'colour', 14],
])('the colours of style %s agree with its %s layer', async (style, layer, tolerance) => {
  const look =
    'shading=interp&contours=0&legend=false&haze=0&sun-elevation=90&azimuth=0&elevation=90&projection=orthographic';
  const page = await site.open(`size=129&erosion=0.6&relief=900&style=${style}&${look}`, SAVED_ONLY);
  const picture = decodePng(await savePicture(page, 400, 400, { transparent: true }));
  const image = decodePng(await encode(generate(await recipeOf(page)), 'png', { layer }));
  const margin = Array.from({ length: 200 }, (_, x) => pixel(picture, x, 200)[3]).findIndex((alpha) => alpha > 127);
  const onPicture = (sample) => Math.floor(margin + ((400 - 2 * margin) * sample) / 128);
  let gap = 0;
  for (let y = 4; y < 124; y++) {
    for (let x = 4; x < 124; x++)
      gap += pixel(image, x, y).reduce(
        (sum, value, n) => sum + Math.abs(value - pixel(picture, onPicture(x), onPicture(y))[n]),
        0,
      );
  }
  expect(gap / (3 * 120 * 120)).toBeLessThan(tolerance);
});

test('the STL dialog gives the print’s height with and without Water surface, and the next format starts afresh', async () => {
  const page = await site.open(`${SMALL}&sea=0.7`, UNSEEN);
  const heights = [];
  for (const water of [false, true]) {
    await chooseToSave(page, 'All formats');
    await page.getByLabel('Format').selectOption('stl');
    await page.getByLabel('Water surface').setChecked(water);
    await page.getByRole('dialog').getByLabel('Exaggeration').fill('3');
    const promised = Number((await page.getByText('The print will be').innerText()).match(/(\d+) mm tall/)[1]);
    await downloadFrom(page, () => button(page, 'Download').click());
    heights.push(Number((await statusOf(page)).match(/× ([\d.]+) mm, at/)[1]));
    expect(Math.abs(promised - heights.at(-1))).toBeLessThanOrEqual(0.6);
  }
  expect(heights[0] - heights[1]).toBeGreaterThan(10);

  await chooseToSave(page, 'All formats');
  await page.getByLabel('Format').selectOption('svg');
  expect(await page.getByRole('dialog').getByLabel('Exaggeration').inputValue()).toBe('');
  await page.keyboard.press('Escape');
  await exported(page, 'json');
  expect(await statusOf(page)).not.toMatch(/\.stl/);
});
