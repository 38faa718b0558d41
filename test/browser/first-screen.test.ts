import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { kebabCase, PARAMETER_NAMES } from '../../src/recipe/parameters.ts';
import { lopsided } from '../formats/helpers.ts';
import {
  boxOf,
  button,
  chooseToSave,
  dragSlider,
  field,
  openFile,
  overlap,
  PHONE,
  recipeOf,
  SMALL,
  typeInto,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();
const LAPTOP = { ...UNSEEN, viewport: { width: 1280, height: 720 } };
const namesOf = (page, selector) =>
  page.locator(selector).evaluateAll((rows) => rows.map((row) => row.dataset.parameter));
const overflowOf = (page) => page.$eval('#panel', (panel) => panel.scrollHeight - panel.clientHeight);
const tips = (page) => page.getByRole('tooltip').allInnerTexts();
const isWithin = (box, { x = 0, y = 0, width, height }) =>
  box.x >= x && box.y >= y && box.x + box.width <= x + width && box.y + box.height <= y + height;

test('a first visit at 1280 × 720 shows the main controls and the hint with no scrolling, and the rest is in folders', async () => {
  const page = await site.open('', LAPTOP);
  expect(await page.getByRole('status').innerText()).toMatch(/Find a view.*New seed/);
  expect((await namesOf(page, '[data-parameter]:visible')).join(' ')).toBe(
    'seed size roughness azimuth elevation erosion sea time-of-day clouds snow',
  );
  expect(await overflowOf(page)).toBe(0);
  expect(await boxOf(page, '#free')).toEqual({ x: 12, y: 60, width: 920, height: 610 });
  const listed = PARAMETER_NAMES.filter((name) => !['strokes', 'step', 'stepPoint', 'stops'].includes(name));
  expect((await namesOf(page, '[data-parameter]')).sort()).toEqual([...listed.map(kebabCase), 'time-of-day'].sort());
});

test('opening a file brings Crop and Detail into sight', async () => {
  const page = await site.open('size=33', LAPTOP);
  await openFile(page, 'hill.tif', await encode(lopsided(), 'tif'));
  for (const name of ['crop', 'detail'])
    expect(isWithin(await field(page, name).boundingBox(), await boxOf(page, '#panel'))).toBe(true);
});

test('Time of day moves the sun as one step, takes a typed time, and follows the sun’s own controls', async () => {
  const page = await site.open('size=17', LAPTOP);
  const [time, start] = [field(page, 'time-of-day'), await recipeOf(page)];
  await time.click();
  await time.blur();
  expect([await time.inputValue(), await recipeOf(page)]).toEqual(['15:07', start]);
  await dragSlider(page, 'time-of-day', 0.76, 0.1);
  expect(await time.inputValue()).toMatch(/^7:/);
  expect((await recipeOf(page)).sunAzimuth).toBeGreaterThan(60);
  await button(page, 'Undo').click();
  expect([await time.inputValue(), await recipeOf(page)]).toEqual(['15:07', start]);
  await typeInto(time, '5:30 pm');
  await time.press('ArrowUp');
  expect([await time.inputValue(), (await recipeOf(page)).sunElevation]).toEqual(['17:35', 1.65]);
  await page.getByRole('button', { name: 'Light, sky and water' }).click();
  await typeInto(field(page, 'sun-elevation'), '90');
  expect(await time.inputValue()).toBe('12:00');
});

test('help shows on hover and on focus, beside the panel, and moves nothing', async () => {
  const page = await site.open('size=17', LAPTOP);
  const below = await field(page, 'snow').boundingBox();
  expect(await tips(page)).toEqual([]);
  await field(page, 'roughness').hover();
  expect(await tips(page)).toEqual([expect.stringMatching(/^From smooth to jagged/)]);
  expect(await field(page, 'snow').boundingBox()).toEqual(below);
  expect(overlap(await page.getByRole('tooltip').boundingBox(), await boxOf(page, '#panel'))).toBe(false);
  await page.mouse.move(300, 300);
  expect(await tips(page)).toEqual([]);
  await field(page, 'erosion').focus();
  await page.keyboard.press('Tab');
  expect(await page.getByRole('tooltip').getAttribute('id')).toBe(
    await field(page, 'sea').getAttribute('aria-describedby'),
  );
  await page.keyboard.press('Escape');
  expect(await tips(page)).toEqual([]);
});

test('on a phone a tap shows help and works the Save menu, and a tap elsewhere closes either', async () => {
  const page = await site.open(SMALL, { ...PHONE, ...UNSEEN });
  await button(page, 'Controls').tap();
  await page.getByText('Roughness', { exact: true }).tap();
  expect(await tips(page)).toEqual([expect.stringMatching(/^From smooth to jagged/)]);
  await button(page, 'Save').tap();
  expect([await tips(page), await page.getByRole('menu').isVisible()]).toEqual([[], true]);
  await page.touchscreen.tap(200, 150);
  expect(await page.getByRole('menu').isVisible()).toBe(false);
  await button(page, 'Save').tap();
  await page.getByRole('menuitem', { name: /^Map/ }).tap();
  expect(await page.getByRole('dialog').getByLabel('Format').inputValue()).toBe('svg');
});

test('a print starts with level water and a marked coast, and then keeps what the user chose', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const [water, drop] = ['Water surface', 'Sea drop'].map((label) => page.getByLabel(label));
  await chooseToSave(page, '3D print');
  expect([await water.isChecked(), await drop.inputValue()]).toEqual([true, '0.6']);
  await drop.fill('2');
  await button(page, 'Close').click();
  await chooseToSave(page, '3D print');
  expect(await drop.inputValue()).toBe('2');
});

test('the main buttons keep their words down to 1000 px', async () => {
  const page = await site.open(SMALL, { ...UNSEEN, viewport: { width: 1000, height: 700 } });
  const words = await page.locator('#toolbar button').allInnerTexts();
  expect(words.filter(Boolean)).toEqual(['New seed', 'Draw', 'Copy link', 'Screenshot', 'Save']);
});

test.each([
  [1280, 720, false],
  [1101, 700, false],
  [1000, 700, false],
  [390, 844, true],
  [320, 568, true],
  [844, 390, true],
  [568, 320, true],
])('at %i × %i Find a view stays put beside Back to block, and the Save menu fits', async (width, height, phone) => {
  const viewport = { width, height };
  const page = await site.open(SMALL, { ...UNSEEN, viewport, phone });
  const boxes = () => Promise.all([button(page, 'Find a view').boundingBox(), boxOf(page, '#free')]);
  const before = await boxes();
  await page.$eval('#view-block', (back) => back.removeAttribute('hidden'));
  expect(await boxes()).toEqual(before);
  const parts = ['#find-view', '#view-block', '#views', '#toolbar', '#panel', '#messages'];
  const shown = (await Promise.all(parts.map((id) => boxOf(page, id)))).filter(Boolean);
  expect(shown.filter((box) => shown.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  await button(page, 'Save').click();
  expect([...shown, await boxOf(page, '#save-menu')].filter((box) => !isWithin(box, viewport))).toEqual([]);
});
