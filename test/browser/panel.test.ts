import { expect, test } from 'vitest';
import {
  boxOf,
  button,
  canvasPicture,
  dropFile,
  field,
  follow,
  idle,
  openFolders,
  overlap,
  PHONE,
  ready,
  recipeOf,
  SMALL,
  shareOfPixels,
  touch,
  UNSEEN,
  useSite,
} from './helpers.ts';

const site = useSite();
const scrolled = (page) => page.locator('#panel').evaluate((panel) => panel.scrollTop);
const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

test('the wheel only ever scrolls, over a slider or a field with the focus', async () => {
  const page = await site.open(SMALL, UNSEEN);
  const before = await recipeOf(page);
  await openFolders(page);
  await field(page, 'roughness').focus();
  for (const part of ['input', '.lil-slider']) {
    await page.locator('#panel').evaluate((panel) => panel.scrollTo(0, 0));
    await page.mouse.move(...middleOf(await boxOf(page, `[data-parameter=roughness] ${part}`)));
    await page.mouse.wheel(30, 0);
    await page.mouse.wheel(0, 100);
    await expect.poll(() => scrolled(page)).toBeGreaterThan(0);
  }
  expect(await recipeOf(page)).toEqual(before);
});

test('on a phone a swipe up scrolls, a slide sideways edits, and the help is about touch', async () => {
  const page = await site.open(SMALL, { ...PHONE, ...UNSEEN });
  await button(page, 'Help').tap();
  const help = await page.getByRole('dialog').innerText();
  expect([/Pinch/.test(help), /Wheel|Shift/.test(help)]).toEqual([true, false]);
  await button(page, 'Close').tap();

  await button(page, 'Controls').tap();
  const slider = page.locator('[data-parameter=roughness] .lil-slider');
  await slider.evaluate((row) => row.scrollIntoView({ block: 'center' }));
  const [x, y] = middleOf(await slider.boundingBox());
  await touch(page, ...[0, 20, 30].map((along) => [[x + along, y]]));
  await expect.poll(async () => (await recipeOf(page)).roughness).toBeGreaterThan(0.6);
  const [before, top] = [await recipeOf(page), await scrolled(page)];
  await touch(page, ...[0, 20, 50, 90].map((up) => [[x - 30, y - up]]));
  await expect.poll(() => scrolled(page)).toBeGreaterThan(top);
  expect(await recipeOf(page)).toEqual(before);
});

test('size and Open are in reach at once, extent in the first folder, and relief follows extent until it is unlinked', async () => {
  const page = await site.open(`${SMALL}&extent=20000&relief=2900`, {
    ...UNSEEN,
    viewport: { width: 1280, height: 720 },
  });
  await page.getByRole('button', { name: 'Land and rivers' }).click();
  await page.waitForFunction(() => !document.querySelector('#gui .lil-transition'));
  const panel = await boxOf(page, '#panel');
  for (const selector of ['#open', ...['size', 'extent', 'relief'].map((name) => `[data-parameter=${name}]`)]) {
    const { y, height } = await boxOf(page, selector);
    expect(y + height).toBeLessThan(panel.y + panel.height);
  }
  await field(page, 'extent').clear();
  await field(page, 'extent').pressSequentially('1000\n');
  expect(await recipeOf(page)).toMatchObject({ extent: 1000, relief: 145 });
  await button(page, 'Relief follows extent').click();
  await field(page, 'extent').fill('3000');
  await field(page, 'extent').blur();
  expect(await recipeOf(page)).toMatchObject({ extent: 3000, relief: 145 });
});

test.each([
  ['a desktop', {}],
  ['a narrow desktop', { viewport: { width: 770, height: 500 } }],
  ['a phone', PHONE],
])('on %s, messages and the readout cover neither the subject nor a control', async (_, options) => {
  const look = 'size=33&style=slope&colormap=custom&stops=0:ff0000,1:ff0000&elevation=90&azimuth=45';
  const page = await site.open(`${look}&sea=9&wrap=7`, options);
  await dropFile(page, 'empty.asc', []);
  await page.getByText('could not be opened').waitFor();
  for (let toggles = 0; toggles < 2; toggles++) {
    await button(page, 'Controls').click();
    await ready(page);
    await page.mouse.move(...middleOf(await boxOf(page, '#free')), { steps: 2 });
    await idle(page);
    const [messages, readout, ...controls] = await Promise.all(
      ['#messages', '#readout', '#panel', '#toolbar', '#views'].map((id) => boxOf(page, id)),
    );
    const picture = await canvasPicture(page);
    expect(shareOfPixels(picture, ([red]) => red > 200)).toBeGreaterThan(0.05);
    for (const box of [messages, readout]) {
      expect(controls.filter((control) => control && overlap(box, control))).toEqual([]);
      expect(shareOfPixels(picture, ([red], x, y) => red > 200 && overlap(box, { x, y, width: 1, height: 1 }))).toBe(0);
    }
  }
});

test('on eroded land, slope uses its whole palette and plot keeps its blue for the sea', async () => {
  const land = 'size=257&erosion=0.85&sea=0&altitude=600&lakes=1';
  const page = await site.open(`${land}&style=slope&colormap=custom&stops=0:0000ff,1:ff00ff`);
  const slope = await canvasPicture(page);
  const onLand = ([, green, blue]) => blue > 250 && green < 5;
  const atAnEnd = shareOfPixels(slope, (colour) => onLand(colour) && Math.abs(colour[0] - 128) > 64);
  expect(atAnEnd / shareOfPixels(slope, onLand)).toBeGreaterThan(0.12);

  async function blue(sea) {
    await follow(page, `${land}&style=plot&colormap=terrain&sea=${sea}`);
    return shareOfPixels(await canvasPicture(page), ([r, g, b]) => b > r + 60 && b > g + 60);
  }
  expect(await blue(0)).toBe(0);
  expect(await blue(0.3)).toBeGreaterThan(0.01);
});
