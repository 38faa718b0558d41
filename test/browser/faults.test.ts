import { expect, test } from 'vitest';
import { limitGpu, skipPreviews, slowGpu, watchResources } from '../../scripts/probes.js';
import {
  alertOf,
  canvasPicture,
  difference,
  downloadFrom,
  drag,
  dropFile,
  expectSamePicture,
  failed,
  field,
  follow,
  hideMessages,
  ready,
  recipeOf,
  SMALL,
  shareOfPixels,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test('a link with wrong values opens with the rest, and names each as text', async () => {
  const page = await site.open(`${SMALL}&seed=7&roughness=9&<b>x</b>=1`, UNSEEN);
  expect(await alertOf(page)).toMatch(/roughness cannot be “9”.*\n.*“<b>x<\/b>”/);
  expect(await recipeOf(page)).toMatchObject({ seed: 7, roughness: 0.5, size: 65 });

  await page.goto(site.link(`v=2&${SMALL}&volcanoes=3`));
  await expect.poll(() => alertOf(page)).toMatch(/newer Massif/);
  expect(page.url()).toContain('v=2&size=65&style=atlas&volcanoes=3');
});

test('a broken file gets a message, and the landscape stays', async () => {
  const page = await site.open(`${SMALL}&seed=7`, UNSEEN);
  await dropFile(page, 'cut.png', [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0]);
  await expect.poll(() => alertOf(page)).toMatch(/cut\.png could not be opened.*cut short/);
  expect((await recipeOf(page)).seed).toBe(7);
});

test('without WebGL2 the page says so and keeps the recipe', async () => {
  const page = await site.blank({ init: 'HTMLCanvasElement.prototype.getContext = () => null' });
  await page.goto(site.link('seed=7&size=65'));
  await failed(page);
  expect(await alertOf(page)).toMatch(/needs WebGL2/);
  expect((await recipeOf(page)).seed).toBe(7);
});

/** Serves the terrain worker with `sabotage(n)` run first, where n counts the workers started. */
async function withWorker(sabotage, fragment) {
  const page = await site.blank(UNSEEN);
  let started = 0;
  await page.route(/terrain\.worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `${sabotage(started++)};${await response.text()}`,
      headers: { 'content-type': 'text/javascript', 'cache-control': 'no-store' },
    });
  });
  await page.goto(site.link(fragment));
  return page;
}

test('a worker that crashes is replaced, and one that keeps crashing is reported', async () => {
  const once = await withWorker((n) => (n === 0 ? 'throw new Error("crash")' : ''), SMALL);
  await ready(once);
  const always = await withWorker(() => 'throw new Error("crash")', `${SMALL}&seed=7`);
  await failed(always);
  expect(await alertOf(always)).toMatch(/worker stopped/);
  expect((await recipeOf(always)).seed).toBe(7);
});

test('a failed allocation is reported, and a smaller size works', async () => {
  const stingy = `self.Float32Array = new Proxy(Float32Array, { construct(Real, [length, ...rest]) {
    if (length > 500000) throw new RangeError('Array buffer allocation failed');
    return new Real(length, ...rest);
  } })`;
  const page = await withWorker(() => stingy, 'size=1025&style=slope');
  await failed(page);
  expect(await alertOf(page)).toMatch(/not enough memory/);
  await field(page, 'size').selectOption('129');
  await ready(page);
  expect(await alertOf(page)).toBe('');
});

test('a lost context comes back with the same picture, shadows included', async () => {
  const page = await site.open('size=129&erosion=0.7&sun-elevation=12', { init: slowGpu, pixelRatio: 0.25 });
  const before = await canvasPicture(page);
  await page.evaluate(() => {
    window.loser = document.getElementById('view').getContext('webgl2').getExtension('WEBGL_lose_context');
    loser.loseContext();
  });
  await expect.poll(() => page.getByRole('status').innerText()).toMatch(/graphics card was reset/);
  await page.evaluate(() => loser.restoreContext());
  await ready(page);
  expectSamePicture(before, await canvasPicture(page));
});

test('size 4097 looks the same where textures end at 4096 and floats cannot be filtered', async () => {
  // This view spans the corner at which the four pages of heights meet.
  const fragment = 'size=4097&style=atlas&sea=0&zoom=8&elevation=70';
  const viewport = { width: 400, height: 400 };
  const open = (...init) =>
    site.open(fragment, { viewport, pixelRatio: 1, init: [slowGpu, skipPreviews, hideMessages, ...init] });
  const limited = await canvasPicture(await open(`(${limitGpu})(4096)`));
  expect(shareOfPixels(limited, ([red]) => Math.abs(red - limited.data[0]) > 8)).toBeGreaterThan(0.1);
  const page = await open();
  expect(difference(limited, await canvasPicture(page), 8)).toBeLessThan(0.001);
  await follow(page, `${fragment}&size=2049`);
  expect(difference(limited, await canvasPicture(page), 40)).toBeLessThan(0.01);
});

test('a slow GPU gets fewer pixels in motion, and all of them at rest', async () => {
  const page = await site.open(SMALL, { init: [...UNSEEN.init, watchResources], pixelRatio: 1 });
  await page.evaluate(() => probe.widths.splice(0));
  await drag(page, [300, 300], [200, 300], { steps: 10 });
  await ready(page);
  const widths = await page.evaluate(() => probe.widths);
  expect(widths[0]).toBeGreaterThan(0);
  expect(widths[0]).toBeLessThan(900);
  expect(widths.at(-1)).toBe(900);
});

test.each([/file\.worker/, /file-tasks/])(
  'a lost network is named when %s cannot be fetched, and a second try works',
  async (part) => {
    const page = await site.open(SMALL, UNSEEN);
    await page.route(part, (route) => route.abort('internetdisconnected'));
    await page.keyboard.press('p');
    await expect
      .poll(() => alertOf(page))
      .toMatch(/could not be saved\. A part of Massif could not be fetched over the network/);
    await page.unroute(part);
    expect((await downloadFrom(page, () => page.keyboard.press('p'))).name).toBe('massif-14.png');
  },
);

test('a dialog that could not be fetched says so, until a second try brings it', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await page.route(/export-dialog/, (route) => route.abort('internetdisconnected'));
  await page.keyboard.press('x');
  await expect.poll(() => alertOf(page)).toMatch(/^Exporting could not be loaded.*over the network/);
  await page.unroute(/export-dialog/);
  await page.keyboard.press('x');
  await page.getByRole('dialog', { name: 'Export' }).waitFor();
  expect(await alertOf(page)).toBe('');
});
