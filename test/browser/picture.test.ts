import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { limitGpu, slowGpu, watchResources } from '../../scripts/probes.js';
import {
  button,
  canvasPicture,
  difference,
  follow,
  hideMessages,
  pixel,
  ready,
  savePicture,
  shareOfPixels,
  statusOf,
  useSite,
} from './helpers.ts';

const site = useSite();
const viewport = { width: 360, height: 280 };
const LAND = 'size=33&sun-elevation=15&zoom=2';

const refining = (page) => page.evaluate(() => 'refining' in document.body.dataset);
const frames = (page) => page.evaluate(() => probe.widths.length);
const refined = (page) => page.waitForSelector('body:not([data-refining])', { state: 'attached' });

async function show(page, fragment) {
  await follow(page, fragment);
  return canvasPicture(page);
}

function meanOf(picture, [left, top, right, bottom]) {
  const sums = [0, 0, 0];
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++) for (const n of [0, 1, 2]) sums[n] += pixel(picture, x, y)[n];
  return sums.map((sum) => sum / ((right - left) * (bottom - top)));
}

/** Every frame seems to take no time, as on a quick GPU. */
function stopClock() {
  performance.now = () => 0;
}

test('a quick GPU refines after it is ready, and then draws nothing', async () => {
  const page = await site.open(LAND, { viewport, init: [watchResources, stopClock, hideMessages] });
  const first = await frames(page);
  expect(await refining(page)).toBe(true);
  await refined(page);
  const last = await frames(page);
  expect(last - first).toBeGreaterThan(50);
  expect(await page.locator('body').getAttribute('data-state')).toBe('ready');
  await page.waitForTimeout(600);
  expect(await frames(page)).toBe(last);
});

test('a slow GPU refines only when asked, stops on input, and reaches the picture that best quality saves', async () => {
  const page = await site.open(LAND, { viewport, init: [watchResources, slowGpu, hideMessages] });
  const [before, plain] = [await frames(page), await canvasPicture(page)];
  await page.waitForTimeout(600);
  expect([await refining(page), await frames(page)]).toEqual([false, before]);

  await page.keyboard.press('r');
  await page.waitForFunction((count) => probe.widths.length > count + 3, before);
  await show(page, `${LAND}&haze=0.3`);
  expect(await refining(page)).toBe(false);
  expect((await frames(page)) - before).toBeLessThan(40);

  await show(page, LAND);
  await page.keyboard.press('r');
  await refined(page);
  const screen = await canvasPicture(page);
  const saving = page.waitForEvent('download');
  await page.evaluate(() => Object.assign(document.getElementById('picture-form').elements.best, { checked: true }));
  await page.keyboard.press('p');
  const saved = decode(Buffer.concat(await (await (await saving).createReadStream()).toArray()));
  expect(difference(screen, plain, 8)).toBeGreaterThan(0.01);
  expect(difference(screen, saved, 24)).toBeLessThan(0.003);
});

test('best quality shows progress and can be cancelled, and the default keeps to its time', async () => {
  const page = await site.open(LAND, { init: [watchResources, slowGpu] });
  await button(page, 'Picture size and background').click();
  await page.getByLabel('Best quality').check();
  await button(page, 'Save picture').click();
  await page.waitForFunction(() => document.querySelector('#notices progress')?.value > 0.02);
  await button(page, 'Cancel').click();
  await page.waitForTimeout(1500);
  const cancelled = await page.evaluate(() => probe.draws);
  await page.waitForTimeout(1500);
  expect(await page.evaluate(() => probe.draws)).toBe(cancelled);
  expect(await statusOf(page)).not.toMatch(/Sav/);

  // Each sample takes at least six draws, and there is time for only one.
  await savePicture(page, 900, 560);
  expect((await page.evaluate(() => probe.draws)) - cancelled).toBeLessThan(40);
});

test('exposure, clouds, fog and surroundings each show, and bytes give much the same light as floats', async () => {
  const low = 'size=65&sea=0&camera=fly&elevation=10';
  const page = await site.open(low, { viewport, init: [slowGpu, hideMessages] });
  const [plain, whole] = [await canvasPicture(page), [0, 0, viewport.width, viewport.height]];
  const white = (picture) => shareOfPixels(picture, (colour) => Math.min(...colour) > 190);
  expect(meanOf(await show(page, `${low}&exposure=-1`), whole)[1] / meanOf(plain, whole)[1]).toBeCloseTo(0.72, 1);
  const cloudy = await show(page, `${low}&clouds=0.6`);
  expect(difference(plain, cloudy, 24)).toBeGreaterThan(0.1);
  expect(white(await show(page, `${low}&fog=0.9`))).toBeGreaterThan(white(plain) + 0.03);
  expect(difference(plain, await show(page, `${low}&surroundings=true`), 24)).toBeGreaterThan(0.03);

  const inBytes = await site.open(`${low}&clouds=0.6`, {
    viewport,
    init: [slowGpu, hideMessages, `(${limitGpu})(4096)`],
  });
  expect(difference(cloudy, await canvasPicture(inBytes), 24)).toBeLessThan(0.02);
});

test('the first land is sketched while the shaders compile', async () => {
  function holdLandShader() {
    const gl = WebGL2RenderingContext.prototype;
    const { getExtension, getProgramParameter, shaderSource } = gl;
    const COMPLETION_STATUS = 0x91b1;
    gl.getExtension = function (name) {
      return name === 'KHR_parallel_shader_compile' ? {} : getExtension.call(this, name);
    };
    gl.shaderSource = function (shader, source) {
      window.holding ??= source.includes('leafSurface') || undefined;
      shaderSource.call(this, shader, source);
    };
    gl.getProgramParameter = function (program, name) {
      return name === COMPLETION_STATUS ? !window.holding : getProgramParameter.call(this, program, name);
    };
  }
  const page = await site.blank({ viewport, init: holdLandShader });
  await page.goto(site.link(LAND));
  await page.waitForFunction(() => window.holding);
  expect(shareOfPixels(await canvasPicture(page), ([red, green, blue]) => green > red && green > blue)).toBeGreaterThan(
    0.01,
  );
  expect(await page.locator('body').getAttribute('data-state')).toBe('working');
  await page.evaluate(() => Object.assign(window, { holding: false }));
  await ready(page);
});
