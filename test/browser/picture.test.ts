import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { holdGpu, limitGpu, skipDrawing, skipPreviews, slowGpu, watchResources } from '../../scripts/probes.js';
import {
  button,
  canvasPicture,
  canvasPixels,
  chooseToSave,
  difference,
  downloadFrom,
  follow,
  hideMessages,
  idle,
  pixel,
  ready,
  shareOfPixels,
  statusOf,
  UNSEEN,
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

/** Notes each change of the page's state, with the number of frames drawn by then. */
function logStates() {
  window.states = [];
  new MutationObserver(() => {
    const state = `${document.body.dataset.state}${'refining' in document.body.dataset ? ', refining' : ''}`;
    if (state !== states.at(-1)?.state) states.push({ state, frames: probe.widths.length });
  }).observe(document, { subtree: true, attributeFilter: ['data-state', 'data-refining'] });
}

const gpuHeld = (page) => page.waitForFunction(() => gpuHold.held);
const releaseGpu = (page) => page.evaluate(() => gpuHold.release());

test('a quick GPU refines after it is ready, and then draws nothing', async () => {
  const init = [skipDrawing, watchResources, stopClock, logStates, hideMessages];
  const page = await site.open(LAND, { viewport, init });
  await idle(page);
  const [first, last] = await page.evaluate(() => states.slice(-2));
  expect([first.state, last.state]).toEqual(['ready, refining', 'ready']);
  expect(last.frames - first.frames).toBeGreaterThan(50);
  expect(await frames(page)).toBe(last.frames);
});

test('a slow GPU refines only when asked, and stops on input', async () => {
  const page = await site.open(LAND, { viewport, init: [...UNSEEN.init, watchResources, holdGpu, hideMessages] });
  const before = await frames(page);
  await idle(page);
  expect([await refining(page), await frames(page)]).toEqual([false, before]);

  await page.evaluate((count) => Object.assign(gpuHold, { when: () => probe.widths.length === count }), before + 4);
  await page.keyboard.press('r');
  await gpuHeld(page);
  expect(await refining(page)).toBe(true);
  await page.keyboard.press('ArrowLeft');
  await releaseGpu(page);
  await idle(page);
  // After the four samples, the turn takes one frame in motion and one at rest.
  expect([await refining(page), await frames(page)]).toEqual([false, before + 4 + 2]);
});

test('refining reaches the picture that best quality saves', async () => {
  const page = await site.open(`${LAND}&picture-best=true`, { viewport, init: [slowGpu, hideMessages] });
  const plain = await canvasPixels(page);
  await page.keyboard.press('r');
  await refined(page);
  const screen = await canvasPixels(page);
  const saved = decode((await downloadFrom(page, () => page.keyboard.press('p'))).bytes);
  expect(difference(screen, plain, 8)).toBeGreaterThan(0.01);
  expect(difference(screen, saved, 24)).toBeLessThan(0.003);
});

test('best quality shows progress and can be cancelled, and the default keeps to its time', async () => {
  const page = await site.open(LAND, { init: [...UNSEEN.init, watchResources, holdGpu] });
  const draws = () => page.evaluate(() => probe.draws);
  async function save(best) {
    await chooseToSave(page, 'Picture');
    await page.getByLabel('Best quality').setChecked(best);
    await button(page, 'Save picture').click();
  }
  await page.evaluate(() =>
    Object.assign(gpuHold, { when: () => document.querySelector('#notices progress')?.value > 0.02 }),
  );
  await save(true);
  await gpuHeld(page);
  const cancelled = await draws();
  await button(page, 'Cancel').click();
  await releaseGpu(page);
  await idle(page);
  expect(await draws()).toBe(cancelled);
  expect(await statusOf(page)).not.toMatch(/Sav/);

  // A sample takes at least six draws, and there is time for only one.
  await downloadFrom(page, () => save(false));
  expect(Math.floor(((await draws()) - cancelled) / 6)).toBe(1);
});

test('exposure, clouds, fog and surroundings each show, and bytes give much the same light as floats', async () => {
  const low = 'size=65&sea=0&camera=fly&elevation=10';
  const page = await site.open(low, { viewport, init: [slowGpu, skipPreviews, hideMessages] });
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

test('a placeholder shows the first land while the shaders compile', async () => {
  /** Shaders that come after the first frame stay unfinished while `holding` is true. */
  function holdLaterShaders() {
    const gl = WebGL2RenderingContext.prototype;
    const { getExtension, getProgramParameter, shaderSource } = gl;
    const COMPLETION_STATUS = 0x91b1;
    gl.getExtension = function (name) {
      return name === 'KHR_parallel_shader_compile' ? {} : getExtension.call(this, name);
    };
    gl.shaderSource = function (shader, source) {
      window.holding ??= probe.widths.length > 0 || undefined;
      shaderSource.call(this, shader, source);
    };
    gl.getProgramParameter = function (program, name) {
      return name === COMPLETION_STATUS ? !window.holding : getProgramParameter.call(this, program, name);
    };
  }
  const page = await site.blank({ viewport, init: [slowGpu, watchResources, holdLaterShaders] });
  await page.goto(site.link(LAND));
  await page.waitForFunction(() => window.holding);
  expect(shareOfPixels(await canvasPicture(page), ([red, green, blue]) => green > red && green > blue)).toBeGreaterThan(
    0.01,
  );
  expect(await page.locator('body').getAttribute('data-state')).toBe('working');
  await page.evaluate(() => Object.assign(window, { holding: false }));
  await ready(page);
});
