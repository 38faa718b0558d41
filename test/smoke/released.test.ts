// What version 1 left in browsers, in other people's pages and in their programs. If one of these fails, the code is wrong.
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { slowGpu } from '../../scripts/probes.js';
import { fromLink } from '../../src/recipe/link.ts';
import {
  alertOf,
  button,
  embedded,
  landOn,
  pixel,
  ready,
  recipeOf,
  shareOfPixels,
  UNSEEN,
  useSite,
} from '../browser/helpers.ts';
import embed from '../fixtures/v1/embed.json';
import kept from '../fixtures/v1/indexed-db.json';
import storage from '../fixtures/v1/local-storage.json';
import stored from '../fixtures/v1/recipe.json';
import { digest } from '../pinned-cases.ts';

const site = useSite();

/** Runs in the page. In the fixture, a typed array is `{ typedArray, base64 }`, and `undefined` is `{ absent: true }`. */
function restoreDatabase({ name, version, store, records }) {
  function revive(value) {
    if (typeof value !== 'object' || value === null) return value;
    if (value.absent) return undefined;
    if (value.typedArray)
      return new window[value.typedArray](Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0)).buffer);
    if (Array.isArray(value)) return value.map(revive);
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, revive(part)]));
  }
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
      const table = opening.result.createObjectStore(store);
      for (const [key, record] of Object.entries(records)) table.put(revive(record), key);
    };
    opening.onsuccess = () => resolve(opening.result.close());
    opening.onerror = () => reject(opening.error);
  });
}

test('saved landscapes open whole, and land kept in IndexedDB has the same heights and place', async () => {
  const page = await site.blank(UNSEEN);
  await site.host(page, '');
  await page.evaluate(restoreDatabase, kept.database);
  await page.evaluate((items) => void Object.assign(localStorage, items), { ...storage, ...kept.localStorage });
  async function expectLand({ sha256, ...shape }) {
    await ready(page);
    const { heights, width, height, spacingX, spacingY, place } = await landOn(page);
    expect([digest(heights), { width, height, spacingX, spacingY, place }]).toEqual([sha256, shape]);
  }
  await page.goto(site.link(kept.byLink.fragment));
  await expectLand(kept.byLink.land);
  await page.getByText('Saved landscapes').click();
  await button(page, kept.saved.name).click();
  await expectLand(kept.saved.land);
  await button(page, 'My island').click();
  expect(await recipeOf(page)).toMatchObject(stored);
  expect(await alertOf(page)).toBe('');
});

test('the embed code shows the landscape alone, and links to the same scene in the studio', async () => {
  const page = await site.blank();
  await site.host(page, embed.code);
  const frame = await embedded(page);
  const studio = new URL(await frame.getByRole('link', { name: 'Open in Massif' }).getAttribute('href'));
  expect([studio.search, fromLink(studio.hash).recipe]).toMatchObject(['', embed.recipe]);
  expect([await frame.getByRole('button').count(), await alertOf(frame)]).toEqual([0, '']);
  const picture = decode(await frame.locator('canvas').screenshot());
  expect(shareOfPixels(picture, ([red, green, blue]) => red > 200 && green < 60 && blue < 60)).toBeGreaterThan(0.1);
});

test('a program written against massif/viewer still has the right types', () => {
  const flags = '--ignoreConfig --noEmit --strict --module nodenext --target es2022'.split(' ');
  const { status, stdout } = spawnSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', ...flags, 'test/fixtures/v1/viewer-program.ts'],
    { encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});

test('massif/viewer has its names, options and errors', async () => {
  const page = await site.blank({ init: slowGpu });
  await page.route('**/viewer/*.js', (route) =>
    route.fulfill({ path: `dist/viewer/${basename(route.request().url())}` }),
  );
  await site.host(page, '<div id="map" style="width:120px;height:80px"></div>');
  await page.addScriptTag({
    type: 'module',
    content: "import * as all from './viewer/index.js'; window.massif = all;",
  });
  await page.waitForFunction(() => window.massif);
  const { pictures, ...seen } = await page.evaluate(async () => {
    const element = document.getElementById('map');
    const errorOf = async (act) => (async () => act())().catch((error) => error.name);
    const viewer = massif.createViewer(element, { preset: 'latex', size: 17 });
    const states = [element.firstChild.dataset.state];
    await viewer.ready;
    await viewer.set({ seed: 7 });
    states.push(element.firstChild.dataset.state);
    const pictures = [];
    for (const options of [undefined, { width: 48 }, { height: 20, transparent: true, best: true }])
      pictures.push([...new Uint8Array(await (await viewer.screenshot(options)).arrayBuffer())]);
    const errors = [await errorOf(() => massif.createViewer(null)), await errorOf(() => viewer.set({ roughness: 7 }))];
    const { recipe } = viewer;
    const names = [Object.keys(massif), Object.keys(viewer)];
    viewer.dispose();
    errors.push(await errorOf(() => viewer.set({})));
    return { names, states, recipe, errors, pictures, left: element.children.length };
  });
  expect(seen).toMatchObject({
    names: [
      expect.arrayContaining(['createViewer']),
      expect.arrayContaining(['recipe', 'ready', 'set', 'screenshot', 'dispose']),
    ],
    states: ['working', 'ready'],
    recipe: { seed: 7, size: 17, style: 'plot' },
    errors: ['TypeError', 'RangeError', 'Error'],
    left: 0,
  });
  const shapes = pictures
    .map((bytes) => decode(Uint8Array.from(bytes)))
    .map((picture) => [picture.width, picture.height, pixel(picture, 0, 0)[3] === 0]);
  expect(shapes).toEqual([
    [60, 40, false],
    [48, 32, false],
    [30, 20, true],
  ]);
});
