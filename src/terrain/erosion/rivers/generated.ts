import type { Recipe } from '../../../recipe/recipe.ts';
import { hasSea } from '../../base-level.ts';
import { type Range, rangeOf } from '../../grid.ts';
import type { StageCache } from '../../stage-cache.ts';
import { type Build, runToEnd, type Step, type Terrain, within } from '../../terrain.ts';
import type { Land } from '../land.ts';
import { depositOn, type Marks, marksOf, shapeLand } from './deposits.ts';
import { type FractalEnvelope, fractalEnvelope } from './envelope.ts';
import { latticeLike, thinnedTo } from './field.ts';
import { fitLand, proportionsFor, stretchFor } from './fit.ts';
import { type Slopes, slopesUpTo } from './slopes.ts';
import { valleysOf } from './valleys.ts';
import { addRivers, type DrainedLand, drain, type WateredLand } from './water.ts';

/** The shares of a full run by which the slopes, and then the deposits, are done. */
const DONE = { slopes: 0.5, deposits: 0.9 };

/** A drained level, and what its fit needs to know of the base level. */
interface Settled {
  readonly drained: DrainedLand;
  readonly envelope: FractalEnvelope;
  readonly range: Range;
}

function thin(land: Land, cells: number): Land {
  const lattice = latticeLike(land.lattice, cells);
  const [heights, sediment] = [land.heights, land.sediment].map(
    (values) => thinnedTo({ ...land, values }, lattice).values,
  );
  return { ...land, lattice, heights, sediment };
}

/** Deposits and drains the level `finest`, with the shore and range that `base` has. */
function* settle(
  recipe: Recipe,
  envelope: FractalEnvelope,
  { base, finest, ...kept }: Slopes,
  cells: number,
): Generator<Step, Settled> {
  // The slopes may have been kept from a recipe with other deposits.
  const setting = { ...kept.setting, recipe };
  const sea = hasSea(envelope.proportions);
  const shaped = (land: Land, marks: Marks): Land =>
    shapeLand({ ...land, seaLevel: sea ? 0 : -Infinity }, recipe, marks, sea);
  const deposited = depositOn(base, setting);
  const marks = marksOf(deposited, envelope.seaShare);
  let land = shaped(deposited, marks);
  const range = rangeOf(land.heights);
  yield { progress: 0.1 };
  if (finest !== base) land = shaped(depositOn(finest, setting), marks);
  else if (cells < land.lattice.cells) land = thin(land, cells);
  yield { progress: 0.5 };
  return { drained: drain(land, finest.streams, setting.geology.key, !sea && envelope.seaShare > 0), envelope, range };
}

function fit(recipe: Recipe, { envelope, range }: Settled, watered: WateredLand): Terrain {
  return fitLand(watered, stretchFor(range, proportionsFor(recipe, envelope.proportions), watered.land.lattice.cells));
}

/** The `rivers` model on a recipe's own land, for a whole map of up to 2049 samples. */
export function* riversFirst(recipe: Recipe, cells: number, cache: StageCache): Build {
  const valleys = yield* cache.run('valleys', recipe, function* () {
    yield { progress: 0 };
    return valleysOf(recipe);
  });
  const { envelope, slopes } = yield* cache.run('slopes', recipe, function* () {
    const envelope = fractalEnvelope(recipe);
    function preview(soFar: Slopes): Terrain {
      const settled = runToEnd(settle(recipe, envelope, soFar, Infinity));
      return fit(recipe, settled, addRivers(settled.drained, recipe.rivers));
    }
    return { envelope, slopes: yield* within(slopesUpTo(cells, recipe, envelope, valleys, preview), 0, DONE.slopes) };
  });
  const settled = yield* cache.run('deposits', recipe, () =>
    within(settle(recipe, envelope, slopes, cells), DONE.slopes, DONE.deposits),
  );
  const watered = yield* cache.run('water', recipe, function* () {
    yield { progress: DONE.deposits };
    return addRivers(settled.drained, recipe.rivers);
  });
  return fit(recipe, settled, watered);
}
