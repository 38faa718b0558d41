import { latticeNoise } from '../../../generators/noise.ts';
import { rasteriseStreams } from '../../../hydrology/burn-streams.ts';
import { MOUTH } from '../../../hydrology/streams.ts';
import { fourthRoot, mix, positivePart, pseudoExp, smoothstep } from '../../../math/exact-math.ts';
import { hash, hashToUnit } from '../../../math/hash.ts';
import type { Field } from '../../../raster/field.ts';
import { Drainage } from '../../../raster/flow/drainage.ts';
import { latticeAtLevel } from '../../../raster/lattice.ts';
import { cellAreaOf, cellSizeOf } from '../../../raster/model-units.ts';
import { slopeOf } from '../../../raster/slope.ts';
import { smoothField } from '../../../raster/smooth.ts';
import type { Bedrock, RiversContext } from '../bedrock/context.ts';
import { leastFall, lowerBeds, onsetOf } from './river-grade.ts';
import { relaxSlopes, rockStrengthOn } from './steady-slopes.ts';

/** Below any land, in model metres. Water that reaches a sample at this height has arrived. */
export const DRAIN = -500;
/** Bumps of this height, in samples, turn the water on an even slope off the grid's lines. */
const BUMPS = 0.5;
/** The share by which soil creeps towards its neighbours' mean after each pass. */
const CREEP = 0.25;
/** Finer levels have only short gullies, which need no way out of every small pit. */
const LAST_OVERFLOW_CELLS = 256;
/** A stream is cut this many times the root of its area into steady slopes, and into young ones. */
const GULLY_DEPTH = { steady: 0.07, young: 0.19 };

/** How one level's streams are found. */
export interface StreamSearch {
  /** How often the water is routed, and the share of the way that slopes then move to their steady state. */
  readonly passes: number;
  readonly share: number;
  /** The model km² that a new stream drains at least. */
  readonly smallest: number;
}

export interface SideStreams {
  readonly drainage: Drainage;
  /** The sample under each new point. */
  readonly samples: readonly number[];
}

function bumpsOn(land: Field, key: number): Float32Array {
  const { lattice } = land;
  const bumps = latticeNoise(lattice, key, 'bumps', lattice.cells / 3, 0.7).values;
  const slopes = slopeOf(land).values;
  const height = BUMPS * cellSizeOf(lattice);
  // On gentle ground the bumps are lower too, or they would drown its own fall.
  for (let i = 0; i < bumps.length; i++) bumps[i] *= height * (1 - positivePart(1 - 2 * slopes[i]));
  return bumps;
}

/** The water runs over the bumpy land, until it reaches a stream or the sea. */
function prepareRouting(
  routed: Float32Array,
  heights: Float32Array,
  bumps: Float32Array,
  numbers: Int32Array,
  seaLevel: number,
): void {
  for (let i = 0; i < routed.length; i++)
    routed[i] = numbers[i] >= 0 || heights[i] <= seaLevel ? DRAIN : heights[i] + bumps[i];
}

/** Smooths what drains fewer than `fewest` samples, since no stream carries its soil away. */
function creep(land: Field, weights: Float32Array, routed: Float32Array, area: Float32Array, fewest: number): void {
  const heights = land.values;
  const even = smoothField(land, 1).values;
  for (let i = 0; i < even.length; i++)
    if (routed[i] !== DRAIN && area[i] < fewest) heights[i] += CREEP * weights[i] * (even[i] - heights[i]);
}

/** Lets the slopes' own valleys compete for water, and adds those that win to the streams. `weights` is as for `relaxSlopes`. */
export function findSideStreams(
  rock: Bedrock,
  weights: Float32Array,
  { passes, share, smallest }: StreamSearch,
  context: RiversContext,
): SideStreams {
  const { lattice, values: heights } = rock.land;
  const { geology, envelope } = context;
  const key = hash(geology.key, lattice.cells);
  const numbers = rasteriseStreams(lattice, rock.streams);
  const bumps = bumpsOn(rock.land, key);
  const strength = rockStrengthOn(lattice, context);
  const drainage = new Drainage(lattice);
  const routed = new Float32Array(lattice.count);
  const fewestSamples = smallest / cellAreaOf(lattice);
  for (let pass = 0; pass < passes; pass++) {
    prepareRouting(routed, heights, bumps, numbers, envelope.seaLevel);
    drainage.route(routed, DRAIN, hash(key, pass), lattice.cells <= LAST_OVERFLOW_CELLS);
    relaxSlopes(rock.land, drainage, strength, share, weights);
    creep(rock.land, weights, routed, drainage.area, fewestSamples);
  }
  return { drainage, samples: addStreams(rock, drainage, numbers, fewestSamples, context) };
}

/** Adds a point for each sample that `smallest` samples drain through. `numbers` marks the streams already there. */
function addStreams(
  { land, streams }: Bedrock,
  { order, receiver, area }: Drainage,
  numbers: Int32Array,
  smallest: number,
  { geology, envelope }: RiversContext,
): number[] {
  const { width, cells, border, wrap } = land.lattice;
  const cellArea = cellAreaOf(land.lattice);
  const first = streams.count;
  const samples: number[] = [];
  for (let n = 0; n < order.length; n++) {
    const i = order[n];
    const j = receiver[i];
    if (area[i] < smallest || numbers[i] >= 0) continue;
    const inland = border[i] === 0 || wrap;
    // A stream that ends in a pit would reach no river.
    if (j === i ? inland && land.values[i] > envelope.seaLevel : numbers[j] < 0) continue;
    const jitter = inland ? 0.4 : 0;
    const east = ((i % width) + jitter * (hashToUnit(geology.key, i) - 0.5)) / cells;
    const south = (Math.floor(i / width) + jitter * (hashToUnit(geology.key, ~i) - 0.5)) / cells;
    numbers[i] = streams.add(east, south, area[i] * cellArea, j === i ? MOUTH : numbers[j]);
    samples.push(i);
  }
  streams.straighten(first, 1);
  return samples;
}

/** Gives the last points, which lie over `samples`, their beds. The younger the slope, the more they must cut in themselves. */
export function sinkSideStreams(
  { land, streams }: Bedrock,
  samples: readonly number[],
  weights: Float32Array,
  { recipe, geology }: RiversContext,
): void {
  const { bed, below, area } = streams;
  const first = streams.count - samples.length;
  const { cells } = land.lattice;
  const ground = (k: number): number => Math.max(0, land.values[samples[k - first]]);
  // One gully is a scratch and its neighbour a ravine.
  const depthNoise: Field = latticeNoise(
    latticeAtLevel(land.lattice, cells / 2),
    geology.key,
    'vigour',
    cells / 12,
    0.4,
  );
  bed.fill(Infinity, first, streams.count);
  lowerBeds(
    streams,
    (k) => {
      const fall = below[k] >= first ? (ground(k) - ground(below[k])) / (streams.run(k) + 1) : 1;
      const depth =
        mix(GULLY_DEPTH.young, GULLY_DEPTH.steady, weights[samples[k - first]]) *
        mix(0.15, 1, smoothstep(0.03, 0.4, fall));
      return (
        ground(k) -
        recipe.erosion *
          depth *
          pseudoExp(streams.read(depthNoise, k)) *
          mix(1, 0.45 + streams.read(geology.shale, k), weights[samples[k - first]]) *
          1000 *
          Math.min(Math.sqrt(area[k]), 0.7 * fourthRoot(area[k]))
      );
    },
    first,
  );
  for (let k = first; k < streams.count; k++) {
    const lowest = below[k] === MOUTH ? 0 : bed[below[k]] + 0.5 * leastFall(streams, k);
    bed[k] = mix(ground(k), Math.max(bed[k], lowest), onsetOf(recipe));
  }
}
