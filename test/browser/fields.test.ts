// Every field reads what is typed with the one parser, whose cases are in test/app.
import { decode as decodePng } from 'fast-png';
import { expect, test } from 'vitest';
import { stroke } from '../../bench/drawings.ts';
import { strokesText } from '../../src/recipe/strokes/text.ts';
import {
  alertOf,
  button,
  chooseToSave,
  downloadFrom,
  exported,
  field,
  openFolders,
  PHONE,
  recipeOf,
  SMALL,
  statusOf,
  typeInto,
  UNSEEN,
  useSite,
  viewFromTop,
} from './helpers.ts';

const site = useSite();

test.each([
  ['a computer', {}],
  ['a phone', PHONE],
])('on %s the panel takes commas and units, keeps every digit, and says what it cannot take', async (_, device) => {
  const page = await site.open(SMALL, { ...UNSEEN, ...device });
  if (device.phone) await button(page, 'Controls').tap();
  await openFolders(page);
  for (const [name, typed, changes] of [
    ['roughness', '0,7', { roughness: 0.7 }],
    ['extent', '20,000', { extent: 20_000, relief: 3600 }],
    ['extent', '2016', { extent: 2016, relief: 363 }],
    ['relief', '1,2345 km', { relief: 1234.5 }],
  ]) {
    await typeInto(field(page, name), typed);
    expect(await recipeOf(page)).toMatchObject(changes);
    expect(await field(page, name).inputValue()).toBe(String(changes[name]));
  }
  expect(await statusOf(page)).toBe('');
  await button(page, 'Undo').click();
  const before = await recipeOf(page);
  expect(before.relief).toBe(363);

  await typeInto(field(page, 'extent'), '500 kg');
  expect([await alertOf(page), await recipeOf(page)]).toEqual([
    expect.stringMatching(/^Extent was not changed/),
    before,
  ]);
  await typeInto(field(page, 'extent'), '500', 'Escape');
  expect([await field(page, 'extent').inputValue(), await recipeOf(page)]).toEqual(['2016', before]);
  await typeInto(field(page, 'seed'), 'hello', 'Escape');
  expect([await field(page, 'seed').inputValue(), await recipeOf(page)]).toEqual(['14', before]);
  await typeInto(field(page, 'sea'), '30', 'Tab');
  expect([await statusOf(page), await alertOf(page)]).toEqual([expect.stringMatching(/^Sea is 1, the most/), '']);
  await typeInto(field(page, 'extent'), '500 km');
  expect(await statusOf(page)).toMatch(/Relief has stopped at its limit of 20000 m/);
});

test('a value goes back to automatic by 0, by an empty field and by its button', async () => {
  const page = await site.open('size=17&snow-line=900&tree-line=500&field-of-view=60', UNSEEN);
  await openFolders(page);
  const widthOf = async (name) => (await page.locator(`[data-parameter=${name}] .lil-slider`).boundingBox()).width;
  expect(await widthOf('snow-line'), 'its button leaves a slider whole').toBe(await widthOf('snow'));
  await typeInto(field(page, 'snow-line'), '0');
  await typeInto(field(page, 'tree-line'), '');
  await button(page, 'Field of view: back to automatic').click();
  expect(await recipeOf(page)).toMatchObject({ snowLine: 0, treeLine: 0, fieldOfView: 0 });
  const shown = ['snow-line', 'tree-line', 'field-of-view'].map((name) => field(page, name).inputValue());
  expect(await Promise.all(shown)).toEqual(['', '', '27']);
  await field(page, 'field-of-view').press('ArrowUp');
  expect((await recipeOf(page)).fieldOfView).toBe(27.1);
});

test('in Draw, Width and Level belong to the chosen stroke, and say when they clamp', async () => {
  const sites = [
    { ...stroke('flatten', 0.05, 0.5, [0.25, 0.5]), height: 100 },
    stroke('flatten', 0.1, 0.5, [0.75, 0.5]),
  ];
  const page = await site.open(`${SMALL}&strokes=${strokesText(sites)}`, UNSEEN);
  await button(page, 'Draw').click();
  await button(page, 'Select').click();
  const at = await viewFromTop(page);
  const [width, level] = [page.getByLabel('Width in metres'), page.locator('#palette').getByLabel('Level')];
  const shown = () => Promise.all([width.inputValue(), level.inputValue()]);
  await page.mouse.click(...at([0.25, 0.5]));
  await typeInto(width, '0,725 km');
  await level.fill('12,5');
  expect(await shown()).toEqual(['725', '12,5']);
  await page.mouse.click(...at([0.75, 0.5]));
  expect(await shown()).toEqual(['1200', '']);
  expect((await recipeOf(page)).strokes).toEqual([{ ...sites[0], radius: 0.0604, height: 12.5 }, sites[1]]);

  await typeInto(level, '99999');
  expect([await statusOf(page), await shown()]).toEqual([
    expect.stringMatching(/Level is 20000 m, the most/),
    ['1200', '20000'],
  ]);
  await button(page, 'Road').click();
  await typeInto(width, '0.1');
  expect(await statusOf(page)).toMatch(/Width is 0.6 m, the least/);
  await typeInto(width, '8 lanes');
  expect([await width.inputValue(), await alertOf(page)]).toEqual([
    '0.6',
    expect.stringMatching(/^Width was not changed/),
  ]);
});

test('the dialogs take the same, and send no number that is out of range', async () => {
  const page = await site.open(SMALL, UNSEEN);
  await exported(page, 'stl', { 'Longer side in mm': '4 in', 'Base in mm': '2,5', Triangles: '1,000' });
  expect(await statusOf(page)).toMatch(/101\.6 × 101\.6 × /);

  await chooseToSave(page, 'Picture');
  const [width, height] = ['Width', 'Height'].map((side) => page.getByLabel(`${side} in pixels`));
  await typeInto(width, '20000', 'Tab');
  await button(page, 'Screenshot').click();
  await button(page, 'Save picture').click();
  expect([page.url().includes('picture='), await statusOf(page)]).toEqual([
    false,
    expect.not.stringMatching(/png|picture/),
  ]);
  expect(await width.evaluate((input) => input.validationMessage)).toBe(
    'It must be a whole number from 16 to 16384 px.',
  );
  await width.fill('1,000 px');
  await height.fill('20');
  const picture = decodePng((await downloadFrom(page, () => height.press('Enter'))).bytes);
  expect([picture.width, picture.height]).toEqual([1000, 20]);
  await chooseToSave(page, 'Picture');
  await typeInto(width, '640', 'Escape');
  expect(page.url()).toContain('picture=1000x20');
});
