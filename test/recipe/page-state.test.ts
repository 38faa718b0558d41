import { expect, test } from 'vitest';
import { fromLink, toFragment } from '../../src/recipe/link.ts';
import { DEFAULT_RECIPE } from '../../src/recipe/recipe.ts';

test('a link carries the picture’s settings and what follows a lesson, beside the recipe that it shows', () => {
  const recipe = { ...DEFAULT_RECIPE, step: 3, generator: 'classic' };
  const page = {
    picture: { size: [1920, 1080], transparent: true, best: false },
    afterLesson: { generator: 'diamond-square', waterLevel: 0, stops: '0:000000,1:ffffff' },
  };
  const fragment = toFragment(recipe, undefined, page);
  expect(fragment).toMatch(
    /&step=3&generator=classic&.*after-water-level=0.*&picture=1920x1080&picture-transparent=true$/,
  );
  expect(fromLink(fragment)).toEqual({ recipe, page, problems: [], given: expect.objectContaining({ step: 3 }) });
});

test('wrong values among them are named, and the rest is used', () => {
  const { page, problems } = fromLink('picture=9x9&picture-best=yes&after-style=wet&after-zoom=2&after-seed=3');
  expect(page).toEqual({ picture: { transparent: false, best: false }, afterLesson: { zoom: 2 } });
  expect(problems.map((problem) => problem.slice(0, 34))).toEqual([
    'There is no parameter “after-seed”',
    'picture cannot be “9x9”: it must b',
    'picture-best cannot be “yes”: it m',
    'after-style cannot be “wet”: it mu',
  ]);
});
