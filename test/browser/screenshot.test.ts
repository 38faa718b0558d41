import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { limitGpu } from '../../scripts/probes.js';
import {
  button,
  canvasPicture,
  difference,
  downloadFrom,
  dropFile,
  pixel,
  ready,
  recipeOf,
  SMALL,
  savePicture,
  shareOfPixels,
  useSite,
} from './helpers.ts';

const site = useSite();

test('Screenshot saves the window without the panel, and dropping the file restores the scene', async () => {
  const page = await site.open(`${SMALL}&seed=${encodeURIComponent('../富士 山?')}&azimuth=70&zoom=1.1`);
  const [recipe, picture] = [await recipeOf(page), await canvasPicture(page)];
  const { name, bytes } = await downloadFrom(page, () => page.getByRole('button', { name: 'Screenshot' }).click());
  expect(name).toBe('massif-富士-山.png');
  const saved = decode(bytes);
  expect([saved.width, saved.height]).toEqual([900, 560]);
  expect(pixel(saved, 880, 20)).toEqual([245, 241, 232]);
  expect(pixel(saved, 450, 280)).not.toEqual([245, 241, 232]);
  // The legend's paper.
  expect(pixel(saved, 88, 410)).toEqual([255, 253, 248]);

  await button(page, 'LaTeX').click();
  await dropFile(page, name, bytes);
  await expect.poll(() => recipeOf(page)).toEqual(recipe);
  await ready(page);
  expect(difference(picture, await canvasPicture(page))).toBe(0);
});

test('a transparent picture has clear corners and soft edges', async () => {
  const picture = decode(await savePicture(await site.open('size=65'), 321, 201, true));
  expect([pixel(picture, 0, 0)[3], pixel(picture, 160, 100)[3]]).toEqual([0, 255]);
  expect(shareOfPixels(picture, ([, , , alpha]) => alpha > 0 && alpha < 255)).toBeGreaterThan(0.002);
});

test('a picture drawn in tiles has no seams', async () => {
  const fragment = 'size=129&erosion=0.7&zoom=1.5';
  const whole = decode(await savePicture(await site.open(fragment, { init: `(${limitGpu})(4096)` }), 1100, 620));
  const tiled = decode(await savePicture(await site.open(fragment, { init: `(${limitGpu})(512)` }), 1100, 620));
  const differs = (colour, x, y) => pixel(tiled, x, y).some((value, n) => Math.abs(value - colour[n]) > 16);
  const onSeam = (x, y) => [511, 512, 1023, 1024].includes(x) || y === 511 || y === 512;
  expect(shareOfPixels(whole, differs)).toBeLessThan(0.001);
  expect(shareOfPixels(whole, (colour, x, y) => onSeam(x, y) && differs(colour, x, y)) * 1100 * 620).toBeLessThan(12);
});

test('8K is saved whole, and a size past the limit is refused', async () => {
  const page = await site.open('size=17&style=plot&shading=flat');
  await button(page, 'Picture size and background').click();
  await page.getByLabel('Width in pixels').fill('16384');
  await page.getByLabel('Height in pixels').fill('16384');
  expect(await page.getByLabel('Height in pixels').evaluate((input) => input.validationMessage)).toMatch(
    /at most 134 million/,
  );
  await page.locator('#picture-form select').selectOption('7680x4320');
  const picture = decode((await downloadFrom(page, () => button(page, 'Save picture').click())).bytes);
  expect([picture.width, picture.height]).toEqual([7680, 4320]);
  expect(pixel(picture, 7679, 4319)).toEqual([255, 255, 255]);
  expect(pixel(picture, 3840, 2400)).not.toEqual([255, 255, 255]);
});
