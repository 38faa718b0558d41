import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { limitGpu, skipPreviews, slowGpu, watchResources } from '../../scripts/probes.js';
import {
  boxOf,
  button,
  canvasPixels,
  chooseToSave,
  difference,
  downloadFrom,
  dropFile,
  expectSamePicture,
  idle,
  pixel,
  ready,
  recipeOf,
  SAVED_ONLY,
  SMALL,
  savePicture,
  shareOfPixels,
  useSite,
} from './helpers.ts';

const site = useSite();

test('Screenshot saves the window without the panel, and dropping the file restores the scene', async () => {
  const page = await site.open(`${SMALL}&seed=${encodeURIComponent('../富士 山?')}&azimuth=70&zoom=1.1`);
  const [recipe, picture] = [await recipeOf(page), await canvasPixels(page)];
  const { name, bytes } = await downloadFrom(page, () => page.getByRole('button', { name: 'Screenshot' }).click());
  expect(name).toBe('massif-富士-山.png');
  const saved = decode(bytes);
  expect([saved.width, saved.height]).toEqual([450, 280]);
  expect(difference(saved, picture, 24)).toBeLessThan(0.003);

  await button(page, 'LaTeX').click();
  await dropFile(page, name, bytes);
  await expect.poll(() => recipeOf(page)).toEqual(recipe);
  await ready(page);
  expectSamePicture(picture, await canvasPixels(page));
});

const LAKE =
  'v=1&seed=5&relief=2900&sea=0&erosion=0.85&size=513&extent=20000&altitude=600&features=2&sediment=0.35&rivers=0.4&azimuth=25&elevation=0&zoom=14.778&pan-east=0.370492&pan-north=-0.301214&pan-up=-0.002193';

test('a close view is saved as the window shows it, and another size as its outline shows it', async () => {
  const page = await site.open(LAKE, { init: [slowGpu, skipPreviews] });
  const saved = decode((await downloadFrom(page, () => button(page, 'Screenshot').click())).bytes);
  expect(difference(saved, await canvasPixels(page), 24)).toBeLessThan(0.02);
  expect(await page.locator('#picture-frame').isVisible()).toBe(false);

  await page.addStyleTag({ content: '#free { width: 540px; height: 452px; margin: 0 }' });
  // The room is 270 × 226 of the canvas's pixels here, so these fall on whole ones.
  for (const [width, height] of [
    [270, 150],
    [100, 226],
  ]) {
    const picture = decode(await savePicture(page, width, height));
    await ready(page);
    const [outline, screen] = [await boxOf(page, '#picture-frame'), await canvasPixels(page)];
    expect([outline.width, outline.height]).toEqual([2 * width, 2 * height]);
    const differs = (colour, x, y) =>
      pixel(screen, outline.x / 2 + x, outline.y / 2 + y).some((value, n) => Math.abs(value - colour[n]) > 24);
    expect(shareOfPixels(picture, differs)).toBeLessThan(0.03);
  }
  await page.locator('#drop-frame').click();
  expect(await page.locator('#picture-frame').isVisible()).toBe(false);
});

test('a transparent picture has clear corners and soft edges', async () => {
  const picture = decode(await savePicture(await site.open('size=65', SAVED_ONLY), 321, 201, { transparent: true }));
  expect([pixel(picture, 0, 0)[3], pixel(picture, 160, 100)[3]]).toEqual([0, 255]);
  expect(shareOfPixels(picture, ([, , , alpha]) => alpha > 0 && alpha < 255)).toBeGreaterThan(0.002);
});

/** A tile is no longer than `window.tileSide`. */
function limitTiles() {
  const { getParameter } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getParameter = function (name) {
    return (name === this.MAX_RENDERBUFFER_SIZE && window.tileSide) || getParameter.call(this, name);
  };
}

test('a picture drawn in tiles has no seams, in either quality', async () => {
  const page = await site.open('size=129&erosion=0.7&extent=4000&relief=700&zoom=3.5&clouds=0.3', {
    ...SAVED_ONLY,
    init: [slowGpu, `(${limitGpu})(4096)`, limitTiles, watchResources],
  });
  const [width, height] = [274, 154];
  /** Gives the picture, and the number of draws that it took. */
  async function save(tileSide, best) {
    await idle(page);
    await page.evaluate((side) => (Object.assign(window, { tileSide: side }).probe.draws = 0), tileSide);
    return [decode(await savePicture(page, width, height, { best })), await page.evaluate(() => probe.draws)];
  }
  for (const best of [false, true]) {
    const [[whole, drawsWhole], [tiled, drawsTiled]] = [await save(4096, best), await save(128, best)];
    expect(drawsTiled).toBeGreaterThan(drawsWhole);
    const differs = (colour, x, y) => pixel(tiled, x, y).some((value, n) => Math.abs(value - colour[n]) > 16);
    const onSeam = (x, y) => [91, 92, 183, 184].includes(x) || y === 77 || y === 78;
    expect(shareOfPixels(whole, differs)).toBeLessThan(0.001);
    expect(shareOfPixels(whole, (colour, x, y) => onSeam(x, y) && differs(colour, x, y)) * width * height).toBeLessThan(
      6,
    );
  }
});

test('8K is saved whole, and a size past the limit is refused', async () => {
  const page = await site.open('size=17&style=plot&shading=flat', SAVED_ONLY);
  await chooseToSave(page, 'Picture');
  await page.getByLabel('Width in pixels').fill('16384');
  await page.getByLabel('Height in pixels').fill('16384');
  expect(await page.getByLabel('Height in pixels').evaluate((input) => input.validationMessage)).toMatch(
    /at most 134 million/,
  );
  await page.locator('#picture-form select').selectOption('7680x4320');
  const picture = decode((await downloadFrom(page, () => button(page, 'Save picture').click())).bytes);
  expect([picture.width, picture.height]).toEqual([7680, 4320]);
  expect(pixel(picture, 7679, 4319)).toEqual([255, 255, 255]);
  expect(pixel(picture, 3840, 2400)).not.toEqual([255, 255, 255]);
});
