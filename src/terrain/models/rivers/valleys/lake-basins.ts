import { MOUTH, type Streams } from '../../../hydrology/streams.ts';
import { fourthRoot } from '../../../math/exact-math.ts';
import { hashToUnit } from '../../../math/hash.ts';
import { MODEL_WIDTH } from '../../../raster/model-units.ts';
import { erosionStrengthOf } from '../bedrock/envelope.ts';
import type { SlopeParameters } from '../bedrock/parameters.ts';

// Lengths and depths are in model metres.

/** The points of a river that a lake would cover, from its head down to its sill. */
export type Basin = readonly number[];

const MAX_BASINS = 10;
/** In model km². */
const LAKE_AREA = 3;
/** For a river that drains 1 km². Both grow with the fourth root of the area. */
const LAKE = { length: 380, depth: 30 };
const TARN = { length: 330, depth: 26 };
/** A lake in a valley that falls further than this along it would look like a pit. */
const STEEPEST_FALL = 130;
/** The river must run on this far below a lake, or the sill would not hold. */
const OUTFLOW = 900;
/** A basin's floor reaches up the side valleys, this much shallower for each metre, and makes inlets there. */
const INLET_SLOPE = 0.09;

function courseBelow(streams: Streams, head: number, length: number): number[] | undefined {
  const course = [head];
  for (let k = head, run = 0; run < length + OUTFLOW; k = streams.below[k]) {
    // A drawn river has only the lakes that are drawn on it.
    if (streams.below[k] === MOUTH || streams.drawn[k]) return undefined;
    if (run < length) course.push(streams.below[k]);
    run += streams.run(k);
  }
  return course;
}

/** The places for lakes along the rivers, the largest valleys first. */
export function findBasins(streams: Streams, key: number): Basin[] {
  const { area, east, south } = streams;
  const rank = (k: number): number => fourthRoot(Math.min(area[k], 25)) * (1 + hashToUnit(key, k));
  function near(a: number, b: number): boolean {
    const [x, y] = [streams.shortest(east[a] - east[b]), streams.shortest(south[a] - south[b])];
    return MODEL_WIDTH * Math.sqrt(x * x + y * y) < 2 * OUTFLOW;
  }
  const inland = (k: number): boolean =>
    streams.wrap || Math.max(Math.abs(east[k] - 0.5), Math.abs(south[k] - 0.5)) < 0.46;
  const basins: Basin[] = [];
  for (const head of Array.from({ length: streams.count }, (_, k) => k)
    .filter((k) => area[k] >= LAKE_AREA)
    .sort((a, b) => rank(b) - rank(a) || a - b)) {
    if (basins.some((other) => near(other[0], head))) continue;
    const course = courseBelow(
      streams,
      head,
      LAKE.length * fourthRoot(area[head]) * (0.6 + 0.7 * hashToUnit(key, ~head)),
    );
    if (!course?.every(inland) || basins.some((other) => other.some((a) => course.some((b) => near(a, b))))) continue;
    if (streams.bed[head] - streams.bed[course[course.length - 1]] > STEEPEST_FALL) continue;
    if (basins.push(course) === MAX_BASINS) break;
  }
  return basins;
}

function dig(streams: Streams, course: Basin, depth: number, seaLevel: number): void {
  const { bed, sunk, lake } = streams;
  const sill = bed[course[course.length - 1]];
  // A bed that sank below the sea would become sea.
  const deepest = Math.min(depth, 0.7 * (sill - seaLevel));
  for (const [n, k] of course.slice(0, -1).entries()) {
    const along = (n + 1) / course.length;
    sunk[k] = Math.max(sunk[k], bed[k] - sill + deepest * Math.sqrt(4 * along * (1 - along)));
    lake[k] = 1;
  }
}

/** Digs the share of the basins and cirques that `lakes` asks for. A greater share only adds lakes. */
export function digLakes(
  streams: Streams,
  basins: readonly Basin[],
  cirques: readonly number[],
  recipe: SlopeParameters,
  { key, seaLevel }: { key: number; seaLevel: number },
): void {
  const strength = erosionStrengthOf(recipe);
  for (const course of basins.slice(0, -Math.floor(-recipe.lakes * basins.length)))
    dig(streams, course, strength * LAKE.depth * fourthRoot(streams.area[course[0]]), seaLevel);
  for (const head of cirques.filter((k) => hashToUnit(key, k) < Math.sqrt(recipe.lakes))) {
    const course = courseBelow(streams, head, TARN.length);
    if (course) dig(streams, course, TARN.depth, seaLevel);
  }
  const { bed, sunk, below } = streams;
  for (let k = 0; k < streams.count; k++) {
    if (below[k] !== MOUTH) sunk[k] = Math.max(sunk[k], sunk[below[k]] - INLET_SLOPE * streams.run(k));
    bed[k] -= sunk[k];
  }
}
