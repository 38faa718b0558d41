import { readFileSync } from 'node:fs';
import { decode } from 'massif/formats';
import { expect, test } from 'vitest';
import { arc, EVERY_TOOL, stroke } from '../../bench/drawings.ts';
import { isOutline } from '../../src/recipe/strokes/stroke.ts';
import { strokesText } from '../../src/recipe/strokes/text.ts';
import {
  alertOf,
  button,
  canvasPicture,
  difference,
  drag,
  dropFile,
  expectSamePicture,
  field,
  landOn,
  PHONE,
  ready,
  recipeOf,
  SMALL,
  savePicture,
  statusOf,
  touch,
  typeInto,
  UNSEEN,
  useSite,
  viewFromTop,
} from './helpers.ts';

const site = useSite();
const strokesOf = async (page) => (await recipeOf(page)).strokes;
const closeTo = (point) => point.map((place) => expect.closeTo(place, 1.7));

/** Opens Draw mode from the top, and gives the page with a way from the map's points to its pixels. */
async function drawOn(fragment, options) {
  const page = await site.open(`${SMALL}&${fragment}`, options);
  await button(page, 'Draw').click();
  await button(page, 'Mountain').waitFor();
  return [page, await viewFromTop(page)];
}

test('a stroke shows at once, lands under the pointer, and is one undo with its change of model', async () => {
  const [page, at] = await drawOn('erosion=0.5');
  const [before, land] = [await recipeOf(page), await canvasPicture(page)];
  await page.mouse.move(...at([0.2, 0.7]));
  await page.mouse.down();
  await page.mouse.move(...at([0.6, 0.3]), { steps: 5 });
  const inkAt = ([x, y]) =>
    document
      .getElementById('ink')
      .getContext('2d')
      .getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1).data[3];
  expect(await page.evaluate(inkAt, at([0.4, 0.5]))).toBeGreaterThan(50);
  await expect.poll(async () => difference(await canvasPicture(page), land, 20)).toBeGreaterThan(0.02);
  await page.mouse.up();
  const strokes = [{ tool: 'mountain', points: [closeTo([0.2, 0.7]), closeTo([0.6, 0.3])] }];
  expect(await recipeOf(page)).toMatchObject({ erosionModel: 'rivers', azimuth: 0, strokes });
  expect(await statusOf(page)).toContain('rivers model');
  await button(page, 'Undo').click();
  expect(await recipeOf(page)).toEqual(before);
  await button(page, 'Redo').click();
  await button(page, 'New seed').click();
  await drag(page, at([0.5, 0.5]), at([0.6, 0.4]), { button: 'right' });
  const after = await recipeOf(page);
  expect([after.strokes, after.seed === 14, after.azimuth === 0]).toMatchObject([strokes, false, false]);
  await ready(page);
  expect((await decode(await savePicture(page, 64, 48))).recipe.strokes).toEqual(after.strokes);
});

test('a stroke is chosen, moved, resized and deleted, by mouse and by keys', async () => {
  const [page, at] = await drawOn(
    `strokes=${strokesText([stroke('lake', 0.05, 0.5, [0.3, 0.3]), EVERY_TOOL[3]])}`,
    UNSEEN,
  );
  await button(page, 'Select').click();
  await drag(page, at([0.3, 0.3]), at([0.5, 0.4]));
  expect((await strokesOf(page))[0].points).toEqual([closeTo([0.5, 0.4])]);
  await drag(page, at([0.535, 0.365]), at([0.57, 0.33]));
  expect((await strokesOf(page))[0].radius).toBeCloseTo(0.1, 1.5);
  for (const key of ['.', 'Shift+ArrowLeft', 'ArrowDown', '+']) await page.keyboard.press(key);
  expect((await strokesOf(page))[1]).toEqual(stroke('volcano', 0.092, 0.8, [0.56, 0.845]));
  await page.keyboard.press('Delete');
  expect(await recipeOf(page)).toMatchObject({ azimuth: 0, strokes: [{ tool: 'lake' }] });
  await page.keyboard.press('Control+z');
  expect((await strokesOf(page)).length).toBe(2);
  await page.keyboard.press('Escape');
  expect(await page.locator('#palette').isVisible()).toBe(false);
});

test('one finger draws an outline, two move the camera and draw nothing, and a pen draws', async () => {
  const [page] = await drawOn('', { ...PHONE, ...UNSEEN });
  await button(page, 'Land').tap();
  await touch(page, ...arc([195, 300], 70, 0, 350, 10).map((place) => [place]));
  const drawn = await recipeOf(page);
  expect(drawn.strokes.map(isOutline)).toEqual([true]);
  await touch(
    page,
    [[170, 300]],
    [
      [170, 300],
      [220, 300],
    ],
    [
      [140, 300],
      [250, 300],
    ],
  );
  const pinched = await recipeOf(page);
  expect([pinched.strokes, pinched.zoom > 1.5 * drawn.zoom]).toEqual([drawn.strokes, true]);
  const session = await page.context().newCDPSession(page);
  for (const [type, x, buttons] of [
    ['mousePressed', 150, 1],
    ['mouseMoved', 230, 1],
    ['mouseReleased', 230, 0],
  ])
    await session.send('Input.dispatchMouseEvent', { type, x, y: 300, button: 'left', buttons, pointerType: 'pen' });
  expect((await strokesOf(page)).map(({ points }) => points.length > 1)).toEqual([true, true]);
});

test('a dropped map is traced, and stays as a guide that no screenshot shows, until the trace is undone', async () => {
  const page = await site.open(`${SMALL}&preset=blank&erosion=0`);
  await button(page, 'Mountain').waitFor();
  await ready(page);
  const sea = await canvasPicture(page);
  await dropFile(page, 'pen.jpg', readFileSync('test/fixtures/maps/pen.jpg'));
  await page.getByLabel('Threshold').fill('0.8');
  expect(await button(page, 'Trace').isDisabled()).toBe(true);
  await page.getByLabel('Threshold').fill('0.15');
  await button(page, 'Trace').click();
  await button(page, 'Guide').waitFor();
  expect((await strokesOf(page)).map(({ tool }) => tool)).toEqual(['land', 'land']);
  await ready(page);
  const [guided, saved] = [await canvasPicture(page), await savePicture(page, 64, 48)];
  await button(page, 'Guide').click();
  await ready(page);
  expect((await savePicture(page, 64, 48)).equals(saved)).toBe(true);
  await page.locator('#drop-frame').click();
  await ready(page);
  expect(difference(await canvasPicture(page), guided, 12)).toBeGreaterThan(0.03);

  await button(page, 'Guide').click();
  while (await button(page, 'Undo').isEnabled()) await page.keyboard.press('Control+z');
  await ready(page);
  expectSamePicture(await canvasPicture(page), sea);

  await button(page, 'Stop drawing').click();
  await dropFile(page, 'filled.png', readFileSync('test/fixtures/maps/filled.png'));
  await button(page, 'Trace the coast').click();
  await page.getByLabel('Invert').check();
  await button(page, 'Trace').click();
  await expect.poll(async () => (await strokesOf(page)).map(({ tool }) => tool).join()).toBe('land,sea,sea,land');
});

test('a link that was cut short opens with its whole strokes, and says so', async () => {
  const page = await site.open(`${SMALL}&strokes=${strokesText(EVERY_TOOL).slice(0, -4)}`, UNSEEN);
  expect(await alertOf(page)).toContain('11 of its 12 strokes are whole');
  expect(await strokesOf(page)).toEqual(EVERY_TOOL.slice(0, -1));
});

test.each([
  ['relief=50', false],
  ['relief=1500', true],
])('a road over land of %s is called steep: %s', async (relief, steep) => {
  const [page, at] = await drawOn(`extent=2000&sea=0&${relief}`, UNSEEN);
  await button(page, 'Road').click();
  await drag(page, at([0.1, 0.5]), at([0.9, 0.5]));
  await ready(page);
  expect([(await strokesOf(page)).length, /climbs \d+% in places/.test(await statusOf(page))]).toEqual([1, steep]);
});

test('the page gives a road bridges and a river meanders, which they keep when they are moved', async () => {
  const [page, at] = await drawOn('sea=0', UNSEEN);
  await button(page, 'River').click();
  await drag(page, at([0.5, 0.9]), at([0.5, 0.1]));
  await button(page, 'Road').click();
  await drag(page, at([0.1, 0.5]), at([0.9, 0.5]));
  await button(page, 'Select').click();
  await drag(page, at([0.2, 0.5]), at([0.2, 0.7]));
  expect(await strokesOf(page)).toMatchObject([
    { meanders: true },
    { bridges: true, points: [closeTo([0.1, 0.7]), closeTo([0.9, 0.7])] },
  ]);
});

test('a road that is dragged over a ridge leaves out the ground behind it, and is one undo', async () => {
  const ridge = { ...stroke('raise', 0.05, 0.5, [-0.2, 0.4], [1.2, 0.4]), height: 1200 };
  const land = `size=129&style=atlas&sea=0&relief=10&extent=10000&azimuth=0&elevation=20`;
  const page = await site.open(`${land}&strokes=${strokesText([ridge])}`, UNSEEN);
  await button(page, 'Draw').click();
  await button(page, 'Road').click();
  const { x, y, width, height } = await page.locator('#free').boundingBox();
  await drag(page, [x + width / 2, y + 0.6 * height], [x + width / 2, y + 0.36 * height], { steps: 30 });
  const [, near, far] = await strokesOf(page);
  expect(near.points.at(-1)[1]).toBeLessThan(0.42);
  expect(far.points[0][1]).toBeGreaterThan(0.6);
  expect(await statusOf(page)).toContain('that a ridge hid');
  await button(page, 'Undo').click();
  expect(await strokesOf(page)).toEqual([ridge]);
});

test('a road that an edit of itself or of its site makes too steep is reported, until that is undone', async () => {
  const ends = [
    [0.3, 0.5],
    [0.7, 0.5],
  ];
  const strokes = [
    ...ends.map((end) => ({ ...stroke('flatten', 0.08, 0.5, end), height: 100 })),
    { ...stroke('road', 0.04, 0.5, ...ends), grade: 0.02 },
  ];
  const [page, at] = await drawOn(`size=129&sea=0&relief=200&strokes=${strokesText(strokes)}`, UNSEEN);
  expect(await statusOf(page)).not.toMatch(/climbs/);
  await button(page, 'Select').click();
  await page.mouse.click(...at([0.7, 0.555]));
  await typeInto(page.locator('#palette').getByLabel('Level'), '800');
  await expect.poll(() => statusOf(page)).toMatch(/climbs \d+% in places, though its steepest is set to 2%/);
  await button(page, 'Dismiss').last().click();
  await page.mouse.click(...at([0.5, 0.5]));
  await page.getByLabel('Steepest').fill('0.05');
  await expect.poll(() => statusOf(page)).toMatch(/set to 5%/);
  await button(page, 'Undo').dblclick();
  await expect.poll(() => statusOf(page)).not.toMatch(/climbs/);
});

test('Blank keeps the Extent and says so, and an outline that overshoots its start is filled', async () => {
  const [page] = await drawOn('extent=2016', UNSEEN);
  await field(page, 'size').selectOption('33');
  await button(page, 'Blank').click();
  expect([(await recipeOf(page)).extent, await statusOf(page)]).toEqual([
    2016,
    expect.stringMatching(/2,016 m across/),
  ]);
  const at = await viewFromTop(page);
  const spot = (n) => at([0.5 + (0.3 + n / 1000) * Math.cos(n / 2), 0.5 + (0.3 + n / 1000) * Math.sin(n / 2)]);
  await page.mouse.move(...spot(0));
  await page.mouse.down();
  for (let n = 1; n <= 17; n++) await page.mouse.move(...spot(n));
  await page.mouse.up();
  expect((await landOn(page)).heights[16 * 33 + 16]).toBeGreaterThan(0);
});
