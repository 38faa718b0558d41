import { expect, test } from 'vitest';
import { watchResources } from '../../scripts/probes.js';
import { generate } from '../../src/index.ts';
import {
  boxOf,
  button,
  canvasPicture,
  difference,
  drag,
  expectSamePicture,
  field,
  openFolders,
  PHONE,
  pixel,
  ready,
  recipeOf,
  SMALL,
  shareOfPixels,
  touch,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test('mouse, keys and sliders move one camera, and never regenerate', async () => {
  const page = await site.open(`${SMALL}&azimuth=20&elevation=30`, { init: watchResources });
  await openFolders(page);
  const before = await canvasPicture(page);
  await drag(page, [300, 300], [200, 350]);
  await ready(page);
  expect(await recipeOf(page)).toMatchObject({ azimuth: 50, elevation: 45 });
  expect(await field(page, 'azimuth').inputValue()).toBe('50');
  expect(difference(before, await canvasPicture(page), 12)).toBeGreaterThan(0.1);

  await field(page, 'azimuth').fill('20');
  await field(page, 'elevation').fill('30');
  await field(page, 'elevation').blur();
  await ready(page);
  expectSamePicture(before, await canvasPicture(page));

  await drag(page, [300, 300], [340, 300], { button: 'right' });
  expect((await recipeOf(page)).panEast).toBeLessThan(-0.05);
  for (const key of ['ArrowRight', 'ArrowUp', '+']) await page.keyboard.press(key);
  expect(await recipeOf(page)).toMatchObject({ azimuth: 25, elevation: 35, zoom: 1.25 });
  await button(page, 'Top').click();
  expect(await recipeOf(page)).toMatchObject({ azimuth: 0, elevation: 90, projection: 'orthographic', panEast: 0 });
  await button(page, 'Isometric').click();
  expect(await recipeOf(page)).toMatchObject({ azimuth: 45, projection: 'orthographic' });
  await button(page, 'Reset').click();
  expect(await recipeOf(page)).toMatchObject({ azimuth: 25, elevation: 30, projection: 'perspective' });
  await field(page, 'colormap').selectOption('desert');
  await field(page, 'water-level').fill('0.5');
  await ready(page);
  expect(shareOfPixels(await canvasPicture(page), ([red, green]) => green > red + 15)).toBeGreaterThan(0.1);
  expect(await page.evaluate(() => probe.requests.length)).toBe(1);
});

test('the readout gives the height under the pointer, which zooming and focusing keep there', async () => {
  const page = await site.open(
    `${SMALL}&sea=0&azimuth=0&elevation=90&projection=orthographic&pan-east=0.25&pan-north=0.25`,
    UNSEEN,
  );
  const heightAt = async (x, y) => {
    await page.mouse.move(x - 1, y);
    await page.mouse.move(x, y);
    return Number((await page.locator('#readout').innerText()).match(/^([\d,]+) m · slope \d+°/)[1].replace(',', ''));
  };
  const free = await boxOf(page, '#free');
  const centre = [free.x + free.width / 2, free.y + free.height / 2];
  // A quarter of the map east and north of the middle: this also pins the map's orientation.
  const expected = generate({ size: 65, sea: 0 }).heights[16 * 65 + 48];
  expect(Math.abs((await heightAt(...centre)) - expected)).toBeLessThan(12);

  await button(page, 'Reset').click();
  const spot = await heightAt(220, 300);
  await page.mouse.wheel(0, -500);
  await expect.poll(async () => (await recipeOf(page)).zoom).toBeGreaterThan(2);
  expect(Math.abs((await heightAt(220, 300)) - spot)).toBeLessThan(5);

  const { zoom } = await recipeOf(page);
  await page.mouse.dblclick(220, 300);
  await expect.poll(async () => (await recipeOf(page)).zoom).toBeCloseTo(2 * zoom, 2);
});

test('one finger turns, and two pinch', async () => {
  const page = await site.open(SMALL, { ...PHONE, ...UNSEEN });
  await touch(page, [[200, 400]], [[150, 400]], [[100, 400]]);
  await expect.poll(async () => (await recipeOf(page)).azimuth).toBe(55);
  await touch(
    page,
    [
      [170, 420],
      [220, 420],
    ],
    [
      [145, 420],
      [245, 420],
    ],
  );
  await expect.poll(async () => (await recipeOf(page)).zoom).toBeCloseTo(2, 1);
});

test('the turntable turns until it is stopped, as one step to undo', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await button(page, 'Turntable').click();
  await expect.poll(async () => (await recipeOf(page)).azimuth).toBeGreaterThan(28);
  await button(page, 'Turntable').click();
  await ready(page);
  await button(page, 'Undo').click();
  expect((await recipeOf(page)).azimuth).toBe(25);
});

test('a flight over a wrapping map has land to the horizon, and no end', async () => {
  const page = await site.open('size=33&style=slope&wrap=true&camera=fly&azimuth=0&elevation=0&pan-north=0.45');
  const picture = await canvasPicture(page);
  const isSky = ([red, green, blue]) => red === 18 && green === 16 && blue === 28;
  expect(shareOfPixels(picture, (colour, _x, y) => y > 0.56 * picture.height && isSky(colour))).toBe(0);
  expect(shareOfPixels(picture, isSky)).toBeGreaterThan(0.1);
  await page.keyboard.down('w');
  await expect.poll(async () => (await recipeOf(page)).panNorth).toBeLessThan(0);
  await page.keyboard.up('w');
});

test.each([
  ['a desktop', {}],
  ['a phone', PHONE],
])('on %s, Top fills the room with the map', async (_, options) => {
  const page = await site.open('size=33&style=slope&colormap=custom&stops=0:ff0000,1:ff0000', options);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await button(page, 'Top').click();
  await ready(page);
  const [picture, free] = [await canvasPicture(page), await boxOf(page, '#free')];
  const red = shareOfPixels(picture, ([value]) => value > 200) * picture.width * picture.height;
  expect(red / Math.min(free.width, free.height) ** 2).toBeCloseTo(1, 1.5);
});

test('Fly sweeps down and Escape goes back, the panel’s cameras keep the picture, and a field of view widens it', async () => {
  const page = await site.open('size=65&style=slope&zoom=2.5&elevation=20&pan-east=0.1');
  const before = await canvasPicture(page);
  const block = await recipeOf(page);
  await page.keyboard.press('f');
  await expect.poll(() => recipeOf(page)).toMatchObject({ camera: 'fly', elevation: 8, fieldOfView: 0 });
  await page.keyboard.press('Escape');
  expect(await recipeOf(page)).toEqual(block);
  await openFolders(page);
  for (const camera of ['fly', 'orbit']) {
    await field(page, 'camera').selectOption(camera);
    await ready(page);
    expect((await recipeOf(page)).camera).toBe(camera);
    expect(difference(before, await canvasPicture(page), 40)).toBeLessThan(0.02);
  }
  expect(await field(page, 'field-of-view').inputValue()).toBe('27');
  await field(page, 'field-of-view').fill('90');
  await ready(page);
  const land = (picture) => shareOfPixels(picture, ([red]) => red > 40);
  const wide = land(await canvasPicture(page));
  expect(wide).toBeGreaterThan(0);
  expect(wide).toBeLessThan(land(before) / 2);
});

test('Stand here goes to the spot that is clicked, from where one can look up and walk', async () => {
  const page = await site.open('size=65&sea=0&style=slope&azimuth=0&elevation=90&projection=orthographic&pan-east=0.2');
  const free = await boxOf(page, '#free');
  await button(page, 'Stand here').click();
  await page.mouse.click(free.x + free.width / 2, free.y + free.height / 2);
  await expect.poll(() => recipeOf(page)).toMatchObject({ camera: 'stand', panEast: expect.closeTo(0.2, 2) });
  await drag(page, [300, 480], [300, 80]);
  await ready(page);
  const { elevation, panEast, panNorth } = await recipeOf(page);
  expect(elevation).toBeLessThan(-50);
  expect(pixel(await canvasPicture(page), 280, 100).slice(0, 3)).toEqual([18, 16, 28]);
  await page.keyboard.down('w');
  await expect.poll(() => recipeOf(page)).not.toMatchObject({ panEast, panNorth });
  await page.keyboard.up('w');
  expect((await recipeOf(page)).panUp).toBe(0);
});
