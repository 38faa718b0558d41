import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { skipPreviews, slowGpu, watchResources } from '../../scripts/probes.js';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import {
  button,
  canvasPicture,
  drag,
  dragSlider,
  expectSamePicture,
  expectTriangleBudget,
  exported,
  field,
  follow,
  hideMessages,
  idle,
  openFolders,
  ready,
  recipeOf,
  shareOfPixels,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();

test('the page opens on blue water, green hills and white snow, within the triangle budget, and then rests', async () => {
  const page = await site.open('', { init: [slowGpu, skipPreviews, watchResources] });
  expect(await recipeOf(page)).toEqual(resolveRecipe({ preset: 'alps' }));
  const picture = await canvasPicture(page);
  expect(shareOfPixels(picture, ([r, g, b]) => b > r + 50 && b > g)).toBeGreaterThan(0.0005);
  expect(shareOfPixels(picture, ([r, g, b]) => g > r + 8 && g > b + 8)).toBeGreaterThan(0.03);
  expect(shareOfPixels(picture, ([r, g, b]) => Math.min(r, g, b) > 220)).toBeGreaterThan(0.002);
  await expectTriangleBudget(page, 50_000);
  const draws = await page.evaluate(() => probe.draws);
  await page.mouse.move(300, 300, { steps: 3 });
  await idle(page);
  expect(await page.evaluate(() => probe.draws)).toBe(draws);
});

test('the address gives the same picture again, and each gesture is one step to undo', async () => {
  const page = await site.open('size=129', { init: [slowGpu, skipPreviews], pixelRatio: 0.25 });
  const start = await recipeOf(page);
  await openFolders(page);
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
  expectSamePicture(picture, await canvasPicture(page));
});

/** The worker that does the full runs hears nothing until `releaseFullRuns()`, and then all of it at once. */
function holdFullRuns() {
  const { postMessage } = Worker.prototype;
  const held = [];
  Worker.prototype.postMessage = function (...values) {
    if (window.releaseFullRuns && (values[0].mode === 'full' || held[0]?.[0] === this)) held.push([this, values]);
    else postMessage.apply(this, values);
  };
  window.releaseFullRuns = () => {
    window.releaseFullRuns = undefined;
    for (const [worker, values] of held) postMessage.apply(worker, values);
  };
}

test('at size 4097 a drag shows coarse levels, abandons stale work, and ends on the newest edit', async () => {
  const page = await site.blank({ init: [slowGpu, holdFullRuns, watchResources] });
  const fullRunAsked = () => page.waitForFunction(() => probe.requests.at(-1)?.mode === 'full');
  await page.goto(site.link('size=4097&style=slope'));
  await fullRunAsked();
  await dragSlider(page, 'roughness', 0.5, 0.6, 6);
  await fullRunAsked();
  await idle(page);
  expect(await page.locator('#progress').isVisible()).toBe(true);
  expect(shareOfPixels(await canvasPicture(page), ([red]) => red > 60)).toBeGreaterThan(0.05);
  await page.evaluate(() => releaseFullRuns());
  await ready(page);
  const { replies, job } = await page.evaluate(() => ({ replies: probe.replies, job: probe.requests.at(-1).job }));
  expect(replies.filter((reply) => reply.job === job).map(({ size }) => size)).toEqual([
    65, 257, 513, 1025, 2049, 4097,
  ]);
  expect(replies.filter(({ type }) => type === 'done').map((reply) => reply.job)).toEqual([job]);
  expect(await page.locator('#progress').isVisible()).toBe(false);
  await expectTriangleBudget(page, 50_000);
});

test('raising erosion from 0 takes the rivers model, whose last stages rerun alone and are not rerun for an export', async () => {
  const page = await site.open('size=513&style=plot', { init: [...UNSEEN.init, watchResources] });
  await dragSlider(page, 'erosion', 0.01, 0.6, 1);
  await ready(page);
  expect((await recipeOf(page)).erosionModel).toBe('rivers');
  await page.evaluate(() => [probe.requests.splice(0), probe.replies.splice(0)]);
  await openFolders(page);
  await field(page, 'relief').fill('700');
  await ready(page);
  const { bytes } = await exported(page, 'png', {});
  expect(bytes.equals(await encode(generate(await recipeOf(page)), 'png'))).toBe(true);
  expect(
    await page.evaluate(() => [...probe.requests.map(({ mode }) => mode), ...probe.replies.map(({ type }) => type)]),
  ).toEqual(['full', 'done']);

  await follow(page, 'size=65&style=plot&erosion=0.5');
  await dragSlider(page, 'erosion', 0.5, 0.7);
  expect((await recipeOf(page)).erosionModel).toBe('uplift');
});

/** Makes each frame seem to take 10 ms, however busy the machine, and notes a checksum of each frame's pixels. */
function watchFrames() {
  const gl = WebGL2RenderingContext.prototype;
  const { drawElements } = gl;
  let frames = 0;
  performance.now = () => 10 * frames;
  window.checksums = [];
  gl.drawElements = function (...values) {
    drawElements.apply(this, values);
    if (this.getParameter(this.FRAMEBUFFER_BINDING)) return;
    const pixels = new Uint8Array(4 * this.canvas.width * this.canvas.height);
    this.readPixels(0, 0, this.canvas.width, this.canvas.height, this.RGBA, this.UNSIGNED_BYTE, pixels);
    checksums.push(pixels.reduce((sum, value) => (Math.imul(sum, 31) + value) | 0));
    frames++;
  };
}

test('new heights morph in, unless motion is reduced, and end on the same picture either way', async () => {
  const LOOK = 'size=33&style=plot';
  const page = await site.open(LOOK, { init: [watchFrames, hideMessages], viewport: { width: 200, height: 320 } });
  async function picturesOnTheWay(reducedMotion) {
    await page.emulateMedia({ reducedMotion });
    await follow(page, `${LOOK}&seed=1`);
    await page.evaluate(() => checksums.splice(0));
    await follow(page, `${LOOK}&seed=2`);
    return page.evaluate(() => [...new Set(checksums)]);
  }
  const morphing = await picturesOnTheWay('no-preference');
  expect(morphing.length).toBeGreaterThan(8);
  expect(await picturesOnTheWay('reduce')).toEqual([morphing.at(-1)]);
});
