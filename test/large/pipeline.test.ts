import { test } from 'vitest';
import { EVERY_TOOL } from '../../bench/drawings.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../../src/recipe/parameters.ts';
import { resolveRecipe } from '../../src/recipe/recipe.ts';
import { identityParameters } from '../../src/terrain/sources/file/starting-recipe.ts';
import { FILES } from '../pinned-cases.ts';
import { expectEditsToMatchFreshBuilds } from '../terrain/edits.ts';

const OTHER = {
  seed: 9,
  generator: 'simplex',
  size: 129,
  wrap: true,
  blur: 2,
  lakes: 0,
  strata: 3,
  cropEast: 0.6,
  cropNorth: 0.6,
};
/** These come last, since each makes some other parameter idle. */
const LAST = [{ sea: 0 }, { altitude: 200 }, { erosionModel: 'uplift' }, { strokes: EVERY_TOOL }, { scale: 'native' }];

function editsOf(start, idle) {
  const names = PARAMETER_NAMES.filter(
    (name) => PARAMETERS[name].affects === 'heights' && !idle.test(name) && !LAST.some((edit) => name in edit),
  );
  const otherValue = (name) => OTHER[name] ?? (PARAMETERS[name].read(0.7 * start[name]) || PARAMETERS[name].read(0.4));
  return [...names.map((name) => ({ [name]: otherValue(name) })), ...LAST];
}

const SHAPED = { lakes: 1, sea: 0.2, terraces: 0.3, blur: 1 };

test('every parameter changes generated land, to what a fresh build gives', () => {
  const start = resolveRecipe({ preset: 'alps', size: 257, ...SHAPED });
  expectEditsToMatchFreshBuilds(start, editsOf(start, /^crop|detail/));
});

test('every parameter that applies to a file changes its land, to what a fresh build gives', () => {
  const file = FILES.inland();
  const eroded = { scale: 'fit', detail: 1, crop: 0.9, erosion: 0.7, erosionModel: 'rivers' };
  const start = resolveRecipe({ ...identityParameters(file), ...eroded, ...SHAPED });
  expectEditsToMatchFreshBuilds(start, editsOf(start, /generator|size|wrap|features|warp|island|volcano|fjords/), file);
});
