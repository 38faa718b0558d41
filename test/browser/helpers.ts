import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { decode as decodeFile } from 'massif/formats';
import { afterEach, beforeAll, expect } from 'vitest';
import { skipDrawing, skipPreviews, slowGpu, trackTimers } from '../../scripts/probes.js';
import { chooseToSave, downloadFrom, openSite, ready, type Site, visit } from '../../scripts/site-driver.ts';
import { fromLink } from '../../src/recipe/link.ts';

export { chooseToSave, downloadFrom, ready, savePicture } from '../../scripts/site-driver.ts';

/** Quick to build and to draw. */
export const SMALL = 'size=65&style=atlas';
/** For tests that look at no pixels. */
export const UNSEEN = { init: [slowGpu, skipDrawing] };
/** For tests that look only at saved pictures, which then have one sample. */
export const SAVED_ONLY = { init: [slowGpu, skipPreviews], pixelRatio: 0.1 };
export const PHONE = { viewport: { width: 390, height: 844 }, phone: true };

/** A worker's test files share one server and one browser, which end with it. */
let opening: Promise<Site> | undefined;
const contexts = new Map();

/**
 * Serves the built site to a test file. A page that throws, or asks anything of another host, fails its test.
 * Pages share a browser context, whose storage is cleared after each test, since a new one costs more than most tests.
 */
export function useSite() {
  let site: Site;
  const pages = [];
  const faults = [];
  beforeAll(async () => {
    // A software GPU is slower at drawing the page's controls than the CPU is.
    opening ??= openSite('.', ['--disable-gpu-compositing']);
    site = await opening;
  });
  afterEach(async () => {
    for (const page of pages.splice(0)) await page.close();
    for (const { session } of contexts.values())
      await session.send('Storage.clearDataForOrigin', { origin: new URL(site.url).origin, storageTypes: 'all' });
    expect(faults.splice(0)).toEqual([]);
  });

  async function contextFor(phone, profile) {
    const key = [phone, profile].join();
    if (!contexts.has(key)) {
      const permissions = ['clipboard-read', 'clipboard-write'];
      const context = await site.browser.newContext({ hasTouch: phone, isMobile: phone, permissions });
      context.setDefaultTimeout(120_000);
      contexts.set(key, { context, session: await context.newCDPSession(await context.newPage()) });
    }
    return contexts.get(key).context;
  }

  /** A `pixelRatio` of 0.5 keeps the layout, and draws a quarter of the pixels. Another `profile` has its own storage. */
  async function blank({
    init = [],
    viewport = { width: 900, height: 560 },
    pixelRatio = 0.5,
    phone = false,
    profile = 'usual',
  } = {}) {
    const page = await (await contextFor(phone, profile)).newPage();
    pages.push(page);
    await page.setViewportSize(viewport);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /GL_INVALID|Shader Error/.test(message.text()) && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        request.url().replace('blob:', '').startsWith(new URL(site.url).origin) || faults.push(request.url()),
    );
    const scripts = [`devicePixelRatio = ${pixelRatio}`, trackTimers, init].flat();
    await page.addInitScript(scripts.map((script) => (script.call ? `(${script})()` : script)).join(';\n'));
    return page;
  }

  return {
    blank,
    link: (fragment) => `${site.url}#${fragment}`,
    visit: (page, fragment) => visit(page, site, fragment),
    async open(fragment, options) {
      const page = await blank(options);
      await page.goto(site.url + (fragment && `#${fragment}`));
      await ready(page);
      return page;
    },
    /** Loads somebody else's page, which has this markup and lies beside the site. */
    async host(page, markup) {
      const address = `${site.url}host.html`;
      const body = `<meta name="viewport" content="width=device-width"><body style="height:3000px;margin:0">${markup}`;
      await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body }));
      await page.goto(address);
    },
  };
}

/** Resolves once the page has nothing scheduled. A page that never rests fails by the test's time limit. */
export const idle = (page) => page.evaluate(() => whenIdle());

/** The page's iframe, once its landscape is drawn. */
export async function embedded(page) {
  const frame = await (await page.waitForSelector('iframe')).contentFrame();
  await ready(frame);
  return frame;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const statusOf = (page) => page.getByRole('status').innerText();
export const alertOf = (page) => page.getByRole('alert').innerText();
export const failed = (page) => page.waitForSelector('body[data-state=error]', { state: 'attached' });
export const boxOf = (page, selector) => page.locator(selector).boundingBox();
export const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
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
  await page.$$eval('#gui .lil-gui .lil-gui > .lil-title[aria-expanded=false]', (titles) => {
    for (const title of titles) if (title.checkVisibility()) title.click();
  });
  await idle(page);
  await page.waitForFunction(() => !document.querySelector('#gui .lil-transition'));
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
  await chooseToSave(page, 'All formats');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Format').selectOption(format);
  for (const [label, value] of Object.entries(options)) await dialog.getByLabel(label).fill(String(value));
  await button(page, 'Download').click();
}

export const exported = (page, format, options) => downloadFrom(page, () => startExport(page, format, options));
export const landOn = async (page) => (await decodeFile((await exported(page, 'tif')).bytes)).heightfield;

export async function saveAs(page, name) {
  if (!(await page.getByPlaceholder('Name this landscape').isVisible()))
    await page.getByText('Saved landscapes').click();
  await page.getByPlaceholder('Name this landscape').fill(name);
  await button(page, 'Add').click();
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

export async function openFile(page, name, bytes) {
  await dropFile(page, name, bytes);
  await expect.poll(() => statusOf(page)).toContain(`Opened ${name}`);
  await ready(page);
}

/** Looks at a square map from the top, and gives a way from its points, east and north, to the window's. */
export async function viewFromTop(page) {
  await button(page, 'Top').click();
  await ready(page);
  const { x, y, width, height } = await boxOf(page, '#free');
  const side = Math.min(width, height);
  return ([east, north]) => [x + width / 2 + (east - 0.5) * side, y + height / 2 - (north - 0.5) * side];
}

/** In a small window, a hint that comes or goes would move the picture. */
export function hideMessages() {
  addEventListener('DOMContentLoaded', () => document.getElementById('messages')?.style.setProperty('display', 'none'));
}

/** What the canvas shows, without the interface over it, in CSS pixels. */
export async function canvasPicture(page) {
  const style = `main > :not(#view) { visibility: hidden }
    canvas { outline: none !important; image-rendering: pixelated }`;
  return decode(await page.screenshot({ style }));
}

/** As `canvasPicture`, but in the canvas's own pixels, which a saved picture of the window has too. */
export async function canvasPixels(page) {
  const screen = await canvasPicture(page);
  const step = 1 / (await page.evaluate(() => devicePixelRatio));
  const [width, height] = [screen.width / step, screen.height / step];
  const data = new Uint8Array(screen.channels * width * height);
  for (let i = 0; i < width * height; i++)
    data.set(pixel(screen, step * (i % width), step * Math.floor(i / width)), screen.channels * i);
  return { width, height, channels: screen.channels, data };
}

export function pixel({ width, channels, data }, x, y) {
  const at = channels * (y * width + x);
  const colour = [data[at], data[at + 1], data[at + 2]];
  if (channels === 4) colour.push(data[at + 3]);
  return colour;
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
  const count = a.width * a.height;
  const differs = (i, n) => Math.abs(a.data[a.channels * i + n] - b.data[b.channels * i + n]) > tolerance;
  let differing = 0;
  for (let i = 0; i < count; i++) if (differs(i, 0) || differs(i, 1) || differs(i, 2)) differing++;
  return differing / count;
}

export const hasContrast = (picture) => shareOfPixels(picture, ([red]) => Math.abs(red - picture.data[0]) > 24) > 0.01;

/** Two pictures of a landscape are the same to the bit. Two empty canvases would be too, so they fail. */
export function expectSamePicture(a, b) {
  expect(difference(a, b)).toBe(0);
  expect(hasContrast(a), 'the picture shows something').toBe(true);
}

/** Leaves a file to look at when a test fails. */
export function keep(name, bytes) {
  mkdirSync('test-output', { recursive: true });
  writeFileSync(`test-output/${name}`, bytes);
}

/** After a change that is meant to show, run with MASSIF_UPDATE=1 and look at the new pictures. */
export function expectPicture(name, bytes) {
  const expected = `test/fixtures/renders/${name}.png`;
  if (process.env.MASSIF_UPDATE) writeFileSync(expected, bytes);
  keep(`${name}.png`, bytes);
  // GPUs differ in how they filter textures and smooth edges.
  expect.soft(difference(decode(bytes), decode(readFileSync(expected)), 24), name).toBeLessThan(0.02);
}

/** The last frame drew land, and kept to its budget. It needs `watchResources`. */
export async function expectTriangleBudget(page, least) {
  const triangles = await page.evaluate(() => probe.triangles);
  expect(triangles).toBeGreaterThanOrEqual(least);
  expect(triangles).toBeLessThanOrEqual(400_000);
}

/** Types key by key in place of what a field holds, and ends with a key. */
export async function typeInto(input, text, last = 'Enter') {
  await input.selectText();
  await input.press('Backspace');
  await input.pressSequentially(text);
  await input.press(last);
}

/** Presses New seed, a button that saves, and New seed again, before any worker can answer. Gives the file, and the link as it was between. */
export async function saveBetweenDice(page, selector) {
  let link: string;
  const saved = await downloadFrom(page, async () => {
    link = await page.$eval(selector, (save) => {
      document.getElementById('dice').click();
      const between = location.hash;
      save.click();
      document.getElementById('dice').click();
      return between;
    });
  });
  return { ...saved, link };
}

/** While a crop box is being dragged on square land: the pixel at shares east and south. */
export async function cropPlacesOn(page) {
  const free = await boxOf(page, '#free');
  const side = Math.min(free.width, free.height);
  return (east, south) => [
    free.x + free.width / 2 + (east - 0.5) * side,
    free.y + free.height / 2 + (south - 0.5) * side,
  ];
}
