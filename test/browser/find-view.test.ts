import { decode } from 'fast-png';
import { findViews } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { sceneryOf } from '../../src/scenery/scenery.ts';
import { faceHighGround } from '../../src/views/block.ts';
import { lopsided } from '../formats/helpers.ts';
import { sharedMap } from '../terrain/helpers.ts';
import {
  alertOf,
  button,
  difference,
  field,
  follow,
  openFile,
  ready,
  recipeOf,
  SAVED_ONLY,
  savePicture,
  typeInto,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test('a press while the land is being built waits for it, and a second one adds nothing', async () => {
  const page = await site.open('preset=alps&size=513', UNSEEN);
  await page.evaluate(() => {
    for (const id of ['dice', 'find-view', 'find-view']) document.getElementById(id).click();
  });
  await ready(page);
  const recipe = await recipeOf(page);
  expect(recipe).toMatchObject(findViews(sharedMap({ preset: 'alps', size: 513, seed: recipe.seed }))[0]);
  await button(page, 'Undo').click();
  await ready(page);
  expect(await recipeOf(page)).toMatchObject({ camera: 'orbit', seed: recipe.seed });
});

test('land from a file has views, and a named view brings its light back', async () => {
  const page = await site.open('size=33', UNSEEN);
  await openFile(page, 'land.tif', await encode(lopsided(), 'tif'));
  const { sunElevation } = await recipeOf(page);
  await page.keyboard.press('v');
  await ready(page);
  expect(await recipeOf(page)).toMatchObject({ camera: 'fly', surroundings: true });
  await button(page, 'Top').click();
  expect(await recipeOf(page)).toMatchObject({
    camera: 'orbit',
    elevation: 90,
    surroundings: false,
    clouds: 0,
    sunElevation,
  });
});

test('a finder that cannot be loaded says so, and leaves the page ready', async () => {
  const page = await site.open('size=33', UNSEEN);
  await page.route(/compose-views/, (route) => route.abort());
  await button(page, 'Find a view').click();
  await ready(page);
  expect(await alertOf(page)).toMatch(/Find a view could not be loaded/);
  expect(await button(page, 'Back to block').isVisible()).toBe(false);
});

test('a new seed turns the block to its best side, unless the user has turned it', async () => {
  const page = await site.open('size=65', UNSEEN);
  const sideOf = (seed) => faceHighGround(sceneryOf(sharedMap({ size: 65, seed })), resolveRecipe());
  const seed = [1, 2, 3, 4, 5, 6].find((each) => sideOf(each).azimuth !== 25);
  for (const [azimuth, expected] of [
    [25, sideOf(seed)],
    [31, { azimuth: 31, sunAzimuth: -65 }],
  ]) {
    await follow(page, `size=65&azimuth=${azimuth}`);
    await typeInto(field(page, 'seed'), String(seed));
    await ready(page);
    expect(await recipeOf(page)).toMatchObject({ seed, ...expected });
  }
});

test('time moves the clouds and the waves', async () => {
  const page = await site.open('size=17&style=plot', SAVED_ONLY);
  for (const scene of ['clouds=0.5&elevation=-30', 'sea=1&elevation=20&pan-up=-0.035']) {
    const pictures = [];
    for (const time of [0, 5]) {
      await follow(page, `size=17&camera=fly&surroundings=true&${scene}&time=${time}`);
      pictures.push(decode(await savePicture(page, 96, 64)));
    }
    expect(difference(...pictures, 12)).toBeGreaterThan(0.05);
  }
});
