// Saved landscapes outlive a browser that erases its storage.
import { unzipSync, zipSync } from 'fflate';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { lopsided } from '../formats/helpers.ts';
import {
  alertOf,
  button,
  downloadFrom,
  dropFile,
  landOn,
  openFile,
  recipeOf,
  SMALL,
  saveAs,
  statusOf,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test.each([
  [true, /has agreed to keep them/],
  [false, /may erase them: Safari does so after a week/],
])('saving asks for persistent storage, and the page says that the answer was %s', async (answer, note) => {
  const init = [
    ...UNSEEN.init,
    `window.asked = 0; navigator.storage.persist = async () => { asked++; return ${answer} }`,
  ];
  const page = await site.open(SMALL, { init });
  expect(await page.evaluate(() => asked)).toBe(0);
  await saveAs(page, 'Mine');
  await expect.poll(() => page.locator('#saved').innerText()).toMatch(note);
  expect(await page.evaluate(() => asked)).toBe(1);
});

test('one file brings every landscape to another browser, with its imported land, and replaces none there', async () => {
  const page = await site.open(`${SMALL}&seed=7`, UNSEEN);
  await saveAs(page, 'Mine');
  await openFile(page, 'hill.tif', await encode(lopsided(), 'tif'));
  await saveAs(page, 'Hill');
  const { name, bytes } = await downloadFrom(page, () => button(page, 'Save all to a file').click());
  expect(name).toBe('massif-landscapes.massif');

  const other = await site.open(`${SMALL}&seed=8`, { ...UNSEEN, profile: 'other' });
  await saveAs(other, 'Mine');
  const entries = unzipSync(bytes);
  Object.values(entries)[1][40] ^= 1;
  await dropFile(other, name, zipSync(entries));
  await expect.poll(() => alertOf(other)).toMatch(/could not be opened. The land from hill.tif is damaged/);
  await dropFile(other, name, bytes);
  await expect.poll(() => statusOf(other)).toMatch(/Added 2 landscapes/);
  await dropFile(other, 'renamed.zip', bytes);
  await expect.poll(() => statusOf(other)).toMatch(/Every landscape in renamed.zip is already/);
  expect(await other.locator('#saved li').allInnerTexts()).toEqual(['Hill', 'Mine', 'Mine 2']);
  await button(other, 'Mine 2').click();
  expect((await recipeOf(other)).seed).toBe(7);
  await button(other, 'Hill').click();
  expect((await landOn(other)).heights).toEqual(lopsided().heights);
});
