import { mkdirSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { skipDrawing, slowGpu } from '../../scripts/probes.js';
import { downloadFrom, openSite, ready, type Site, visit } from '../../scripts/site-driver.ts';
import { fromLink } from '../../src/recipe/link.ts';

export { downloadFrom, ready, savePicture } from '../../scripts/site-driver.ts';

/** Quick to build and to draw. */
export const SMALL = 'size=65&style=atlas';
/** For long tests that look at no pixels. */
export const UNSEEN = { init: [slowGpu, skipDrawing] };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** Serves the built site to a test file. A page that throws, or asks anything of another host, fails its test. */
export function useSite() {
  let site: Site;
  const pages = [];
  const faults = [];
  beforeAll(async () => {
    site = await openSite();
  });
  afterEach(async () => {
    for (const page of pages.splice(0)) await page.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => site.close());

  async function blank({ init, ...options } = {}) {
    const page = await site.newPage(options);
    pages.push(page);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /GL_INVALID|Shader Error/.test(message.text()) && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        request.url().replace('blob:', '').startsWith(new URL(site.url).origin) || faults.push(request.url()),
    );
    for (const script of [init ?? []].flat()) await page.addInitScript(script);
    return page;
  }

  return {
    blank,
    link: (fragment) => `${site.url}#${fragment}`,
    visit: (page, fragment) => visit(page, site, fragment),
    async open(fragment, options) {
      const page = await blank(options);
      await visit(page, site, fragment);
      return page;
    },
  };
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const statusOf = (page) => page.getByRole('status').innerText();
export const alertOf = (page) => page.getByRole('alert').innerText();
export const failed = (page) => page.waitForSelector('body[data-state=error]', { state: 'attached' });
export const boxOf = (page, selector) => page.locator(selector).boundingBox();
export const field = (page, name) => page.locator(`[data-parameter=${name}] :is(input, select)`);
export const recipeOf = async (page) => fromLink(await page.evaluate(() => location.hash)).recipe;

/** Goes to another link without a reload. */
export async function follow(page, fragment) {
  await page.evaluate((hash) => {
    const followed = new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
    location.hash = hash;
    return followed.then(() => {});
  }, fragment);
  await ready(page);
}

export async function openFolders(page) {
  for (const title of await page.locator('#gui .lil-gui .lil-gui > .lil-title:visible').all()) {
    if ((await title.getAttribute('aria-expanded')) === 'false') await title.click();
  }
}

export async function drag(page, from, to, { steps = 4, ...options } = {}) {
  await page.mouse.move(...from);
  await page.mouse.down(options);
  await page.mouse.move(...to, { steps });
  await page.mouse.up(options);
}

export async function dragSlider(page, name, from, to, steps = 4) {
  const slider = page.locator(`[data-parameter=${name}] .lil-slider`);
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  await drag(page, [x + from * width, y + height / 2], [x + to * width, y + height / 2], { steps });
}

/** A real touch gesture: each step lists where the fingers are. */
export async function touch(page, ...steps) {
  const session = await page.context().newCDPSession(page);
  for (const [n, points] of [...steps, []].entries()) {
    const type = n === 0 ? 'touchStart' : points.length > 0 ? 'touchMove' : 'touchEnd';
    await session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  }
}

export async function startExport(page, format, options = {}) {
  await button(page, 'Export').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Format').selectOption(format);
  for (const [label, value] of Object.entries(options)) await dialog.getByLabel(label).fill(String(value));
  await button(page, 'Download').click();
}

export const exported = (page, format, options) => downloadFrom(page, () => startExport(page, format, options));

export async function saveAs(page, name) {
  if (!(await page.getByPlaceholder('Name this landscape').isVisible()))
    await page.getByText('Saved landscapes').click();
  await page.getByPlaceholder('Name this landscape').fill(name);
  await button(page, 'Save').click();
}

export async function dropFile(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
  await page.dispatchEvent('#view', 'drop', { dataTransfer });
}

/** In a small window, a hint that comes or goes would move the picture. */
export function hideMessages() {
  addEventListener('DOMContentLoaded', () => document.getElementById('messages')?.style.setProperty('display', 'none'));
}

/** What the canvas shows, without the interface over it. */
export async function canvasPicture(page) {
  return decode(
    await page.screenshot({ style: 'main > :not(#view) { visibility: hidden } canvas { outline: none !important }' }),
  );
}

export function pixel({ width, channels, data }, x, y) {
  const at = channels * (y * width + x);
  return [...data.subarray(at, at + channels)];
}

export function shareOfPixels(picture, test) {
  let count = 0;
  for (let y = 0; y < picture.height; y++)
    for (let x = 0; x < picture.width; x++) if (test(pixel(picture, x, y), x, y)) count++;
  return count / (picture.width * picture.height);
}

/** The share of pixels in which some channel differs by more than `tolerance`. */
export function difference(a, b, tolerance = 0) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  return shareOfPixels(a, (colour, x, y) =>
    pixel(b, x, y).some((value, n) => n < 3 && Math.abs(value - colour[n]) > tolerance),
  );
}

/** Leaves a file to look at when a test fails. */
export function keep(name, bytes) {
  mkdirSync('test-output', { recursive: true });
  writeFileSync(`test-output/${name}`, bytes);
}
