import { findViews } from 'massif';
import { expect, test } from 'vitest';
import { button, ready, recipeOf, statusOf, UNSEEN, useSite } from '../browser/helpers.ts';
import { sharedMap } from '../terrain/helpers.ts';

const site = useSite();
const viewsOf = (seed) => findViews(sharedMap({ preset: 'island', size: 65, seed }));

async function press(page, name) {
  await button(page, name).click();
  await ready(page);
  return recipeOf(page);
}

test('Find a view gives the library’s views in turn, follows a new seed, and goes back by Undo or to the block', async () => {
  const page = await site.open('preset=island&size=65&seed=5&azimuth=40&style=atlas', UNSEEN);
  const block = await recipeOf(page);
  const [first, second] = viewsOf(5);
  expect(await button(page, 'Back to block').isVisible()).toBe(false);
  expect(await press(page, 'Find a view')).toMatchObject({ ...first, style: 'natural' });
  expect(await press(page, 'Find a view')).toMatchObject(second);
  const rolled = await press(page, 'New seed');
  expect(rolled).toMatchObject(viewsOf(rolled.seed)[0]);
  expect(await press(page, 'Undo')).toMatchObject({ ...second, seed: 5 });
  expect(await press(page, 'Undo')).toMatchObject(first);
  await page.reload();
  expect(await press(page, 'Back to block')).toEqual(block);
});

test('open sea has no view, and says so', async () => {
  const page = await site.open('preset=blank&size=33', UNSEEN);
  const before = await recipeOf(page);
  expect(await press(page, 'Find a view')).toEqual(before);
  expect(await statusOf(page)).toMatch(/no land to look at/);
  expect(await button(page, 'Undo').isDisabled()).toBe(true);
});
