import { zipSync } from 'fflate';
import { generate } from 'massif';
import { encode } from 'massif/formats';
import { expect, test } from 'vitest';
import { skipDrawing } from '../../scripts/probes.js';
import { hashToUnit } from '../../src/terrain/math/hash.ts';
import { lopsided, text } from '../formats/helpers.ts';
import {
  canvasPicture,
  difference,
  drag,
  dropFile,
  expectSamePicture,
  hasContrast,
  idle,
  ready,
  useSite,
} from './helpers.ts';

const site = useSite();
const SEED = Number(process.env.MONKEY_SEED ?? 2);

function prepareToLoseContext() {
  const canvas = document.getElementById('view');
  window.loser = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
  canvas.addEventListener('webglcontextlost', () => setTimeout(() => loser.restoreContext()));
}

async function pictureAtRest(page) {
  // Draw mode holds the camera's framing, and neither a turntable nor playing steps ever come to rest.
  await page.evaluate(() => {
    for (const dialog of document.querySelectorAll('dialog[open]')) dialog.close();
    document.querySelector('#crop-box[aria-pressed=true]')?.click();
    for (const running of document.querySelectorAll('#draw[aria-pressed=true], #turntable[aria-pressed=true]'))
      running.click();
    for (const play of document.querySelectorAll('#lesson button')) if (play.textContent === 'Pause') play.click();
  });
  await page.evaluate(() => document.querySelector('#toggle-panel[aria-expanded=true]')?.click());
  await page.$$eval('[aria-label=Dismiss]', (buttons) => buttons.map((dismiss) => dismiss.click()));
  await ready(page);
  await idle(page);
  return canvasPicture(page);
}

test('after 500 random actions the page is ready, and shows what a reload shows', async () => {
  let draws = 0;
  const random = () => hashToUnit(SEED, draws++);
  const oneOf = (list) => list[Math.floor(random() * list.length)];
  const place = () => [20 + 200 * random(), 80 + 120 * random()];
  const own = await encode(generate({ size: 33, erosion: 0.4 }), 'png');
  const tiff = await encode(lopsided(), 'tif');
  const files = [
    ['own.png', own],
    ['land.tif', tiff],
    ['points.xyz', text('5 5 1\n6 5 2\n5 6 3\n6 6 90\n')],
    ['land.zip', zipSync({ 'dem.tif': tiff, 'preview.png': own })],
    ['cut.tif', tiff.subarray(0, 900)],
    ['empty.asc', text('')],
    ['odd.r16', new Uint8Array(12)],
    ['r.json', text('{"size":65,"sea":9}')],
  ];

  // The dice must roll the same on every run.
  const page = await site.open('size=65', {
    viewport: { width: 420, height: 360 },
    init: [skipDrawing, '{ let n = 1; Math.random = () => (n = (16807 * n) % 2147483647) / 2147483647 }'],
  });
  await page.evaluate(prepareToLoseContext);
  const pressOne = (selector) =>
    page.$$eval(selector, (buttons, share) => buttons[Math.floor(share * buttons.length)].click(), random());

  function setControl([which, share]) {
    const controls = document.querySelectorAll('[data-parameter]:not([hidden]) :is(input, select)');
    const control = controls[Math.floor(which * controls.length)];
    const slider = control.parentElement.querySelector('.lil-slider');
    // Large sizes would only make the test slow.
    if (control.options)
      control.selectedIndex = Math.floor(
        share * Math.min(control.length, control.closest('[data-parameter=size]') ? 6 : Infinity),
      );
    else if (control.type === 'checkbox') control.checked = !control.checked;
    else control.value = slider ? String(Number(control.value) * 2 * share + share - 0.2) : `seed ${share}`;
    for (const type of ['focus', 'input', 'change', 'blur'])
      control.dispatchEvent(new Event(type, { bubbles: type !== 'input' }));
  }

  const actions = [
    ...Array(8).fill(() => page.evaluate(setControl, [random(), random()])),
    ...Array(3).fill(() => pressOne('#undo, #redo, #dice')),
    () => pressOne('#presets button'),
    () => pressOne('#draw, #palette:not([hidden]) button:not([disabled])'),
    async () => {
      await page.$eval('#draw', (draw) => draw.ariaPressed === 'true' || draw.click());
      await drag(page, place(), place(), { steps: 3 });
    },
    () => pressOne('#how, #lesson:not([hidden]) button, #file-row:not([hidden]) button'),
    () => pressOne('#views button:not(#help), #toggle-panel'),
    () => pressOne('#find-view, #view-block:not([hidden])'),
    () => drag(page, place(), place(), { steps: 1, button: oneOf(['left', 'right']) }),
    () => page.dispatchEvent('#view', 'wheel', { deltaY: 800 * random() - 500, clientX: 200, clientY: 150 }),
    () => page.setViewportSize({ width: 300 + Math.floor(200 * random()), height: 260 + Math.floor(140 * random()) }),
    () => dropFile(page, ...oneOf(files)),
    () => page.keyboard.press('Escape'),
    () => page.keyboard.press(oneOf(['d', 'm', 'g', '1', 'Control+z', 'Control+y'])),
    () => pressOne('#picture-options, #picture-dialog[open] [type=checkbox]'),
    () =>
      oneOf([
        () => page.evaluate(() => loser.loseContext()),
        () => pressOne('#screenshot'),
        async () => {
          await pressOne('#export');
          await page.waitForSelector('#export-dialog[open]');
          await page.$eval(
            '#export-format',
            (select, share) =>
              Object.assign(select, { selectedIndex: Math.floor(share * select.length) }).dispatchEvent(
                new Event('change'),
              ),
            random(),
          );
          await page.$eval('#export-form', (form) => form.requestSubmit());
        },
      ])(),
  ];
  async function act(count) {
    for (let step = 0; step < count; step++) {
      await oneOf(actions)();
      const cards = await page.$$eval('.card:not([hidden])', (all) => all.length);
      expect(cards, 'Draw and the lesson are open together').toBeLessThan(2);
    }
  }
  await act(350);
  // Only the later draws can show in the last picture. A new context bakes again all that was skipped.
  await page.waitForFunction(() => !document.getElementById('view').getContext('webgl2').isContextLost());
  await page.evaluate(() => {
    window.drawAgain = true;
    loser.loseContext();
  });
  await act(150);

  await page.addInitScript('window.drawAgain = true');
  async function beforeAndAfterReload() {
    await expect.poll(() => page.getByRole('status').getByRole('progressbar').count(), { timeout: 120_000 }).toBe(0);
    await page.setViewportSize({ width: 420, height: 640 });
    const before = await pictureAtRest(page);
    // The browser keeps imported land, so a reload must bring that back too.
    await page.reload();
    await ready(page);
    return [before, await pictureAtRest(page)];
  }
  let pictures = await beforeAndAfterReload();
  // Where the actions end depends on how fast land comes, and may be a view of nothing but sky or sea. That proves
  // too little, so they go on from the block.
  if (!hasContrast(pictures[0])) {
    console.log(`Nothing to compare at ${page.url()}`);
    expect(difference(...pictures)).toBe(0);
    await page.evaluate(prepareToLoseContext);
    await act(20);
    await page.evaluate(() => {
      for (const dialog of document.querySelectorAll('dialog[open]')) dialog.close();
      for (const selector of ['#presets button', '#view-reset']) document.querySelector(selector).click();
    });
    pictures = await beforeAndAfterReload();
  }
  expectSamePicture(...pictures);
});
