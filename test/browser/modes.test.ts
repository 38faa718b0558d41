// The page is in one mode at a time, and what it shows is in the store.
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { watchResources } from '../../scripts/probes.js';
import { lopsided } from '../formats/helpers.ts';
import {
  boxOf,
  button,
  chooseToSave,
  downloadFrom,
  drag,
  dropFile,
  field,
  follow,
  idle,
  openFile,
  openFolders,
  PHONE,
  ready,
  recipeOf,
  SMALL,
  statusOf,
  touch,
  typeInto,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();
const ALPS = 'preset=alps&size=65';
const method = (page) => page.getByLabel('Method');
const closeSteps = (page) => button(page, 'Close the steps').click();

test('the lesson opens on the textbook’s method, and closing it gives the same land after a reload or an undo', async () => {
  const page = await site.open(ALPS, { init: [...UNSEEN.init, watchResources] });
  const [alps, link] = [await recipeOf(page), page.url()];
  const builds = () => page.evaluate(() => probe.requests.length);
  const before = await builds();
  await button(page, 'How it is made').click();
  expect(await method(page).inputValue()).toBe('classic');
  await ready(page);
  await closeSteps(page);
  await ready(page);
  expect([page.url(), await builds()]).toEqual([link, before]);

  await button(page, 'Undo').click();
  await method(page).selectOption('plasma');
  await closeSteps(page);
  expect(await recipeOf(page)).toEqual(alps);
  await button(page, 'Undo').click();
  await page.reload();
  expect(await method(page).inputValue()).toBe('plasma');
  await closeSteps(page);
  expect(page.url()).toBe(link);
});

test('an older link to a step shows just that, and takes nothing from the lesson before it', async () => {
  const page = await site.open(ALPS, UNSEEN);
  await page.keyboard.press('m');
  const older =
    'seed=3&size=17&generator=plasma&step=3&style=atlas&contours=0&legend=false&water-level=-1&exaggeration=1.7';
  await follow(page, older);
  expect(await page.locator('#lesson').innerText()).toMatch(/Diamond step\s+3 of 8/);
  expect(await recipeOf(page)).toMatchObject({ generator: 'plasma', style: 'atlas', exaggeration: 1.7 });
  await closeSteps(page);
  expect(await recipeOf(page)).toMatchObject({
    seed: 3,
    generator: 'plasma',
    step: 'all',
    style: 'natural',
    exaggeration: 1,
  });
});

test('a picture of a step reopens the lesson over the same landscape, and changes from a lesson can be taken back', async () => {
  const page = await site.open(ALPS, UNSEEN);
  const link = page.url();
  await page.keyboard.press('m');
  await button(page, 'Next').waitFor();
  await page.keyboard.press('PageDown');
  const { name, bytes } = await downloadFrom(page, () => page.keyboard.press('p'));
  await page.keyboard.press('x');
  expect(await page.getByRole('dialog', { name: 'Export' }).innerText()).toMatch(
    /lesson’s finished land, made by “classic”/,
  );
  await site.visit(page, SMALL);
  await dropFile(page, name, bytes);
  await expect.poll(() => recipeOf(page)).toMatchObject({ step: 1, generator: 'classic' });
  await typeInto(field(page, 'roughness'), '0.9');
  await closeSteps(page);
  expect(await statusOf(page)).toMatch(/keeps the changes to Roughness from/);
  await button(page, 'Take them back').click();
  expect(page.url()).toBe(link);
});

test('Draw and the lesson end each other, by key, by undo and on a link to open sea', async () => {
  const page = await site.open('preset=blank&size=33&step=2', UNSEEN);
  const cards = async () => {
    await idle(page);
    return page.$$eval('.card:not([hidden])', (all) => all.map(({ id }) => id));
  };
  await expect.poll(cards).toEqual(['lesson']);
  for (const [key, shown] of [
    ['d', ['palette']],
    ['Control+z', ['lesson']],
    ['d', ['palette']],
    ['m', ['lesson']],
  ]) {
    await page.keyboard.press(key);
    await expect.poll(cards).toEqual(shown);
  }
  await ready(page);
  await page.mouse.click(280, 300);
  await page.keyboard.press('Escape');
  expect([await cards(), (await recipeOf(page)).strokes]).toEqual([[], []]);
});

test('framing a picture and picking a spot put the pen down, and hand it back', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await button(page, 'Draw').click();
  await button(page, 'Mountain').waitFor();
  await chooseToSave(page, 'Picture');
  await drag(page, [280, 300], [320, 300]);
  await page.keyboard.press('Escape');
  await button(page, 'Stand here').click();
  await page.mouse.dblclick(280, 300);
  expect(await recipeOf(page)).toMatchObject({ camera: 'stand', strokes: [] });
  expect(await button(page, 'Mountain').isVisible()).toBe(true);
  await button(page, 'Undo').click();
  expect(await recipeOf(page)).toMatchObject({ camera: 'orbit', azimuth: 13 });
});

test('Escape takes back a stroke with the rest of its drag, and a phone’s panel puts the pen down', async () => {
  const page = await site.open(SMALL, { ...PHONE, ...UNSEEN });
  const link = page.url();
  await button(page, 'Draw').tap();
  await button(page, 'Mountain').waitFor();
  await page.mouse.move(180, 300);
  await page.mouse.down();
  await page.mouse.move(220, 300);
  expect(await button(page, 'Undo').isEnabled()).toBe(true);
  await page.keyboard.press('Escape');
  await page.mouse.move(300, 340);
  await page.mouse.up();
  await button(page, 'Controls').tap();
  await page.touchscreen.tap(195, 260);
  expect([page.url(), await button(page, 'Draw').getAttribute('aria-pressed')]).toEqual([link, 'false']);
});

test('the camera’s keys, undo and the shortcuts work beside the Picture dialog and after a list', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await chooseToSave(page, 'Picture');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('+');
  expect(await recipeOf(page)).toMatchObject({ azimuth: 30, zoom: 1.25 });
  await page.keyboard.press('Control+z');
  await button(page, 'Low').click();
  expect(await recipeOf(page)).toMatchObject({ azimuth: 30, zoom: 1, elevation: 10 });
  expect(await button(page, 'Save picture').isVisible()).toBe(true);
  await page.keyboard.press('Escape');

  await openFolders(page);
  await field(page, 'style').focus();
  await page.keyboard.press('ArrowUp');
  expect((await downloadFrom(page, () => page.keyboard.press('p'))).name).toBe('massif-14.png');
  expect(await recipeOf(page)).toMatchObject({ style: 'natural', elevation: 10 });
});

test('a reload keeps the picture’s frame and a lowered Size, and a link passes on only the frame', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await field(page, 'size').selectOption('33');
  await chooseToSave(page, 'Picture');
  await page.getByRole('combobox', { name: 'Picture size' }).selectOption('1080p');
  await page.getByLabel('Transparent background').check();
  await page.reload();
  await button(page, 'Hills').click();
  expect([(await recipeOf(page)).size, await page.locator('#picture-size').innerText()]).toEqual([33, '1920 × 1080']);
  await page.locator('#drop-frame').click();
  await button(page, 'Undo').click();

  const other = await site.open(new URL(page.url()).hash.slice(1), UNSEEN);
  const { width, height } = await boxOf(other, '#picture-frame');
  expect(width / height).toBeCloseTo(16 / 9, 1);
  await button(other, 'Plasma').click();
  await button(other, 'Hills').click();
  expect((await recipeOf(other)).size).toBe(1025);
  await chooseToSave(other, 'Picture');
  expect(await other.getByLabel('Transparent background').isChecked()).toBe(true);
});

test('Top or the lesson after Undo keeps Redo', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await page.keyboard.press('n');
  const { seed } = await recipeOf(page);
  for (const name of ['Undo', 'Top', 'How it is made', 'Close the steps', 'Redo']) await button(page, name).click();
  expect(await recipeOf(page)).toMatchObject({ seed, elevation: 90 });
});

test('Crop by box leaves the camera alone however it is cancelled, and a crop is one step to undo', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await openFile(page, 'hill.tif', await encode(lopsided(), 'tif'));
  const link = page.url();
  async function start() {
    await button(page, 'Crop by box').click();
    await expect.poll(() => field(page, 'elevation').inputValue()).toBe('90');
    await page.mouse.move(280, 280);
    await page.mouse.wheel(0, -100);
  }
  for (const cancel of [
    () => page.keyboard.press('Escape'),
    () => button(page, 'Crop by box').click(),
    () => page.reload().then(() => ready(page)),
  ]) {
    await start();
    await cancel();
    expect([page.url(), await field(page, 'elevation').inputValue()]).toEqual([link, '30']);
    expect(await statusOf(page)).not.toMatch(/Drag a box/);
  }
  await start();
  await drag(page, [200, 220], [360, 340]);
  expect(await recipeOf(page)).toMatchObject({ crop: expect.closeTo(0.3, 0.5), elevation: 30 });
  await button(page, 'Undo').click();
  expect([page.url(), await button(page, 'Undo').isDisabled()]).toEqual([link, true]);
});

test('a pinch zooms while a box is awaited, and crops nothing', async () => {
  const page = await site.open(SMALL, { ...PHONE, ...UNSEEN });
  await openFile(page, 'hill.tif', await encode(lopsided(), 'tif'));
  const link = page.url();
  await button(page, 'Controls').tap();
  await button(page, 'Crop by box').tap();
  await expect.poll(() => field(page, 'elevation').inputValue()).toBe('90');
  const zoom = Number(await field(page, 'zoom').inputValue());
  const fingers = (apart) => [-apart, apart].map((side) => [195 + side, 230 + side]);
  await touch(page, fingers(20), fingers(40), fingers(70));
  expect(Number(await field(page, 'zoom').inputValue())).toBeGreaterThan(2 * zoom);
  await button(page, 'Cancel').tap();
  expect([page.url(), await field(page, 'elevation').inputValue()]).toEqual([link, '30']);
});

test('a double click acts once, and never on what the first click uncovers', async () => {
  const page = await site.open(SMALL, { ...UNSEEN, viewport: { width: 900, height: 700 } });
  const [link, names] = [page.url(), []];
  page.on('download', (download) => names.push(download.suggestedFilename()));
  await chooseToSave(page, 'Video');
  await page.getByLabel('Seconds').fill('1');
  await page.getByLabel('Format').last().selectOption('GIF');
  await page.getByRole('combobox', { name: 'Size', exact: true }).last().selectOption('180p');
  // A slider lies under the button, wherever the fonts of this machine put it.
  const save = await button(page, 'Save video').boundingBox();
  await page.$eval(
    '[data-parameter=sea] .lil-slider',
    (slider, { x, y }) =>
      Object.assign(slider.style, { position: 'fixed', left: `${x}px`, top: `${y}px`, width: '99px', height: '40px' }),
    save,
  );
  await downloadFrom(page, () => button(page, 'Save video').dblclick());
  await downloadFrom(page, () => button(page, 'Screenshot').dblclick());
  await expect.poll(() => page.getByRole('status').getByRole('progressbar').count()).toBe(0);
  expect([page.url(), names]).toEqual([link, ['massif-14-turntable.gif', 'massif-14.png']]);

  await button(page, 'Draw').dblclick();
  await button(page, 'Mountain').waitFor();
  await page.mouse.dblclick(280, 360);
  await page.mouse.click(240, 380);
  expect((await recipeOf(page)).strokes.length).toBe(2);
  await button(page, 'Undo').dblclick();
  expect(page.url()).toBe(link);
});
