// The files in fixtures/v1 stand for what users have stored. They are never rewritten: if one fails, the code is wrong.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { generate } from 'massif';
import { decode } from 'massif/formats';
import { expect, test } from 'vitest';
import { fromLink } from '../src/recipe/link.ts';
import { DEFAULT_RECIPE } from '../src/recipe/recipe.ts';
import defaults from './fixtures/v1/defaults.json';
import pinned from './fixtures/v1/heights.json';
import stored from './fixtures/v1/recipe.json';

const read = (name) => readFileSync(`test/fixtures/v1/${name}`);
const hashOf = (recipe) => createHash('sha256').update(generate(recipe).heights).digest('hex');

test('every version 1 parameter is still there, with its default', () => {
  expect(DEFAULT_RECIPE).toMatchObject(defaults);
});

test.each(pinned)('$link gives the same heights', ({ link, sha256 }) => {
  const { recipe, problems } = fromLink(link);
  expect([hashOf(recipe), problems]).toEqual([sha256, []]);
});

test('the stored link opens whole', () => {
  expect(fromLink(read('link.txt').toString().trim())).toMatchObject({ recipe: stored, problems: [] });
});

const exported = readdirSync('test/fixtures/v1').filter((name) => name.startsWith('export.'));

test.each(['recipe.json', 'screenshot.png', ...exported])(
  'the stored %s opens whole, and gives the same heights',
  async (name) => {
    const { recipe, problems } = await decode(read(name), { name });
    expect({ recipe, problems }).toMatchObject({ recipe: stored, problems: [] });
    expect(hashOf(recipe)).toBe(pinned[0].sha256);
  },
);
