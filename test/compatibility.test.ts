// The files in fixtures/v1 stand for what users have stored. They are never rewritten: if one fails, the code is wrong.
import { readdirSync, readFileSync } from 'node:fs';
import { decode } from 'massif/formats';
import { expect, test } from 'vitest';
import { fromLink } from '../src/recipe/link.ts';
import { DEFAULT_RECIPE, resolveRecipe } from '../src/recipe/recipe.ts';
import defaults from './fixtures/v1/defaults.json';
import pinned from './fixtures/v1/heights.json';
import released from './fixtures/v1/parameters.json';
import stored from './fixtures/v1/recipe.json';
import { digest } from './pinned-cases.ts';
import { testPins } from './pins.ts';
import { sharedMap } from './terrain/helpers.ts';

const read = (name) => readFileSync(`test/fixtures/v1/${name}`);
const hashOf = (recipe) => digest(sharedMap(recipe).heights);

testPins('small');

test('every version 1 parameter is still there, with its default', () => {
  expect(DEFAULT_RECIPE).toMatchObject(defaults);
});

test('every later parameter and preset is still there, and takes the values that it took', () => {
  for (const { name, default: fallback, accepts } of released.parameters) {
    expect([name, DEFAULT_RECIPE[name]]).toEqual([name, fallback]);
    expect(accepts.map((value) => resolveRecipe({ [name]: value })[name])).toEqual(accepts);
  }
  for (const preset of released.presets) expect(resolveRecipe({ preset })).not.toEqual(DEFAULT_RECIPE);
});

test('the stored link opens whole', () => {
  expect(fromLink(read('link.txt').toString().trim())).toMatchObject({ recipe: stored, problems: [] });
});

test('the stored link of a step, with axes and weather, opens whole', () => {
  const { recipe, problems } = fromLink(read('picture-link.txt').toString().trim());
  const picture = {
    step: 5,
    stepPoint: 31,
    axes: true,
    clouds: 0.4,
    fog: 0.3,
    exposure: -0.5,
    surroundings: true,
    snowLine: 900,
    treeLine: 600,
  };
  expect([recipe, problems, hashOf(recipe)]).toEqual([
    expect.objectContaining({ ...stored, ...picture }),
    [],
    pinned[0].sha256,
  ]);
});

const exported = readdirSync('test/fixtures/v1').filter((name) => name.startsWith('export.'));

test.each(['recipe.json', 'screenshot.png', 'poster.png', ...exported])(
  'the stored %s opens whole, and gives the same heights',
  async (name) => {
    const { recipe, problems } = await decode(read(name), { name });
    expect({ recipe, problems }).toMatchObject({ recipe: stored, problems: [] });
    expect(hashOf(recipe)).toBe(pinned[0].sha256);
  },
);
