import { expect, test } from 'vitest';
import { watchResources } from '../../scripts/probes.js';
import { generate } from '../../src/index.ts';
import {
  button,
  canvasPicture,
  difference,
  drag,
  field,
  openFolders,
  ready,
  recipeOf,
  SMALL,
  shareOfPixels,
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
  expect(difference(before, await canvasPicture(page))).toBe(0);

  await drag(page, [300, 300], [340, 300], { button: 'right' });
  expect((await recipeOf(page)).panEast).toBeLessThan(-0.05);
  for (const key of ['ArrowRight', 'ArrowUp', '+']) await page.keyboard.press(key);
  expect(await recipeOf(page)).toMatchObject({ azimuth: 25, elevation: 35, zoom: 1.25 });
  await button(page, 'Top').click();
  expect(await recipeOf(page)).toMatchObject({ azimuth: 0, elevation: 90, zoom: 1, panEast: 0 });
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
  );
  const heightAt = async (x, y) => {
    await page.mouse.move(x - 1, y);
    await page.mouse.move(x, y);
    return Number((await page.locator('#readout').innerText()).match(/^([\d,]+) m · slope \d+°/)[1].replace(',', ''));
  };
  const [panel, toolbar, views] = await Promise.all(
    ['#panel', '#toolbar', '#views'].map((id) => page.locator(id).boundingBox()),
  );
  const centre = [panel.x / 2, (toolbar.y + toolbar.height + 560 + views.y) / 4];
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
  const page = await site.open(SMALL, { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  const session = await page.context().newCDPSession(page);
  async function gesture(...steps) {
    for (const [n, points] of [...steps, []].entries()) {
      const type = n === 0 ? 'touchStart' : points.length > 0 ? 'touchMove' : 'touchEnd';
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    }
  }
  await gesture([[200, 400]], [[150, 400]], [[100, 400]]);
  await expect.poll(async () => (await recipeOf(page)).azimuth).toBe(55);
  await gesture(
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
  const page = await site.open(SMALL);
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
  const sky = [18, 16, 28].join();
  expect(
    shareOfPixels(picture, (colour, _x, y) => y > 0.56 * picture.height && colour.slice(0, 3).join() === sky),
  ).toBe(0);
  await page.keyboard.down('w');
  await expect.poll(async () => (await recipeOf(page)).panNorth).toBeLessThan(0);
  await page.keyboard.up('w');
});
