import { MOUTH, type Streams } from '../../../hydrology/streams.ts';
import { clamp, fourthRoot, mix, pseudoExp } from '../../../math/exact-math.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import { plateauOf } from '../bedrock/envelope.ts';
import type { SlopeParameters } from '../bedrock/parameters.ts';
import { mainRiverSlope, slopeFactorAt } from './steady-slopes.ts';

// Slopes are in metres a metre, heights in model metres, and areas in model km².

/** Rivers that drain more than this flatten faster still, so that a trunk lies deep all the way across the map. */
const TRUNK_AREA = 130;
/** No stream is gentler than this over the root of its area. */
const LEAST_STEEPNESS = 0.05;
/** A river that drains 1 km² leaves the map this high, less `offset`. Larger ones leave lower. */
const OUTLET = { height: 1700, offset: 260 };
/** A plateau's rivers keep these shares of their slope and of that height, so that its canyons reach far into it. */
const CANYON = { slope: 0.3, outlet: 0.4 };
/** Below this erosion, rivers have not yet cut through what bars their way. */
const ONSET = 0.3;

export function onsetOf({ erosion }: SlopeParameters): number {
  return Math.min(1, erosion / ONSET);
}

export function leastFall(streams: Streams, k: number): number {
  return (streams.run(k) * LEAST_STEEPNESS) / Math.sqrt(streams.area[k] + 0.3);
}

/** Lowers beds to `highest`, and the beds downstream as far as they must go to keep falling. Only points from `first` to before `last` change. */
export function lowerBeds(streams: Streams, highest: (k: number) => number, first = 0, last = streams.count): void {
  const { bed, below } = streams;
  for (let k = last - 1; k >= first; k--) {
    bed[k] = Math.min(bed[k], highest(k));
    if (below[k] >= first) bed[below[k]] = Math.min(bed[below[k]], bed[k] - leastFall(streams, k));
  }
}

/** Gives the first `count` points their beds: each river climbs from its mouth, the more steeply the smaller it is. */
export function gradeMainRivers(
  { land, streams }: Bedrock,
  count: number,
  { recipe, envelope, geology }: RiversContext,
): void {
  const { bed, below, area } = streams;
  const plateau = plateauOf(recipe);
  const ground = bed.slice(0, count).map((_, k) => Math.max(0, streams.read(land, k)));
  bed.set(ground);
  lowerBeds(streams, () => Infinity, 0, count);

  const graded = new Float32Array(count);
  for (let k = 0; k < count; k++) {
    const j = below[k];
    const highest = Math.max(0, bed[k]);
    if (j === MOUTH)
      graded[k] = clamp(
        (OUTLET.height / fourthRoot(area[k]) - OUTLET.offset) * mix(1, CANYON.outlet, plateau),
        0,
        highest,
      );
    else {
      const slope =
        mainRiverSlope(area[k] * (1 + area[k] / TRUNK_AREA)) *
        mix(1, CANYON.slope, plateau) *
        pseudoExp(0.6 * recipe.hardness * streams.read(geology.hard, k));
      graded[k] = Math.min(highest, graded[j] + streams.run(k) * slope * slopeFactorAt(ground[k] - graded[j], plateau));
    }
    bed[k] = Math.max(
      mix(highest, graded[k], envelope.maturity),
      j === MOUTH ? 0 : bed[j] + 0.5 * leastFall(streams, k),
    );
  }
  for (let k = 0; k < count; k++) bed[k] = mix(ground[k], bed[k], Math.max(onsetOf(recipe), streams.drawn[k]));
}
