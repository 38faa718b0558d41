// What other browsers, drivers and keyboards do, imitated in Chromium.
import { readdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { halfFloatStructs, hiddenTab, skipDrawing } from '../../scripts/probes.js';
import {
  alertOf,
  boxOf,
  button,
  chooseToSave,
  difference,
  dropFile,
  failed,
  field,
  idle,
  openFolders,
  PHONE,
  ready,
  recipeOf,
  SAVED_ONLY,
  SMALL,
  savePicture,
  shareOfPixels,
  UNSEEN,
  useSite,
  viewFromTop,
} from './helpers.ts';

const site = useSite();

test('a raw file gets its question even if, as in WebKit, a worker’s entry runs again for each chunk that imports it', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await page.route(/assets\/.*\.js$/, async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(/(from\s*["']\.\/file\.worker[^"']*)/g, '$1?again');
    await route.fulfill({ body, contentType: 'text/javascript' });
  });
  await dropFile(page, 'land.raw', new Uint8Array(8));
  await page.locator('#question-dialog[open], #alerts .message').waitFor();
  expect(await alertOf(page)).toBe('');
});

test('no shader has a flat varying, which Metal only imitates', () => {
  const shaders = readdirSync('shaders', { recursive: true }).filter((name) => /\.(glsl|vert|frag)$/.test(name));
  const flat = shaders.filter((name) => /\bflat\s+(in|out)\b/.test(readFileSync(`shaders/${name}`, 'utf8')));
  expect(shaders.length).toBeGreaterThan(20);
  expect(flat).toEqual([]);
});

test('on a phone held sideways the controls avoid the notch, and no field makes Safari zoom', async () => {
  const page = await site.blank({ ...PHONE, ...UNSEEN, viewport: { width: 844, height: 390 } });
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setSafeAreaInsetsOverride', { insets: { left: 47, right: 47, bottom: 21 } });
  await site.visit(page, SMALL);
  for (const id of ['#toolbar', '#views', '#panel', '#messages']) {
    const { x, y, width, height } = await page.locator(id).boundingBox();
    expect([id, x >= 47, x + width <= 844 - 47, y + height <= 390 - 21]).toEqual([id, true, true, true]);
  }
  const sizes = await page.$$eval('input[type=text], #save-name, select', (fields) =>
    fields.map((one) => [Number.parseFloat(getComputedStyle(one).fontSize), one.outerHTML]),
  );
  expect(sizes.length).toBeGreaterThan(20);
  expect(sizes.filter(([size]) => size < 16)).toEqual([]);
});

test('a shader that the driver rejects is reported for as long as it is needed', async () => {
  /** The driver accepts the shaders of the tab's first visit, and no others. */
  function rejectNewShaders() {
    if (!location.host) return;
    const known = { ...sessionStorage };
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
      if (Object.keys(known).length === 0) sessionStorage.setItem(source, 'accepted');
      shaderSource.call(this, shader, sessionStorage.getItem(source) ? source : `${source} broken`);
    };
  }
  const page = await site.open('size=33&style=atlas', { init: [...UNSEEN.init, rejectNewShaders] });
  await page.goto('about:blank');
  await page.goto(site.link('size=33&style=slope'));
  await failed(page);
  expect(await alertOf(page)).toMatch(/driver rejected a shader \(.*ERROR/);
  await button(page, 'New seed').click();
  await page.locator('#progress').waitFor({ state: 'hidden' });
  await idle(page);
  expect(await page.locator('body').getAttribute('data-state')).toBe('error');
  await openFolders(page);
  await field(page, 'style').selectOption('atlas');
  await page.waitForSelector('body[data-state=ready]');
  expect(await alertOf(page)).toBe('');
});

async function press(page, key, code, modifiers = 0, whileDown = () => {}) {
  const session = await page.context().newCDPSession(page);
  await session.send('Input.dispatchKeyEvent', { type: 'keyDown', key, code, modifiers });
  await whileDown();
  await session.send('Input.dispatchKeyEvent', { type: 'keyUp', key, code, modifiers });
}

test('on Dvorak, Colemak and BÉPO a flight key only flies', async () => {
  const page = await site.open(`${SMALL}&camera=fly`, { init: skipDrawing });
  await page.evaluate(() => addEventListener('click', ({ target }) => Object.assign(window, { clicked: target.id })));
  for (const [key, code] of [
    ['o', 'KeyS'],
    ['f', 'KeyE'],
    ['p', 'KeyE'],
  ]) {
    const before = await recipeOf(page);
    await press(page, key, code, 0, () => expect.poll(() => recipeOf(page)).not.toEqual(before));
    await ready(page);
  }
  expect(await page.evaluate(() => window.clicked)).toBeUndefined();
});

test('shortcuts and undo work on Russian and French layouts', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await press(page, 'т', 'KeyN');
  expect((await recipeOf(page)).seed).not.toBe(14);
  await press(page, 'я', 'KeyZ', 2);
  expect((await recipeOf(page)).seed).toBe(14);
  await press(page, 'é', 'Digit2');
  expect((await recipeOf(page)).azimuth).toBe(45);
  await press(page, 'z', 'KeyW', 2);
  expect(await button(page, 'Undo').isDisabled()).toBe(true);
});

test.each([
  ['under the panel in a wide window', { width: 900, height: 560 }],
  ['over the land in a narrow one', { width: 500, height: 700 }],
])('without a GPU, Chromium leaves no hole %s', async (_, viewport) => {
  const page = await site.open(SMALL, { viewport });
  if (viewport.width < 760) await button(page, 'Controls').click();
  await ready(page);
  // A hole shows whatever lies behind the page.
  const holes = async () =>
    shareOfPixels(decode(await page.screenshot()), ([r, g, b, a = 255]) => a < 255 || r + g + b === 0);
  expect(await holes()).toBeLessThan(0.0001);
  await chooseToSave(page, 'Picture');
  await page.setViewportSize({ ...viewport, height: 490 });
  await ready(page);
  expect(await holes()).toBeLessThan(0.0001);
});

test.each([
  [740, 360, 240],
  [568, 320, 200],
  [320, 568, 150],
])(
  'on a phone of %i × %i the open panel leaves the land room, and the toolbar’s buttons stay large',
  async (width, height, room) => {
    const page = await site.open(SMALL, { ...PHONE, ...UNSEEN, viewport: { width, height } });
    if (height > width) await button(page, 'Controls').tap();
    const [free, panel] = [await boxOf(page, '#free'), await boxOf(page, '#panel')];
    expect(Math.min(free.width, free.height, panel.height)).toBeGreaterThan(room);
    for (const each of await page.locator('#toolbar button').all()) {
      const box = await each.boundingBox();
      expect(Math.min(box.width, box.height)).toBeGreaterThan(31);
      expect(box.x + box.width).toBeLessThanOrEqual(height > width ? width : panel.x);
    }
    await page.keyboard.press('m');
    await button(page, 'Controls').tap();
    await button(page, 'Next').tap();
    expect((await recipeOf(page)).step).toBe(1);
  },
);

test('a best screenshot, a poster and a clip of land that is still being built are saved in a hidden tab', async () => {
  const page = await site.open('size=513&picture=64x48&picture-best=true', { init: [...UNSEEN.init, hiddenTab] });
  const names = [];
  page.on('download', (download) => names.push(download.suggestedFilename().replace(/\d+/, '')));
  for (const [name, values] of [
    ['Poster', { 'Dots per inch': '20' }],
    ['Video', { Seconds: '1' }],
  ]) {
    await chooseToSave(page, name);
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
    if (name === 'Video') await page.getByRole('dialog', { name }).getByLabel('Size').selectOption('180p');
    await page.keyboard.press('Escape');
  }
  await ready(page);
  await page.evaluate(() => {
    hideTab();
    for (const id of ['dice', 'screenshot']) document.getElementById(id).click();
    for (const name of ['Poster', 'Video']) document.querySelector(`dialog[aria-label=${name}] form`).requestSubmit();
  });
  await expect.poll(() => names.sort().join()).toMatch(/^massif--poster.png,massif--turntable.(mp4|webm),massif-.png$/);
});

test('ground and water at the feet look the same where structs hold only 16 bits, as on Adreno GPUs', async () => {
  const shore = 'size=65&extent=20000&forest=0&camera=stand&azimuth=0&elevation=10&pan-east=-0.4063&pan-north=-0.4339';
  const plain = await savePicture(await site.open(shore, SAVED_ONLY), 160, 120);
  const page = await site.open(shore, { ...SAVED_ONLY, init: [...SAVED_ONLY.init, halfFloatStructs] });
  const rounded = await savePicture(page, 160, 120);
  expect(await page.evaluate(() => [...roundedStructs])).toEqual(expect.arrayContaining(['Hit', 'CoverSample']));
  expect(difference(decode(plain), decode(rounded), 6)).toBeLessThan(0.002);
});

test('quick strokes of a Pencil all arrive, although an iPad drops the second unless its touch is prevented', async () => {
  const page = await site.open(SMALL, { ...PHONE, ...UNSEEN, viewport: { width: 900, height: 600 } });
  await button(page, 'Draw').tap();
  await button(page, 'Mountain').waitFor();
  const at = await viewFromTop(page);
  const session = await page.context().newCDPSession(page);
  const touchIsLeftToSafari = () =>
    page.$eval('#view', (canvas) =>
      canvas.dispatchEvent(new TouchEvent('touchstart', { cancelable: true, bubbles: true })),
    );
  for (const north of [0.3, 0.5, 0.7]) {
    if ((await touchIsLeftToSafari()) && north > 0.3) continue;
    for (const [n, type] of ['mousePressed', 'mouseMoved', 'mouseReleased'].entries()) {
      const [x, y] = at([n ? 0.6 : 0.4, north]);
      await session.send('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount: 1, pointerType: 'pen' });
    }
  }
  expect((await recipeOf(page)).strokes.length).toBe(3);
});
