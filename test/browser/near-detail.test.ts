import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { slowGpu } from '../../scripts/probes.js';
import {
  alertOf,
  canvasPicture,
  expectSamePicture,
  idle,
  ready,
  SAVED_ONLY,
  savePicture,
  shareOfPixels,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();
const viewport = { width: 400, height: 300 };
const STANDING = 'preset=alps&size=513&camera=stand&surroundings=true&pan-east=-0.1&pan-north=0.1&azimuth=-60';

/** A hint takes room from the picture. */
async function pictureAtRest(page) {
  await page.$$eval('[aria-label=Dismiss]', (buttons) => buttons.map((dismiss) => dismiss.click()));
  await idle(page);
  await ready(page);
  return canvasPicture(page);
}

test('after a walk the screen shows what a reload shows', async () => {
  const page = await site.open(STANDING, { viewport, init: [slowGpu] });
  const start = page.url();
  await page.keyboard.down('w');
  await page.waitForTimeout(2500);
  await page.keyboard.up('w');
  await expect.poll(() => page.url()).not.toBe(start);
  const walked = await pictureAtRest(page);
  await page.reload();
  await ready(page);
  expectSamePicture(walked, await pictureAtRest(page));
});

test('a picture that is saved before the levels have come waits for them, and has no cracks', async () => {
  const page = await site.open('size=17&style=plot', { ...SAVED_ONLY, viewport });
  // Looking steeply down, the land fills the picture, and any crack would be transparent.
  const link = `${STANDING}&elevation=62&field-of-view=40&pan-up=0.008`;
  await page.evaluate((hash) => Object.assign(location, { hash }), link);
  await page.waitForSelector('body[data-state=working]', { state: 'attached' });
  const early = decode(await savePicture(page, 300, 300, { transparent: true }));
  await ready(page);
  expectSamePicture(early, decode(await savePicture(page, 300, 300, { transparent: true })));
  expect(shareOfPixels(early, ([, , , alpha = 255]) => alpha < 255)).toBe(0);
});

test('if its code cannot be fetched, the page says so and goes on without', async () => {
  const page = await site.blank({ ...UNSEEN, viewport });
  await page.route(/clipmap-cache/, (route) => route.abort());
  await site.visit(page, STANDING);
  expect(await alertOf(page)).toMatch(/could not be given near detail.*network/);
});

test('with clouds and near detail, no shader has more than the 16 samplers that every GPU allows', async () => {
  function countSamplers() {
    const gl = WebGL2RenderingContext.prototype;
    const { useProgram } = gl;
    const types = Object.getOwnPropertyNames(gl)
      .filter((name) => /SAMPLER_[23]D/.test(name))
      .map((name) => gl[name]);
    gl.useProgram = function (program) {
      const uniforms = Array.from({ length: this.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, n) =>
        this.getActiveUniform(program, n),
      );
      window.mostSamplers = Math.max(
        window.mostSamplers ?? 0,
        uniforms.filter(({ type }) => types.includes(type)).length,
      );
      useProgram.call(this, program);
    };
  }
  const page = await site.open(`${STANDING}&clouds=0.4`, { viewport, init: [...UNSEEN.init, countSamplers] });
  expect(await page.evaluate('mostSamplers')).toBe(16);
});
