// Work that is too long or too large, and the export options that fix a scale.
import { readFileSync } from 'node:fs';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { costlyRecipe } from '../../bench/costly-recipes.ts';
import { toFragment } from '../../src/recipe/link.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import {
  alertOf,
  button,
  canvasPicture,
  chooseToSave,
  dropFile,
  exported,
  failed,
  follow,
  landOn,
  openFile,
  ready,
  recipeOf,
  SMALL,
  shareOfPixels,
  statusOf,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();
const fixture = (name) => readFileSync(`test/fixtures/field-cases/${name}`);

/** One step of it takes minutes. */
const ENDLESS = toFragment(
  resolveRecipe(
    costlyRecipe(
      { tool: 'road', path: 'zigzag', strokes: 1, radius: 0.004, wrap: true, model: 'none', settings: 0 },
      0.1,
    ),
  ),
);

/** The tests let no timer of five seconds or more fire, and Cancel is offered after six. */
function hurryTheOffer() {
  const { setTimeout: start } = window;
  window.setTimeout = (callback, delay) => start(callback, delay === 6000 ? 500 : delay);
}

test('a link whose land takes minutes can be cancelled, tried again, and left for another', async () => {
  const page = await site.blank({ init: [...UNSEEN.init, hurryTheOffer] });
  await page.goto(site.link(ENDLESS));
  await page.getByRole('status').getByRole('button', { name: 'Cancel' }).click();
  await failed(page);
  expect(await alertOf(page)).toContain('It was cancelled');
  await expect.poll(() => page.workers().length).toBe(0);
  await button(page, 'Try again').click();
  await expect.poll(() => page.workers().length).toBe(2);
  await follow(page, SMALL);
  expect([(await landOn(page)).width, await alertOf(page)]).toEqual([65, '']);
});

test('the dialog warns of an export that may not fit, and a pack comes whole from its parts', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const dialog = page.getByRole('dialog');
  await chooseToSave(page, 'All formats');
  await dialog.getByLabel('Format').selectOption('zip');
  await dialog.getByLabel('Engine').selectOption('unreal');
  await dialog.getByLabel('Width').fill('8129');
  await expect.poll(() => dialog.innerText()).toMatch(/needs about 1\.\d GB of memory/);
  await dialog.getByLabel('Width').fill('1009');
  expect(await dialog.innerText()).not.toContain('GB');
  await button(page, 'Close').click();
  const { bytes } = await exported(page, 'zip', { 'Most trees': 10 });
  expect(bytes.equals(await encode(generate(await recipeOf(page)), 'unreal.zip', { width: 1009, maxTrees: 10 }))).toBe(
    true,
  );
});

test('a lowest height of 0 is taken, and options that clash are refused in the dialog', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const { bytes } = await exported(page, 'png', { 'Lowest height': 0, 'Highest height': 9000, Spacing: 200 });
  expect((await decode(bytes)).heightfield).toMatchObject({ width: 51, spacingX: 200 });
  expect(await statusOf(page)).toMatch(/Land below 0 m was clipped.*0 is 0 m and 65535 is 9000 m/);
  await chooseToSave(page, 'All formats');
  const highest = page.getByLabel('Highest height');
  expect(await page.getByRole('dialog').innerText()).toMatch(
    /The land runs from -\d+ to \d+ m, so some will be clipped/,
  );
  await highest.fill('-5');
  expect(await highest.evaluate((input) => input.validationMessage)).toContain('must be above the lowest');
  await page
    .getByRole('dialog')
    .getByLabel(/^Layer/)
    .selectOption('colour');
  expect([await highest.isVisible(), await highest.evaluate(({ form }) => form.checkValidity())]).toEqual([
    false,
    true,
  ]);
});

test('the page offers to make missing samples sea and to fill zeros, and refuses a damaged zip', async () => {
  const page = await site.open(SMALL, UNSEEN);
  for (const [name, answer, note, lowest] of [
    ['sea-missing.tif', 'Make them sea', 'were made sea', 0],
    ['zero-edge.tif', 'Fill them in', 'were filled in', 3000],
  ]) {
    await openFile(page, name, fixture(name));
    await button(page, answer).click();
    await expect.poll(() => statusOf(page)).toContain(note);
    await ready(page);
    expect(Math.min(...(await landOn(page)).heights)).toBe(lowest);
  }
  await dropFile(page, 'bad-checksum.zip', fixture('bad-checksum.zip'));
  await expect.poll(() => alertOf(page)).toContain('a checksum is wrong');
});

test('a friend who opens that link with the file can make its sea too, and keeps the scene', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await openFile(page, 'sea-missing.tif', fixture('sea-missing.tif'));
  await button(page, 'Make them sea').click();
  await expect.poll(() => statusOf(page)).toContain('were made sea');
  const link = `${page.url()}&peaks=0.5`;
  const friend = await site.blank({ ...UNSEEN, profile: 'friend' });
  await friend.goto(link);
  await failed(friend);
  await dropFile(friend, 'sea-missing.tif', fixture('sea-missing.tif'));
  await expect.poll(() => statusOf(friend)).toContain('has other heights');
  await button(friend, 'Make them sea').click();
  await expect.poll(() => statusOf(friend)).not.toMatch(/has other heights|Opening/);
  expect([(await recipeOf(friend)).peaks, (await landOn(friend)).heights[0]]).toEqual([0.5, 0]);
});

test('a flat sea is blue water, and not all surf', async () => {
  const page = await site.open('size=17');
  await openFile(page, 'sea-zero.tif', fixture('sea-zero.tif'));
  const picture = await canvasPicture(page);
  expect(shareOfPixels(picture, ([red, , blue]) => blue > 2 * red)).toBeGreaterThan(0.04);
});
