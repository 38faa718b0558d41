import { clamp, mix } from '../../../math/exact-math.ts';
import { decimate, type Field, mapField } from '../../../raster/field.ts';
import { BASE_CELLS } from '../../../raster/grid.ts';
import { slopeOf } from '../../../raster/slope.ts';
import { smoothField } from '../../../raster/smooth.ts';
import { upsampleBilinear } from '../../../raster/upsample.ts';
import { scaleProgress, type Work } from '../../../stages/work.ts';
import { DrawnLakes } from '../../../strokes/sketch/lakes.ts';
import { rasteriseMountains } from '../../../strokes/sketch/mountains.ts';
import { SketchRaster } from '../../../strokes/sketch/sketch-raster.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import type { Envelope } from '../bedrock/envelope.ts';
import type { SlopeParameters } from '../bedrock/parameters.ts';
import { exposeStrata } from '../bedrock/strata.ts';
import { bankRises, cutSlopes } from '../incision/hillslopes.ts';
import { findSideStreams, type StreamSearch, sinkSideStreams } from '../incision/side-streams.ts';
import { relaxSlopes, rockStrengthOn } from '../incision/steady-slopes.ts';
import { cutMainRivers, type Valleys } from '../valleys/find-valleys.ts';
import { digLakes } from '../valleys/lake-basins.ts';
import { sinkLakes } from './drawn-lakes.ts';
import { raiseMountains } from './drawn-mountains.ts';
import { carveTroughs } from './glacial-troughs.ts';
import { digCirques, iceCover, widenTroughs } from './ice.ts';
import { upsampleLevel } from './upsample-level.ts';

const GULLIES: Record<number, StreamSearch> = {
  256: { passes: 3, share: 0.65, smallest: 0.08 },
  512: { passes: 1, share: 0.45, smallest: 0.04 },
  1024: { passes: 1, share: 0.2, smallest: 0.01 },
};
/** Ground that lay under ice has had this much less time to grow gullies. */
const ICE_SHELTER = 0.6;
/** No long slope is steeper than this, in metres a metre. */
const STEEPEST = 1.1;
/** A map gets the gullies of its own last level only up to this one. Beyond it they are too small to be worth their time. */
const LAST_OWN_GULLIES = 512;

/** The share of a drawn mountain's height that is cut away before its own streams start. */
const DRAWN_SPURS = 0.5;

export interface Slopes {
  readonly context: RiversContext;
  /** On the base level, unless `finest` is coarser. */
  readonly base: Bedrock;
  readonly finest: Bedrock;
}

/** Cuts the valleys where they were found, with the recipe's own settings. */
function cutValleys(valleys: Valleys, context: RiversContext): Bedrock {
  const { recipe, envelope, geology, ice } = context;
  const { outline, mainCount, sideValleys, basins } = valleys;
  const { lattice } = outline;
  const rock = { land: decimate(envelope.heights, lattice), streams: valleys.streams.copy() };
  const { land, streams } = rock;
  cutMainRivers(rock, mainCount, context);
  const weights = new Float32Array(lattice.count).fill(envelope.maturity);
  relaxSlopes(land, sideValleys.drainage, rockStrengthOn(lattice, context), 1, weights);
  sinkSideStreams(rock, sideValleys.samples, weights, context);

  for (let k = 0; k < streams.count; k++) streams.ice[k] = streams.read(ice, k);
  carveTroughs(rock, context);
  digLakes(streams, basins, digCirques(streams, geology), recipe, { key: geology.key, seaLevel: envelope.seaLevel });
  widenTroughs(rock);
  const steepness = mapField(smoothField(slopeOf(land), 2), (slope) => Math.min(slope, STEEPEST));
  cutSlopes(rock, bankRises(steepness, land, context), envelope.seaLevel);
  return rock;
}

/** How far slopes grow gullies: most on shale and other soft rock, and less where ice lay. */
function gullyingOf(wear: Field, { recipe, envelope, geology, ice, mountains }: RiversContext): Field {
  const [iced, shale] = [ice, geology.shale].map((field) => upsampleBilinear(field, wear.lattice).values);
  const least = clamp(1.2 - 1.5 * recipe.hardness, 0.2, 1);
  const young = mountains && upsampleBilinear(mountains.youth, wear.lattice).values;
  return mapField(
    wear,
    (worn, i) =>
      worn * envelope.maturity * (1 - ICE_SHELTER * iced[i]) * mix(least, 1, shale[i]) * (1 - (young?.[i] ?? 0)),
  );
}

/** The next level: all streams are cut again, sharply, and with `gullies` smaller ones are found between them. */
function* cutFiner(coarse: Bedrock, context: RiversContext, gullies: boolean): Work<Bedrock, never> {
  const { seaLevel, maturity } = context.envelope;
  const { steepness, wear, ...rock } = upsampleLevel(coarse, context);
  const { land } = rock;
  const { lattice } = land;
  yield { progress: 0.2 };
  cutSlopes(rock, bankRises(steepness, land, context), seaLevel);
  if (gullies) {
    yield { progress: 0.4 };
    const weights = upsampleBilinear(
      mapField(wear, (worn) => worn * maturity),
      lattice,
    ).values;
    const working = upsampleBilinear(gullyingOf(wear, context), lattice).values;
    const first = rock.streams.count;
    sinkSideStreams(rock, findSideStreams(rock, working, GULLIES[lattice.cells], context).samples, weights, context);
    if (lattice.cells <= BASE_CELLS) widenTroughs(rock);
    cutSlopes(rock, bankRises(smoothField(slopeOf(land), 2), land, context), seaLevel, { first });
  }
  exposeStrata(land, wear, context);
  return rock;
}

/** Cuts level after level, up to `cells` but at least to the base level. */
export function* cutLevels(
  cells: number,
  recipe: SlopeParameters,
  envelope: Envelope,
  valleys: Valleys,
): Work<Slopes, Slopes> {
  const { geology, outline, warpWeights } = valleys;
  const raster = new SketchRaster(recipe);
  const [mountains, lakes] = [
    rasteriseMountains(raster, recipe.strokes, DRAWN_SPURS, valleys.coasts),
    DrawnLakes.of(raster, recipe.strokes),
  ];
  const unlifted = { recipe, envelope, geology, ice: iceCover(recipe, geology, outline), warpWeights, lakes };
  const cut = cutValleys(valleys, unlifted);
  const [first, context] = mountains ? raiseMountains(cut, mountains, unlifted) : [cut, unlifted];
  if (lakes) sinkLakes(first, lakes, envelope.seaLevel);
  const last = Math.max(cells, BASE_CELLS);
  let slopes = { context, base: first, finest: first };
  for (let level = outline.lattice.cells; level < last; level *= 2) {
    // Each level has four times the samples of the one before.
    const done = (level * level) / (last * last);
    const soFar = slopes;
    if (level < cells) yield { progress: done, preview: { cells: level, finish: () => soFar } };
    const gullies = 2 * level < last || 2 * level <= LAST_OWN_GULLIES;
    const finest = yield* scaleProgress(cutFiner(slopes.finest, context, gullies), done, 4 * done);
    slopes = { context, base: level < BASE_CELLS ? finest : slopes.base, finest };
  }
  return slopes;
}
