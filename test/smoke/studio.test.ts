// Each part of the page once, with real draws. test/browser looks at each in depth.
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { slowGpu, watchResources } from '../../scripts/probes.js';
import { fromLink } from '../../src/recipe/link.ts';
import {
  button,
  canvasPicture,
  chooseToSave,
  difference,
  drag,
  dragSlider,
  expectPicture,
  expectSamePicture,
  expectTriangleBudget,
  field,
  follow,
  idle,
  landOn,
  openFile,
  openFolders,
  ready,
  recipeOf,
  SAVED_ONLY,
  SMALL,
  saveBetweenDice,
  savePicture,
  shareOfPixels,
  typeInto,
  UNSEEN,
  useSite,
  viewFromTop,
} from '../browser/helpers.ts';
import { largestGap, lopsided } from '../formats/helpers.ts';

const site = useSite();

test('an edit and a turn of the camera show, go into the link, and are one step each to undo', async () => {
  const page = await site.open(SMALL);
  const [start, before] = [await recipeOf(page), await canvasPicture(page)];
  await dragSlider(page, 'roughness', 0.5, 0.7, 2);
  await drag(page, [300, 300], [200, 350], { steps: 2 });
  await ready(page);
  const [edited, after] = [await recipeOf(page), await canvasPicture(page)];
  expect(edited).toMatchObject({ roughness: expect.closeTo(0.7, 1), azimuth: 55, elevation: 45 });
  expect(difference(before, after, 12)).toBeGreaterThan(0.1);

  for (let step = 0; step < 2; step++) await page.keyboard.press('Control+z');
  expect(await recipeOf(page)).toEqual(start);
  for (let step = 0; step < 2; step++) await page.keyboard.press('Control+y');
  await page.reload();
  await ready(page);
  expectSamePicture(after, await canvasPicture(page));
});

test('a drawn mountain rises under the pointer, and the export has the heights that the library gives', async () => {
  const page = await site.open('size=513&style=plot&relief=900', { init: slowGpu, pixelRatio: 0.25 });
  const before = generate(await recipeOf(page));
  await button(page, 'Draw').click();
  await button(page, 'Mountain').waitFor();
  const at = await viewFromTop(page);
  await drag(page, at([0.2, 0.75]), at([0.3, 0.75]), { steps: 1 });
  const { heights } = await landOn(page);
  expect(largestGap(heights, generate(await recipeOf(page)).heights)).toBe(0);
  const rise = (column, row) => heights[513 * row + column] - before.heights[513 * row + column];
  expect(rise(128, 128)).toBeGreaterThan(100);
  expect(Math.abs(rise(384, 384))).toBeLessThan(1);
});

test('a dropped elevation file looks as expected in style atlas, and is exported unchanged', async () => {
  const page = await site.open(SMALL, SAVED_ONLY);
  await openFile(page, 'hill.tif', await encode(lopsided(), 'tif'));
  expect((await landOn(page)).heights).toEqual(lopsided().heights);
  // The legend's letters differ from one machine to the next.
  await follow(page, `${new URL(page.url()).hash}&legend=false&zoom=1.2`);
  expectPicture('small-atlas', await savePicture(page, 160, 120));
});

test('style natural looks as expected, within the triangle budget, and then the page rests', async () => {
  const page = await site.open('size=65&extent=2500&relief=600&snow=0.2&zoom=1.5', {
    ...SAVED_ONLY,
    init: [slowGpu, watchResources],
  });
  await expectTriangleBudget(page, 2 * 64 * 64);
  expectPicture('small-natural', await savePicture(page, 160, 120));
  await idle(page);
  const draws = await page.evaluate(() => probe.draws);
  await page.mouse.move(300, 300);
  await idle(page);
  expect(await page.evaluate(() => probe.draws)).toBe(draws);
});

test('edited colour stops colour the land and go into the link, and “How it is made” steps', async () => {
  const page = await site.open('size=33&style=plot&colormap=custom&stops=0:000000,1:000000');
  await openFolders(page);
  await page.getByLabel('Colour of stop 2').fill('#ff00ff');
  await button(page, 'Add a stop').click();
  await ready(page);
  expect((await recipeOf(page)).stops).toBe('0:000000,0.5:800080,1:ff00ff');
  expect(shareOfPixels(await canvasPicture(page), ([r, g, b]) => r > 60 && b > 60 && g < 5)).toBeGreaterThan(0.03);

  await button(page, 'How it is made').click();
  await button(page, 'Next').click();
  await ready(page);
  expect(await page.locator('#lesson').innerText()).toMatch(/Diamond step\s+1 of 10/);
  expect((await recipeOf(page)).step).toBe(1);
});

test('a typed number is read with its comma and unit, and an export is of the land that it was pressed on', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await openFolders(page);
  await typeInto(field(page, 'extent'), '2,016 km');
  await chooseToSave(page, 'All formats');
  await page.getByLabel('Format').selectOption('tif');
  const { link, bytes } = await saveBetweenDice(page, '#export-form .primary');
  const { recipe } = fromLink(link);
  expect(recipe.extent).toBe(2016);
  expect(largestGap((await decode(bytes)).heightfield.heights, generate(recipe).heights)).toBe(0);
});
