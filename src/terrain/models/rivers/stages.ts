// valleys → slopes → deposits → water, for either source.

import { MODELS } from '../../../recipe/models.ts';
import { isOpenSea, type Recipe } from '../../../recipe/recipe.ts';
import { drawnWith } from '../../../recipe/strokes/stroke.ts';
import type { Land } from '../../hydrology/land.ts';
import type { Range } from '../../raster/grid.ts';
import { Stage, type StageCache } from '../../stages/stage.ts';
import { inOneStep, mapPreviews, runToEnd, scaleProgress, type Work } from '../../stages/work.ts';
import type { Coasts } from '../../strokes/sketch/coasts.ts';
import type { Terrain } from '../../terrain.ts';
import type { Envelope } from './bedrock/envelope.ts';
import type { DepositParameters, SlopeParameters, ValleyParameters } from './bedrock/parameters.ts';
import type { HeightBounds } from './deposits/deposit-sediment.ts';
import { type DrainedLand, type RoutingOptions, routeWater } from './deposits/route-water.ts';
import { cutLevels, type Slopes } from './slopes/cut-levels.ts';
import { findValleys, type Valleys } from './valleys/find-valleys.ts';
import { addRivers, type WateredLand } from './water/add-rivers.ts';

/** What a source's land is to this model. It is part of the stages' keys, so it stays one object while the land does. */
export interface SourceAdapter {
  /** Real land has its main valleys and its sketch already. It gets no previews, since the page drafts a small copy. */
  readonly real: boolean;
  prepare(parameters: SlopeParameters, coasts: Coasts): PreparedLand;
}

export interface PreparedLand {
  readonly envelope: Envelope;
  /** The last level to cut. */
  readonly cells: number;
  /** Turns the bedrock into land that lacks only its water. */
  finishGround(parameters: DepositParameters, slopes: Slopes, normalisation?: Normalisation): Work<Ground, never>;
}

export interface Ground {
  readonly land: Land;
  readonly routing: RoutingOptions;
  /** From model metres to the recipe's units. It is too quick to be worth a stage. */
  toTerrain(watered: WateredLand, recipe: Recipe): Terrain;
}

/** As measured on the base level without any stroke. So every size shares it, and a stroke rescales no other land. */
export interface Normalisation {
  readonly bounds: HeightBounds;
  readonly range: Range;
}

interface CutLand {
  readonly prepared: PreparedLand;
  readonly slopes: Slopes;
}

/** The shares of a full run by which the slopes, and then the deposits, are done. */
const DONE = { slopes: 0.5, deposits: 0.9 };

function layOutValleys(parameters: ValleyParameters, { real, prepare }: SourceAdapter): Work<Valleys, never> {
  return inOneStep(() => findValleys(parameters, (usual, coasts) => prepare(usual, coasts).envelope, real));
}

function* cutLand(parameters: SlopeParameters, adapter: SourceAdapter, valleys: Valleys): Work<CutLand, CutLand> {
  const prepared = adapter.prepare(parameters, valleys.coasts);
  const cutting = cutLevels(prepared.cells, parameters, prepared.envelope, valleys);
  return { prepared, slopes: yield* mapPreviews(cutting, (slopes) => ({ prepared, slopes })) };
}

function* depositAndDrain(
  parameters: DepositParameters,
  { prepared, slopes }: CutLand,
  normalisation: Normalisation | undefined,
): Work<{ drained: DrainedLand; toTerrain: Ground['toTerrain'] }, never> {
  const { land, routing, toTerrain } = yield* prepared.finishGround(parameters, slopes, normalisation);
  yield { progress: 0.5 };
  return { drained: routeWater(land, slopes.finest.streams, slopes.context.geology.key, routing), toTerrain };
}

const STAGES = MODELS.rivers.stages;
/** A drawing's normalisation needs the layout without its strokes too, so each of the two is kept. */
const UNDRAWN_VALLEYS = new Stage(STAGES.valleys, layOutValleys);
const DRAWN_VALLEYS = new Stage(STAGES.valleys, layOutValleys);
const SLOPES = new Stage(STAGES.slopes, cutLand);
const DEPOSITS = new Stage(STAGES.deposits, depositAndDrain);
const WATER = new Stage(STAGES.water, ({ rivers }, drained: DrainedLand) =>
  inOneStep(() => addRivers(drained, rivers)),
);

export function runValleys(adapter: SourceAdapter, recipe: ValleyParameters, cache: StageCache): Work<Valleys, never> {
  // Mountains move no valley, except on open sea.
  const strokes = isOpenSea(recipe) ? recipe.strokes : drawnWith(recipe.strokes, 'land', 'sea', 'river');
  return (strokes.length > 0 ? DRAWN_VALLEYS : UNDRAWN_VALLEYS).run(cache, { ...recipe, strokes }, adapter);
}

/** Without a `normalisation`, the adapter measures the land for one. */
export function* runStages(
  adapter: SourceAdapter,
  recipe: Recipe,
  cache: StageCache,
  normalisation?: Normalisation,
): Work<Terrain> {
  function preview(soFar: CutLand): Terrain {
    const { drained, toTerrain } = runToEnd(depositAndDrain(recipe, soFar, normalisation));
    return toTerrain(addRivers(drained, recipe.rivers), recipe);
  }
  const toCut = adapter.real ? { ...recipe, strokes: [] } : recipe;
  const valleys = yield* runValleys(adapter, toCut, cache);
  const cutting = mapPreviews(SLOPES.run(cache, toCut, adapter, valleys), adapter.real ? undefined : preview);
  const cut = yield* scaleProgress(cutting, 0, DONE.slopes);
  const depositing = DEPOSITS.run(cache, recipe, cut, normalisation);
  const { drained, toTerrain } = yield* scaleProgress(depositing, DONE.slopes, DONE.deposits);
  return toTerrain(yield* scaleProgress(WATER.run(cache, recipe, drained), DONE.deposits, 1), recipe);
}
