// What other browsers, drivers and keyboards do, imitated in Chromium.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { skipDrawing } from '../../scripts/probes.js';
import {
  alertOf,
  button,
  dropFile,
  failed,
  field,
  idle,
  PHONE,
  ready,
  recipeOf,
  SMALL,
  UNSEEN,
  useSite,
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
  const sizes = await page.$$eval('input[type=text], input[type=number], #save-name, select', (fields) =>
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
  await page.getByRole('button', { name: 'Dice' }).click();
  await page.locator('#progress').waitFor({ state: 'hidden' });
  await idle(page);
  expect(await page.locator('body').getAttribute('data-state')).toBe('error');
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
