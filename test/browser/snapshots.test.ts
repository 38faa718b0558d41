// A save is of what was there when it was pressed.
import { readFile } from 'node:fs/promises';
import { decode as decodePng } from 'fast-png';
import { generate } from 'massif';
import { decode, encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { watchResources } from '../../scripts/probes.js';
import { fromLink } from '../../src/recipe/link.ts';
import { largestGap, lopsided } from '../formats/helpers.ts';
import {
  alertOf,
  button,
  chooseToSave,
  downloadFrom,
  expectSamePicture,
  follow,
  openFile,
  ready,
  SAVED_ONLY,
  SMALL,
  saveBetweenDice,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test.each([
  ['land', SMALL],
  ['a step', `${SMALL}&step=5`],
])('a screenshot of %s that is still being built is not of what comes after', async (_, fragment) => {
  const page = await site.open(`${fragment}&picture=160x120`, SAVED_ONLY);
  const { link, name, bytes } = await saveBetweenDice(page, '#screenshot');
  const { recipe } = fromLink(link);
  expect([name, (await decode(bytes)).recipe]).toEqual([expect.stringContaining(`massif-${recipe.seed}`), recipe]);
  await follow(page, link);
  const again = await downloadFrom(page, () => button(page, 'Screenshot').click());
  expectSamePicture(decodePng(bytes), decodePng(again.bytes));
});

test('so is an export in a lesson, whose workers end with it', async () => {
  const page = await site.open(`${SMALL}&erosion=0.5&erosion-model=rivers&step=2`, {
    init: [...UNSEEN.init, watchResources],
  });
  await chooseToSave(page, 'All formats');
  await page.getByLabel('Format').selectOption('tif');
  await page.locator('#export-options input[placeholder$="65"]').first().waitFor();
  const workers = await page.evaluate(() => probe.workers);
  const { link, bytes } = await saveBetweenDice(page, '#export-form .primary');
  expect(largestGap((await decode(bytes)).heightfield.heights, generate(fromLink(link).recipe).heights)).toBe(0);
  await ready(page);
  expect(await page.evaluate(() => probe.workers)).toBe(workers);
});

test('so are a poster and a clip', async () => {
  const page = await site.open(SMALL, SAVED_ONLY);
  async function fillPoster() {
    await chooseToSave(page, 'Poster');
    await page.getByLabel('Dots per inch').fill('20');
  }
  await fillPoster();
  const poster = await saveBetweenDice(page, '#poster-dialog .primary');
  await follow(page, poster.link);
  await fillPoster();
  expectSamePicture(
    decodePng(poster.bytes),
    decodePng((await downloadFrom(page, () => button(page, 'Save poster').click())).bytes),
  );

  await follow(page, 'size=17&style=slope');
  async function fillClip() {
    await chooseToSave(page, 'Video');
    const dialog = page.getByRole('dialog', { name: 'Video' });
    await dialog.getByLabel('Seconds').fill('1');
    await dialog.getByLabel('Format').selectOption('GIF');
    await dialog.getByLabel('Size').selectOption('180p');
  }
  await fillClip();
  const clip = await saveBetweenDice(page, 'dialog[aria-label=Video] .primary');
  await follow(page, clip.link);
  await fillClip();
  const again = await downloadFrom(page, () => button(page, 'Save video').click());
  expect([again.name, again.bytes.equals(clip.bytes)]).toEqual([clip.name, true]);
});

test('several saves that are overtaken all arrive, except one that is cancelled', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  const seeds = await page.evaluate(() => {
    const pressed = [0, 1, 2, 3].map(() => {
      for (const id of ['dice', 'screenshot']) document.getElementById(id).click();
      return Number(new URLSearchParams(location.hash).get('seed'));
    });
    document.querySelectorAll('#notices progress + button')[1].click();
    return pressed.toSpliced(1, 1);
  });
  await expect.poll(() => downloads.length).toBe(3);
  const saved = await Promise.all(
    downloads.map(async (each) => (await decode(await readFile(await each.path()))).recipe.seed),
  );
  expect([saved.sort(), await alertOf(page)]).toEqual([seeds.sort(), '']);
  expect(await page.getByRole('status').getByRole('progressbar').count()).toBe(0);
});

test('Copy embed code copies nothing once the land comes from a file', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await button(page, 'Copy link').click();
  await button(page, 'Copy embed code').waitFor();
  await openFile(page, 'hill.tif', await encode(lopsided(), 'tif'));
  await button(page, 'Copy embed code').click();
  expect(await alertOf(page)).toMatch(/Nothing was copied.*hill\.tif/);
  expect(await page.evaluate(() => navigator.clipboard.readText())).not.toContain('iframe');
});
