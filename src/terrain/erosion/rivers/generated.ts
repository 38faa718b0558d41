import { hasSketch, isOpenSea, type Recipe } from '../../../recipe/recipe.ts';
import { drawsSea } from '../../../recipe/strokes/stroke.ts';
import { hasSea } from '../../base-level.ts';
import { BASE_CELLS, type Range, rangeOf } from '../../grid.ts';
import { inputsOf, type StageCache } from '../../stage-cache.ts';
import { keepLand } from '../../strokes/coasts.ts';
import { OPEN_SEA } from '../../strokes/open-sea.ts';
import { sheetOf } from '../../strokes/sheet.ts';
import { type Build, runToEnd, type Step, type Terrain, within } from '../../terrain.ts';
import type { Land } from '../land.ts';
import { depositOn, type Marks, marksOf, shapeLand } from './deposits.ts';
import { type FractalEnvelope, fractalEnvelope } from './envelope.ts';
import { latticeLike, thinnedTo } from './field.ts';
import { fitLand, proportionsFor, type Stretch, stretchFor } from './fit.ts';
import type { Rock } from './setting.ts';
import { type Slopes, slopesUpTo } from './slopes.ts';
import { type Valleys, valleysOf } from './valleys.ts';
import { addRivers, type DrainedLand, drain } from './water.ts';

/** The shares of a full run by which the slopes, and then the deposits, are done. */
const DONE = { slopes: 0.5, deposits: 0.9 };

/** What the base level measures without any stroke. So every size shares it, and a stroke rescales no other land. */
interface Gauge {
  readonly marks: Marks;
  readonly range: Range;
}

/** A drained level, and what its fit needs to know. */
interface Settled {
  readonly drained: DrainedLand;
  readonly envelope: FractalEnvelope;
  readonly range: Range;
}

const OPEN_SEA_GAUGE: Gauge = { marks: { shore: 0, summit: OPEN_SEA.summit }, range: { min: 0, max: OPEN_SEA.summit } };

function thin(land: Land, cells: number): Land {
  const lattice = latticeLike(land.lattice, cells);
  const [heights, sediment] = [land.heights, land.sediment].map(
    (values) => thinnedTo({ ...land, values }, lattice).values,
  );
  return { ...land, lattice, heights, sediment };
}

/** The deposited and shaped land of one level. Without a gauge it is measured for one. */
function shaped(recipe: Recipe, envelope: FractalEnvelope, rock: Rock, slopes: Slopes, gauge?: Gauge): [Land, Gauge] {
  const sea = hasSea(envelope.proportions) || drawsSea(recipe);
  // The slopes may have been kept from a recipe with other deposits.
  const deposited = depositOn(rock, { ...slopes.setting, recipe });
  const marks = gauge?.marks ?? marksOf(deposited, envelope.seaShare);
  const shore = drawsSea(recipe) && envelope.seaShare === 0 ? 0 : marks.shore;
  const land = shapeLand({ ...deposited, seaLevel: sea ? 0 : -Infinity }, recipe, { ...marks, shore }, sea);
  return [land, gauge ?? { marks, range: rangeOf(land.heights) }];
}

/** Deposits and drains the finest level. */
function* settle(
  recipe: Recipe,
  envelope: FractalEnvelope,
  slopes: Slopes,
  cells: number,
  given: Gauge | undefined,
): Generator<Step, Settled> {
  const { base, finest, setting } = slopes;
  const known = given ?? (finest === base ? undefined : shaped(recipe, envelope, base, slopes)[1]);
  yield { progress: 0.1 };
  const [whole, { range }] = shaped(recipe, envelope, finest, slopes, known);
  const land = cells < whole.lattice.cells ? thin(whole, cells) : whole;
  const sheet = sheetOf(land.lattice.region, land.lattice.wrap);
  if (land.seaLevel === 0) keepLand(sheet, land.heights, envelope.coasts);
  yield { progress: 0.5 };
  const lastLake = land.seaLevel < 0 && envelope.seaShare > 0;
  const drawing = { recipe, sheet, lakes: setting.lakes };
  return { drained: drain(land, finest.streams, setting.geology.key, lastLake, drawing), envelope, range };
}

/** The gauge of a recipe with a sketch, from a run without it. `valleys` may be shared if the sketch moved none. */
function* gaugeFor(sketched: Recipe, valleys: Valleys, cache: StageCache): Generator<Step, Gauge | undefined> {
  if (isOpenSea(sketched)) return OPEN_SEA_GAUGE;
  if (!hasSketch(sketched)) return undefined;
  const recipe: Recipe = { ...sketched, strokes: [], size: 257, erosionModel: 'rivers' };
  return yield* cache.aside.run('deposits', recipe, function* () {
    const unmoved = inputsOf('valleys', recipe) === inputsOf('valleys', sketched);
    const own = yield* cache.aside.run('valleys', recipe, function* () {
      yield { progress: 0 };
      return unmoved ? valleys : valleysOf(recipe);
    });
    const envelope = fractalEnvelope(recipe);
    const slopes = yield* within(slopesUpTo(BASE_CELLS, recipe, envelope, own), 0, 0);
    return shaped(recipe, envelope, slopes.base, slopes)[1];
  });
}

function stretchOf(recipe: Recipe, { envelope, range, drained }: Settled): Stretch {
  const { cells } = drained.land.lattice;
  const wanted = proportionsFor(recipe, envelope.proportions);
  if (isOpenSea(recipe)) return stretchFor(range, { ...wanted, bottom: 0, summit: recipe.relief }, cells);
  const stretch = stretchFor(range, wanted, cells);
  return drawsSea(recipe) ? { ...stretch, shore: 0 } : stretch;
}

/** The `rivers` model on a recipe's own land, for a whole map of up to 2049 samples. */
export function* riversFirst(recipe: Recipe, cells: number, cache: StageCache): Build {
  const valleys = yield* cache.run('valleys', recipe, function* () {
    yield { progress: 0 };
    return valleysOf(recipe);
  });
  const gauge = yield* gaugeFor(recipe, valleys, cache);
  const { envelope, slopes } = yield* cache.run('slopes', recipe, function* () {
    const envelope = fractalEnvelope(recipe, valleys.coasts);
    function preview(soFar: Slopes): Terrain {
      const settled = runToEnd(settle(recipe, envelope, soFar, Infinity, gauge));
      return fitLand(addRivers(settled.drained, recipe.rivers), stretchOf(recipe, settled));
    }
    return { envelope, slopes: yield* within(slopesUpTo(cells, recipe, envelope, valleys, preview), 0, DONE.slopes) };
  });
  const settled = yield* cache.run('deposits', recipe, () =>
    within(settle(recipe, envelope, slopes, cells, gauge), DONE.slopes, DONE.deposits),
  );
  const watered = yield* cache.run('water', recipe, function* () {
    yield { progress: DONE.deposits };
    return addRivers(settled.drained, recipe.rivers);
  });
  return fitLand(watered, stretchOf(recipe, settled));
}
