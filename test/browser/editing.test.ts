import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { skipDrawing, watchResources } from '../../scripts/probes.js';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import {
  button,
  canvasPicture,
  difference,
  drag,
  dragSlider,
  exported,
  field,
  openFolders,
  ready,
  recipeOf,
  SMALL,
  shareOfPixels,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test('the page opens on blue water, green hills and white snow, within the triangle budget, and then rests', async () => {
  const page = await site.open('', { init: watchResources });
  expect(await recipeOf(page)).toEqual(resolveRecipe({ preset: 'alps' }));
  const picture = await canvasPicture(page);
  expect(shareOfPixels(picture, ([r, g, b]) => b > r + 50 && b > g)).toBeGreaterThan(0.0005);
  expect(shareOfPixels(picture, ([r, g, b]) => g > r + 8 && g > b + 8)).toBeGreaterThan(0.03);
  expect(shareOfPixels(picture, ([r, g, b]) => Math.min(r, g, b) > 220)).toBeGreaterThan(0.002);
  const { draws, triangles } = await page.evaluate(() => ({ draws: probe.draws, triangles: probe.triangles }));
  expect(triangles).toBeLessThanOrEqual(400_000);
  await page.mouse.move(300, 300, { steps: 3 });
  await page.waitForTimeout(600);
  expect(await page.evaluate(() => probe.draws)).toBe(draws);
});

test('the address gives the same picture again, and each gesture is one step to undo', async () => {
  const page = await site.open('size=129');
  const start = await recipeOf(page);
  await dragSlider(page, 'roughness', 0.5, 0.7);
  await dragSlider(page, 'relief', 0.7, 0.8);
  await drag(page, [300, 300], [250, 320]);
  await field(page, 'seed').pressSequentially(' <b>Mont Blanc</b>');
  await page.keyboard.press('Enter');
  await ready(page);
  const edited = await recipeOf(page);
  expect(edited.seed).toContain('<b>Mont Blanc</b>');
  expect(Math.abs(edited.roughness - 0.7)).toBeLessThan(0.015);
  expect(Math.abs(Math.log(edited.relief) / Math.log(20000) - 0.8)).toBeLessThan(0.015);
  const picture = await canvasPicture(page);

  for (let step = 0; step < 4; step++) await page.keyboard.press('Control+z');
  expect(await recipeOf(page)).toEqual(start);
  expect(await button(page, 'Undo').isDisabled()).toBe(true);
  for (let step = 0; step < 4; step++) await button(page, 'Redo').click();
  expect(await recipeOf(page)).toEqual(edited);

  await page.reload();
  await ready(page);
  expect(difference(picture, await canvasPicture(page))).toBe(0);
});

test('at size 4097 a drag shows coarse levels, abandons stale work, and ends on the newest edit', async () => {
  const page = await site.open('size=4097&style=slope', { init: watchResources });
  expect(await page.evaluate(() => probe.triangles)).toBeLessThanOrEqual(400_000);
  await page.evaluate(() => probe.replies.splice(0));
  await dragSlider(page, 'roughness', 0.5, 0.6, 6);
  expect(await page.locator('#progress').isVisible()).toBe(true);
  expect(shareOfPixels(await canvasPicture(page), ([red]) => red > 60)).toBeGreaterThan(0.05);
  await ready(page);
  const { replies, job } = await page.evaluate(() => ({ replies: probe.replies, job: probe.requests.at(-1).job }));
  expect(replies.filter((reply) => reply.job === job).map(({ size }) => size)).toEqual([
    65, 257, 513, 1025, 2049, 4097,
  ]);
  expect(replies.filter(({ type }) => type === 'done').length).toBeLessThan(3);
  expect(await page.locator('#progress').isVisible()).toBe(false);
});

test('the panel hides what does not apply, and presets, dice and a typed address all work', async () => {
  const page = await site.open(SMALL);
  await openFolders(page);
  const visible = (...names) => Promise.all(names.map((name) => page.locator(`[data-parameter=${name}]`).isVisible()));
  expect(await visible('wrap', 'relief', 'shading', 'contours')).toEqual([true, true, false, true]);
  await button(page, 'LaTeX').click();
  expect(await visible('wrap', 'relief', 'shading', 'contours')).toEqual([false, false, true, false]);
  await page.getByRole('button', { name: 'Dice' }).click();
  expect((await recipeOf(page)).seed).not.toBe(14);
  await page.goto(site.link('preset=plasma'));
  await expect.poll(() => page.url()).toContain('generator=plasma');
  expect(await field(page, 'generator').inputValue()).toBe('plasma');
});

test('raising erosion from 0 takes the rivers model, whose last stages rerun alone and are not rerun for an export', async () => {
  const page = await site.open('size=513&style=plot', { init: [...UNSEEN.init, watchResources] });
  await dragSlider(page, 'erosion', 0.01, 0.6);
  await ready(page);
  expect((await recipeOf(page)).erosionModel).toBe('rivers');
  await page.evaluate(() => [probe.requests.splice(0), probe.replies.splice(0)]);
  await field(page, 'relief').fill('700');
  await ready(page);
  const { bytes } = await exported(page, 'png', {});
  expect(bytes.equals(await encode(generate(await recipeOf(page)), 'png'))).toBe(true);
  expect(
    await page.evaluate(() => [...probe.requests.map(({ mode }) => mode), ...probe.replies.map(({ type }) => type)]),
  ).toEqual(['full', 'done']);

  await site.visit(page, 'size=65&style=plot&erosion=0.5');
  await dragSlider(page, 'erosion', 0.5, 0.7);
  expect((await recipeOf(page)).erosionModel).toBe('uplift');
});

test.each([
  ['no-preference', true],
  ['reduce', false],
])('with motion at %s, whether new heights glide in is %s', async (reducedMotion, glides) => {
  /** Makes each frame seem to take 10 ms, however busy the machine, and notes each share of the old land that a frame keeps. */
  function watchGlide() {
    const gl = WebGL2RenderingContext.prototype;
    const { deleteSync, getUniformLocation, uniform1f } = gl;
    let frames = 0;
    performance.now = () => 10 * frames;
    gl.deleteSync = function (fence) {
      frames++;
      deleteSync.call(this, fence);
    };
    window.shares = [];
    gl.clientWaitSync = () => gl.ALREADY_SIGNALED;
    gl.getUniformLocation = function (program, name) {
      return Object.assign(getUniformLocation.call(this, program, name), { name });
    };
    gl.uniform1f = function (location, value) {
      if (location.name === 'uGlideShare') shares.push(value);
      uniform1f.call(this, location, value);
    };
  }
  const page = await site.open('size=33&style=plot', {
    init: [skipDrawing, watchGlide],
    reducedMotion,
    viewport: { width: 200, height: 260 },
  });
  for (let warming = 0; warming < 6; warming++) {
    await page.keyboard.press('n');
    await ready(page);
  }
  const shares = await page.evaluate(() => window.shares);
  expect([shares.some((share) => share > 0.05 && share < 0.95), shares.at(-1)]).toEqual([glides, 0]);
});

test('edited colour stops colour the land and go into the link', async () => {
  const page = await site.open(`size=33&style=plot&colormap=custom&stops=0:000000,1:000000`);
  await openFolders(page);
  await page.getByLabel('Colour of stop 2').fill('#ff00ff');
  await button(page, 'Add a stop').click();
  await ready(page);
  expect((await recipeOf(page)).stops).toBe('0:000000,0.5:800080,1:ff00ff');
  expect(shareOfPixels(await canvasPicture(page), ([r, g, b]) => r > 60 && b > 60 && g < 5)).toBeGreaterThan(0.03);
});
