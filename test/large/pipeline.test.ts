import { test } from 'vitest';
import { EVERY_TOOL, stroke } from '../../bench/drawings.ts';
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
  expectEditsToMatchFreshBuilds(start, editsOf(start, /^crop|detail/i));
});

test('every parameter that applies to a file changes its land, to what a fresh build gives', () => {
  const file = FILES.inland();
  const eroded = { scale: 'fit', detail: 1, crop: 0.9, erosion: 0.7, erosionModel: 'rivers' };
  const start = resolveRecipe({ ...identityParameters(file), ...eroded, ...SHAPED });
  const edits = editsOf(start, /generator|size|wrap|features|warp|island|volcano|fjords|fineDetail/);
  // Those edits take `detail` to 0, where `fineDetail` is idle.
  const fine = [{ detail: 1 }, { fineDetail: 'erosion' }, { detail: 2 }, { cropEast: 0.4 }];
  expectEditsToMatchFreshBuilds(start, [...edits, ...fine], file);
});

test('edits of a finely eroded crop give what a fresh build gives', () => {
  const start = { preset: 'alps', size: 129, crop: 0.1, cropEast: 0.75, cropNorth: 0.3 };
  const moves = [
    { cropEast: 0.76 },
    { cropNorth: 0.29 },
    { cropHeight: 0.05 },
    { size: 257 },
    { crop: 0.6 },
    { crop: 0.1 },
  ];
  const strokes = [stroke('flatten', 0.01, 0.5, [0.76, 0.29])];
  expectEditsToMatchFreshBuilds(start, [
    ...moves,
    { relief: 2000 },
    { rivers: 0 },
    { strokes },
    { fineDetail: 'noise' },
  ]);
});
