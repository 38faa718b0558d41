// The steps, and the landscape in somebody else's page.
import { decode as decodePng } from 'fast-png';
import { expect, test } from 'vitest';
import { slowGpu } from '../../scripts/probes.js';
import { fromLink } from '../../src/recipe/link.ts';
import {
  button,
  canvasPicture,
  chooseToSave,
  difference,
  drag,
  embedded,
  field,
  follow,
  PHONE,
  ready,
  recipeOf,
  savePicture,
  shareOfPixels,
  touch,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();
const orange = (picture) =>
  shareOfPixels(picture, ([red, green, blue]) => red > 245 && Math.abs(green - 176) < 8 && blue < 20);

function hurryTimers() {
  const start = setTimeout;
  window.setTimeout = (callback, delay) => start(callback, delay / 20);
}

test('“How it is made” steps, plays and stays live, and closing it brings the look back', async () => {
  const page = await site.open('size=17', { init: slowGpu, pixelRatio: 0.1, viewport: { width: 900, height: 520 } });
  await button(page, 'How it is made').click();
  const card = page.getByRole('region', { name: 'How it is made' });
  await expect.poll(() => card.innerText()).toMatch(/Four corners\s+0 of 8/);
  for (let n = 0; n < 3; n++) await button(page, 'Next').click();
  await ready(page);
  const before = await card.innerText();
  expect([(await recipeOf(page)).step, before]).toEqual([
    3,
    expect.stringMatching(/Diamond step[\s\S]*mean is .* offset/),
  ]);
  expect(orange(decodePng(await savePicture(page, 480, 320)))).toBeGreaterThan(0);

  await field(page, 'roughness').fill('0');
  await expect.poll(() => card.innerText()).toMatch(/offset \+0(\.0+)? m/);
  await page.evaluate(hurryTimers);
  await button(page, 'Play').click();
  await expect.poll(() => card.innerText()).toMatch(/8 of 8[\s\S]*not your own landscape.*“diamond-square”[\s\S]*Play/);
  await button(page, 'Close the steps').click();
  expect(await recipeOf(page)).toMatchObject({ step: 'all', style: 'natural', exaggeration: 1, roughness: 0 });
});

test('a link keeps the point that was clicked, and a pupil who closes the steps gets the natural look', async () => {
  const options = { init: slowGpu, viewport: { width: 900, height: 520 } };
  const page = await site.open('size=17&generator=classic', options);
  await button(page, 'How it is made').click();
  for (let n = 0; n < 4; n++) await button(page, 'Next').click();
  await ready(page);
  const sum = async () => (await page.locator('#lesson .help').innerText()).match(/\((.*)\) ÷ (\d) ≈ ([−\d,.]+)/);
  const [usual] = await sum();
  const picture = await canvasPicture(page);
  const channels = picture.data.length / (picture.width * picture.height);
  const lowest =
    picture.data.findLastIndex(
      (red, at, data) =>
        at % channels === 0 &&
        red > 245 &&
        Math.abs(data[at + 1] - 176) < 8 &&
        data[at + 2] < 20 &&
        (at / channels) % picture.width < 550 &&
        at / channels / picture.width < 450,
    ) / channels;
  await page.mouse.click(lowest % picture.width, Math.floor(lowest / picture.width));
  await expect.poll(() => page.url()).toContain('step-point=');
  const [chosen, terms, count, mean] = await sum();
  expect(chosen).not.toBe(usual);
  const numberOf = (text) => Number(text.replace('−', '-').replace(/[, +]/g, ''));
  const total = terms.split(/ (?=[+−] )/).reduce((all, term) => all + numberOf(term), 0);
  expect(Math.abs(total / count - numberOf(mean))).toBeLessThanOrEqual(1);

  await page.reload();
  await ready(page);
  await expect.poll(async () => (await sum())?.[0]).toBe(chosen);
  const { stepPoint } = await recipeOf(page);
  await button(page, 'Next').click();
  await expect.poll(() => recipeOf(page)).toMatchObject({ step: 5, stepPoint: 0 });
  await button(page, 'Back').click();
  await expect.poll(() => recipeOf(page)).toMatchObject({ step: 4, stepPoint });
  await button(page, 'Close the steps').click();
  expect(await recipeOf(page)).toMatchObject({ step: 'all', stepPoint: 0, style: 'natural', exaggeration: 1 });
});

test('a step in a link changes the picture, the last is the uneroded land, and a plot gets axes', async () => {
  const LOOK = 'size=257&style=plot';
  const page = await site.open(LOOK, { viewport: { width: 800, height: 420 } });
  const whole = await canvasPicture(page);
  for (const [more, changes] of [
    ['step=2', true],
    ['step=16&erosion=0.3', false],
    ['step=99', false],
    ['axes=true', true],
  ]) {
    await follow(page, `${LOOK}&${more}`);
    expect([more, difference(whole, await canvasPicture(page)) > 0]).toEqual([more, changes]);
  }
});

test('the view can be framed while the picture is set up, and the other dialogs keep what was chosen', async () => {
  const page = await site.open('size=17&style=plot&camera=stand', { ...UNSEEN, viewport: { width: 900, height: 620 } });
  await chooseToSave(page, 'Picture');
  const before = page.url();
  await drag(page, [200, 300], [260, 300]);
  await expect.poll(() => page.url()).not.toBe(before);
  expect(await button(page, 'Save picture').isVisible()).toBe(true);
  await page.keyboard.press('Escape');
  expect([await button(page, 'Save picture').isVisible(), (await recipeOf(page)).camera]).toEqual([false, 'stand']);

  async function inDialog(name, act) {
    await chooseToSave(page, name);
    const result = await act(page.getByRole('dialog', { name }));
    await page.keyboard.press('Escape');
    return result;
  }
  await inDialog('Poster', (dialog) => dialog.getByLabel('From the top').check());
  expect(await inDialog('Poster', (dialog) => dialog.getByLabel('From the top').isChecked())).toBe(true);
  await inDialog('Video', async (dialog) => {
    await dialog.getByLabel('Seconds').fill('2');
    await dialog.getByLabel('Motion').selectOption('Step by step');
    expect(await dialog.getByLabel('Seconds').inputValue()).toBe('2');
  });
});

test('the copied iframe shows the landscape alone, leaves the wheel to its page, and links to the studio', async () => {
  const page = await site.open('size=65&style=atlas&seed=%22%3E%3Cb%3E', UNSEEN);
  await button(page, 'Copy link').click();
  await button(page, 'Copy embed code').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^<iframe [^<]*><\/iframe>$/);
  await site.host(page, await page.evaluate(() => navigator.clipboard.readText()));
  const frame = await embedded(page);
  const studio = () => frame.getByRole('link', { name: 'Open in Massif' }).getAttribute('href');
  expect([await frame.getByRole('button').count(), await studio()]).toEqual([
    0,
    expect.stringMatching(/folder\/#v=1&seed=%22%3E%3Cb%3E/),
  ]);

  await drag(page, [300, 250], [400, 250]);
  await expect.poll(studio).toContain('azimuth=-5');
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -200);
  await page.keyboard.up('Control');
  await expect.poll(studio).toContain('zoom=');
  await page.mouse.wheel(0, 120);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(120);
});

test('on a phone, a swipe over the iframe scrolls the page and leaves the land be, and one sideways turns it', async () => {
  const page = await site.blank({ ...PHONE, ...UNSEEN });
  await site.host(page, '<iframe src="./?embed#size=33&style=atlas" width="380" height="600"></iframe>');
  const frame = await embedded(page);
  const view = async () => fromLink(await frame.getByRole('link').getAttribute('href')).recipe;
  await touch(page, ...[300, 280, 240, 200].map((x) => [[x, 300]]));
  await expect.poll(view).toMatchObject({ azimuth: 55, elevation: 30 });
  await touch(page, ...[500, 496, 490, 460, 400, 320, 240].map((y) => [[200, y]]));
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
  await ready(frame);
  expect(await view()).toMatchObject({ azimuth: 55, elevation: 30 });
});
