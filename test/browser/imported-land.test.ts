import { writeFileSync } from 'node:fs';
import { encode as encodePng } from 'fast-png';
import { zipSync } from 'fflate';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { watchResources } from '../../scripts/probes.js';
import { useScratch } from '../cli/helpers.ts';
import { lopsided, text } from '../formats/helpers.ts';
import {
  alertOf,
  button,
  canvasPicture,
  chooseToSave,
  cropPlacesOn,
  downloadFrom,
  drag,
  dropFile,
  expectSamePicture,
  exported,
  failed,
  field,
  landOn,
  openFile,
  openFolders,
  ready,
  recipeOf,
  SMALL,
  saveAs,
  shareOfPixels,
  statusOf,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();
const scratch = useScratch();
const hill = await encode(lopsided(), 'tif');

async function withCroppedHill(options) {
  const page = await site.open(SMALL, options);
  await openFile(page, 'Hill & dale.tif', hill);
  await field(page, 'crop').fill('0.5');
  await field(page, 'crop').blur();
  await ready(page);
  return page;
}

test('a reload, Back, a saved landscape and a screenshot each bring the land back with its crop and look', async () => {
  const page = await withCroppedHill();
  const [recipe, picture] = [await recipeOf(page), await canvasPicture(page)];
  await saveAs(page, 'Mine');
  const shot = await downloadFrom(page, () => button(page, 'Screenshot').click());
  const leave = () => site.visit(page, 'size=17&style=plot');
  for (const comeBack of [
    () => page.reload(),
    () => page.goto(site.link('size=17&style=plot')).then(() => page.goBack()),
    () => page.goto('about:blank').then(() => page.goBack()),
    () =>
      leave()
        .then(() => page.getByText('Saved landscapes').click())
        .then(() => button(page, 'Mine').click()),
    () => leave().then(() => dropFile(page, shot.name, shot.bytes)),
  ]) {
    await comeBack();
    await page.getByText('Hill & dale.tif', { exact: true }).waitFor();
    await ready(page);
    expect(await recipeOf(page)).toEqual(recipe);
    expectSamePicture(picture, await canvasPicture(page));
  }
});

test('another browser names the file, shows no land in its place, and takes it when it is opened', async () => {
  const first = await withCroppedHill();
  const page = await site.blank({ profile: 'another' });
  await page.goto(first.url());
  await failed(page);
  expect(await alertOf(page)).toContain('land from Hill & dale.tif');
  const empty = await canvasPicture(page);
  expect(shareOfPixels(empty, (colour) => colour[0] !== empty.data[0])).toBe(0);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open that file').click()]);
  await chooser.setFiles({ name: 'renamed.tif', mimeType: 'image/tiff', buffer: Buffer.from(hill) });
  await expect.poll(() => alertOf(page)).toBe('');
  await ready(page);
  expectSamePicture(await canvasPicture(first), await canvasPicture(page));
});

test.each([
  ['full', `IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }`],
  ['blocked', `IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError') }`],
])('where storage is %s the file still opens, with a warning, and a reload asks for it', async (cause, init) => {
  const page = await withCroppedHill({ init: [init, ...UNSEEN.init] });
  expect(await alertOf(page)).toContain(`storage is ${cause}`);
  await page.reload();
  await failed(page);
  expect(await alertOf(page)).toContain('land from Hill & dale.tif');
});

test('only saved files and the last three are kept', async () => {
  const page = await withCroppedHill(UNSEEN);
  await saveAs(page, 'Mine');
  for (let n = 1; n <= 5; n++) await openFile(page, `${n}.csv`, text(`${n},2\n3,9\n`));
  const kept = () =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
      const all = await result(
        (await result(indexedDB.open('massif'))).transaction('land').objectStore('land').getAll(),
      );
      return all
        .filter(({ field }) => field)
        .map(({ name }) => name)
        .sort();
    });
  await expect.poll(kept).toEqual(['3.csv', '4.csv', '5.csv', 'Hill & dale.tif']);
  page.on('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete Mine').click();
  await expect.poll(kept).toEqual(['3.csv', '4.csv', '5.csv']);
});

test('a dragged box and the present view crop the land, and a preset lends only its look', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const land = { ...lopsided(101, 101), spacingY: 30 };
  await openFile(page, 'hill.tif', await encode(land, 'tif'));
  await button(page, 'Crop by box').click();
  const at = await cropPlacesOn(page);
  await drag(page, at(0.701, 0.501), at(0.099, 0.199));
  const boxed = await landOn(page);
  expect([boxed.width, boxed.height, boxed.heights[0]]).toEqual([61, 31, land.heights[20 * 101 + 10]]);

  await button(page, 'Canyon').click();
  expect(await recipeOf(page)).toMatchObject({ colormap: 'desert', erosion: 0 });
  expect((await landOn(page)).heights).toEqual(boxed.heights);

  await button(page, 'Whole file').click();
  await ready(page);
  await button(page, 'Top').click();
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('+');
  await button(page, 'Crop to view').click();
  expect(await recipeOf(page)).toMatchObject({ cropHeight: expect.closeTo(1 / 1.25 ** 3, 2), cropNorth: 0.5, zoom: 1 });

  await button(page, 'Plasma').click();
  await button(page, 'Use its land too').click();
  expect(page.url()).not.toContain('land=');
});

test('every readable format gives the bytes that “massif convert” gives, also with a new extent', async () => {
  const shifted = (by, shape = [41, 29]) => ({
    ...lopsided(...shape),
    heights: lopsided(...shape).heights.map((height) => height + by),
  });
  const [deep, high] = [shifted(-5000), shifted(8000, [33, 33])];
  const rgb = Uint8Array.from({ length: 48 }, (_, i) => (i % 3 === 0 ? 2 : 5 * i));
  const hgt = new DataView(new ArrayBuffer(2 * 1201 * 1201));
  for (let i = 0; i < 1201 * 1201; i++) hgt.setInt16(2 * i, 500 + (i % 97));
  const files = [
    ...(await Promise.all(
      ['csv', 'asc', 'tif', 'exr', 'png'].map(async (kind) => [`deep.${kind}`, await encode(deep, kind)]),
    )),
    ...(await Promise.all(['r32', 'r16'].map(async (kind) => [`high.${kind}`, await encode(high, kind)]))),
    ['unity.raw', await encode(high, 'r16'), '--raw-type', 'uint16'],
    ['grey.png', encodePng({ width: 8, height: 6, channels: 1, data: rgb })],
    ['rgb.png', encodePng({ width: 4, height: 4, channels: 3, data: rgb }), '--encoding', 'terrain-rgb'],
    ['N44W072.hgt', new Uint8Array(hgt.buffer)],
    ['zipped.zip', zipSync({ 'deep.asc': await encode(deep, 'asc') })],
  ];
  const page = await site.open(SMALL, { ...UNSEEN, viewport: { width: 780, height: 420 } });
  async function expectSameAs(name, ...flags) {
    expect((await scratch.massifInProcess(`convert ${name} -o out.tif`, ...flags)).status).toBe(0);
    expect([name, (await exported(page, 'tif')).bytes.equals(scratch.read('out.tif'))]).toEqual([name, true]);
  }
  for (const [name, bytes, ...flags] of files) {
    writeFileSync(scratch.path(name), bytes);
    await page.locator('#file').setInputFiles(scratch.path(name));
    if (flags.length > 0) {
      await page.locator('#question-dialog[open] select').selectOption(flags[1]);
      await button(page, 'Open').click();
    }
    await expect.poll(() => statusOf(page)).toContain(`Opened ${name}`);
    await expectSameAs(name, ...flags);
    if (!/csv|r32/.test(name)) continue;
    await openFolders(page);
    await field(page, 'extent').fill('12340');
    await expectSameAs(name, '--extent', '12340');
  }
});

test('a slow first file does not replace one that was opened after it', async () => {
  const page = await site.open(SMALL, { init: [...UNSEEN.init, watchResources] });
  const held = [];
  await page.route(/file\.worker/, (route) => (held.length === 0 ? held.push(route) : route.continue()));
  await dropFile(page, 'slow.tif', hill);
  await expect.poll(() => held.length).toBe(1);
  const slow = await page.evaluateHandle(() => probe.lastWorker);
  await openFile(page, 'quick.csv', text('1,2\n3,9\n'));
  await held[0].continue();
  await page.waitForFunction((worker) => worker.terminated, slow);
  await expect.poll(() => statusOf(page)).not.toContain('Opening');
  expect(page.url()).toContain('land=quick.csv');
});

test('the print’s size shows beforehand; closing the file keeps a lowered size, and Undo brings it back', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await field(page, 'size').selectOption('33');
  await openFile(page, 'hill.tif', hill);
  const stl = await exported(page, 'stl');
  const tallest = Math.max(
    ...Array.from({ length: stl.bytes.readUInt32LE(80) }, (_, n) => stl.bytes.readFloatLE(104 + 50 * n)),
  );
  expect(await page.locator('#export-size').textContent()).toContain(
    `86 mm west to east, 100 mm south to north and ${tallest.toFixed(0)} mm tall`,
  );
  await button(page, 'Close the file').click();
  await expect.poll(() => page.url()).not.toContain('land=');
  expect((await recipeOf(page)).size).toBe(33);
  await button(page, 'Undo').click();
  await ready(page);
  expect((await landOn(page)).heights).toEqual(lopsided().heights);
});

test('a file’s exported Recipe names it, and New seed keeps it with what was drawn on it', async () => {
  const page = await withCroppedHill(UNSEEN);
  await button(page, 'Draw').click();
  await button(page, 'Flatten').click();
  await page.mouse.click(280, 300);
  const [link, land] = [page.url(), await landOn(page)];
  await page.keyboard.press('n');
  expect([page.url(), await statusOf(page)]).toEqual([
    link,
    expect.stringMatching(/seed would change nothing on Hill & dale/),
  ]);

  const { name, bytes } = await exported(page, 'json');
  await site.visit(page, SMALL);
  await dropFile(page, name, bytes);
  await expect.poll(() => page.url()).toBe(link);
  expect(await landOn(page)).toEqual(land);
  const other = await site.open(SMALL, { ...UNSEEN, profile: 'other' });
  await dropFile(other, name, bytes);
  await expect.poll(() => alertOf(other)).toMatch(/shows land from Hill & dale.tif, which this browser has not kept/);
});

test('a poster of a file with no unit has no metres and no scale until they are set, and the dialog says why', async () => {
  function recordText() {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = [];
    CanvasRenderingContext2D.prototype.fillText = function (words, ...rest) {
      written.push(words);
      fillText.call(this, words, ...rest);
    };
  }
  const page = await site.open(SMALL, { init: [...UNSEEN.init, recordText] });
  const data = Uint16Array.from(
    { length: 33 * 33 },
    (_, i) => 65535 - 2800 * Math.hypot((i % 33) - 16, ((i / 33) | 0) - 16),
  );
  await openFile(page, 'grey.png', encodePng({ width: 33, height: 33, data, channels: 1, depth: 16 }));
  await button(page, 'Top').click();
  async function lettering() {
    await ready(page);
    await page.evaluate(() => written.splice(0));
    await chooseToSave(page, 'Poster');
    await page.getByLabel('Dots per inch').fill('30');
    await downloadFrom(page, () => button(page, 'Save poster').click());
    return (await page.evaluate(() => written)).join('|');
  }
  const bare = await lettering();
  expect(bare).toContain('|65,535|');
  expect(bare).not.toMatch(/\bk?m\b|Scale/);
  expect(await statusOf(page)).toMatch(/no scale bar, because the file gives no size/);
  expect(await page.locator('#poster-dialog').textContent()).toMatch(/no scale bar/);
  await button(page, 'Set its relief').click();
  expect(await lettering()).toMatch(/1,800 m.*Scale 1 : /);
});
