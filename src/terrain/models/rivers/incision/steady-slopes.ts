// Steady-state slopes: the steepness at which each rock is in balance with the water that runs over it.
import { latticeNoise } from '../../../generators/noise.ts';
import { clamp, fourthRoot, mix, positivePart, pseudoExp, saturate } from '../../../math/exact-math.ts';
import type { Field } from '../../../raster/field.ts';
import type { Drainage } from '../../../raster/flow/drainage.ts';
import { type Lattice, STEP_LENGTH, STEP_X, STEP_Y } from '../../../raster/lattice.ts';
import { cellAreaOf, cellSizeOf } from '../../../raster/model-units.ts';
import { upsampleBilinear } from '../../../raster/upsample.ts';
import type { RiversContext } from '../bedrock/context.ts';
import { plateauOf } from '../bedrock/envelope.ts';
import { BED_STEP, beddingAt } from '../bedrock/strata.ts';

// The slope at which ground neither gains nor loses. Slopes are in metres a metre, and areas in model km².

/** Where debris does the work: the slope of an even face, and of a dissected one over the eighth root of its area. */
const DEBRIS = { even: 0.53, dissected: 0.46 };
/** Where a river does, over the root of its area: a side stream in each kind of land, and a main river. */
const RIVER = { even: 1.05, dissected: 0.62, main: 0.62 };
/** Ground that drains less than this is smooth. */
const SMOOTH_AREA = { even: 0.1, dissected: 0.004 };
/** How much the slope varies at hardness 1: across the map, from crag to crag, from bed to bed, and against the dip. */
const VARIETY = { regions: 0.4, crags: 0.5, beds: 2.6, scarps: 0.5 };
/** The share of that bedding which other rock than limestone has. */
const FAINT_BEDS = 0.15;
/** Slopes ease as they come within `range` model metres of the envelope less `summits`, which leaves a high mass. */
const HEADROOM = { summits: 300, range: 900, least: 0.7, most: 1.2 };

/** A drawn mountain is firmer than other land, and fully so where it is lifted by `lift` model metres, so it keeps its height. */
const DRAWN = { firmness: 0.65, lift: 500 };

/** What sets the steady slope at each sample of one level. */
export interface RockStrength {
  /** The logarithm of the rock's share in it, more or less. */
  readonly firmness: Float32Array;
  /** How much `bedding` and `scarps` add to the firmness. */
  readonly bedded: Float32Array;
  /** By height in the folded beds, and by the direction of the slope. */
  readonly bedding: Float32Array;
  readonly scarps: Float64Array;
  readonly fold: Float32Array;
  /** From 0 for even faces to 1 for land that every trickle cuts into. */
  readonly dissection: Float32Array;
  readonly envelope: Float32Array;
  readonly plateau: number;
}

export function rockStrengthOn(
  lattice: Lattice,
  { geology, envelope, recipe, mountains }: RiversContext,
): RockStrength {
  const { hardness } = recipe;
  const on = (field: Field): Float32Array => upsampleBilinear(field, lattice).values;
  const [hard, bedded, dissection] = [on(geology.hard), on(geology.limestone), on(geology.shale)];
  const firmness = latticeNoise(lattice, geology.key, 'rock', 12, 0.72).values;
  const leastDissection = clamp(1.05 - 1.8 * hardness, 0, 1);
  for (let i = 0; i < firmness.length; i++) {
    firmness[i] = hardness * (VARIETY.regions * hard[i] + VARIETY.crags * firmness[i]);
    bedded[i] = hardness * VARIETY.beds * mix(FAINT_BEDS, 1, bedded[i]);
    dissection[i] = mix(leastDissection, 1, dissection[i]);
  }
  const lift = mountains && on(mountains.lift);
  for (let i = 0; lift && i < lift.length; i++) firmness[i] += DRAWN.firmness * saturate(lift[i] / DRAWN.lift);
  const [dipEast, dipSouth] = geology.dip;
  return {
    firmness,
    bedded,
    bedding: beddingAt(lattice, geology.key),
    scarps: STEP_LENGTH.map((length, k) => (-VARIETY.scarps * (STEP_X[k] * dipEast + STEP_Y[k] * dipSouth)) / length),
    fold: on(geology.fold),
    dissection,
    envelope: on(envelope.heights),
    plateau: plateauOf(recipe),
  };
}

/** How much steeper or gentler than usual the land is this far below its envelope. A plateau's edge stays steep to the top. */
export function slopeFactorAt(depth: number, plateau: number): number {
  const { summits, range, least, most } = HEADROOM;
  return mix(clamp((depth - summits) / range, least, most), most, plateau);
}

export function mainRiverSlope(area: number): number {
  return RIVER.main / Math.sqrt(area);
}

/** The steady slope of usual rock: the gentler of the two, with a smooth change from one to the other. */
function usualSlope(area: number, dissection: number): number {
  const smooth = mix(SMOOTH_AREA.even, SMOOTH_AREA.dissected, dissection);
  const debris = mix(DEBRIS.even, DEBRIS.dissected / Math.sqrt(fourthRoot(area + smooth)), dissection);
  const river = mix(RIVER.even, RIVER.dissected, dissection);
  return (debris * river) / Math.sqrt(debris * debris * area + river * river);
}

/**
 * Moves each slope `share` of the way to its steady one, from the streams upwards, and never above the envelope. A larger
 * valley so becomes deeper and captures its neighbours' water. `weights` says how far each sample takes part.
 */
export function relaxSlopes(
  { lattice, values: heights }: Field,
  { order, receiver, direction, area }: Drainage,
  strength: RockStrength,
  share: number,
  weights: Float32Array,
): void {
  const { scarps, firmness, bedded, fold, dissection, envelope, plateau, bedding } = strength;
  const cell = cellSizeOf(lattice);
  const cellArea = cellAreaOf(lattice);
  const before = heights.slice();
  for (let n = 0; n < order.length; n++) {
    const i = order[n];
    const j = receiver[i];
    if (j === i) continue;
    const foot = positivePart(heights[j]);
    const bed = bedding[Math.floor((foot + fold[i]) / BED_STEP) & (bedding.length - 1)];
    const rock =
      slopeFactorAt(envelope[i] - foot, plateau) * pseudoExp(firmness[i] + bedded[i] * (bed + scarps[direction[i]]));
    const rise = usualSlope(area[i] * cellArea, dissection[i]) * cell * STEP_LENGTH[direction[i]] * rock;
    const steady = foot + mix(positivePart(before[i] - positivePart(before[j])), rise, share);
    heights[i] = mix(before[i], Math.min(steady, Math.max(before[i], envelope[i])), weights[i]);
  }
}
