import { generate } from 'massif';
import { expect, test } from 'vitest';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { sameBytes } from '../terrain/helpers.ts';
import { button, cropPlacesOn, drag, field, landOn, openFolders, ready, recipeOf, UNSEEN, useSite } from './helpers.ts';

const site = useSite();

async function expectLandOfItsLink(page) {
  const [shown, made] = [await landOn(page), generate(resolveRecipe(await recipeOf(page)))];
  expect([shown.width, shown.height]).toEqual([made.width, made.height]);
  expect(sameBytes(shown.heights, made.heights)).toBe(true);
}

test('generated land is cropped by a box and in metres, keeps that over a reload, and leads back to the whole', async () => {
  const page = await site.open('preset=alps&size=513&fine-detail=noise', UNSEEN);
  await openFolders(page);
  await button(page, 'Crop by box').click();
  await page.waitForSelector('#crop-box[aria-pressed=true]');
  const at = await cropPlacesOn(page);
  await drag(page, at(0.6, 0.6), at(0.8, 0.7));
  await ready(page);
  const close = (value) => expect.closeTo(value, 2);
  expect(await recipeOf(page)).toMatchObject({
    fineDetail: 'erosion',
    crop: close(0.2),
    cropHeight: close(0.1),
    cropNorth: close(0.35),
  });
  await expectLandOfItsLink(page);

  await field(page, 'crop').fill('2.5 km');
  await field(page, 'crop').blur();
  await ready(page);
  await page.reload();
  await ready(page);
  expect(await page.textContent('#crop-note')).toMatch(/^It is 2,500 × [\d,]+ m, with samples 4.9 m apart.$/);
  await expectLandOfItsLink(page);

  await button(page, 'Whole map').click();
  await ready(page);
  expect(await recipeOf(page)).toMatchObject({ crop: 1, cropHeight: 0 });
});

test('a map that is large enough to share among workers has the library’s heights', async () => {
  const page = await site.open('preset=alps&size=2049&style=slope', UNSEEN);
  await expectLandOfItsLink(page);
});
