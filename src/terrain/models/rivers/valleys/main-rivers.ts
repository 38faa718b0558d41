// Main rivers as least-cost paths (Dijkstra's algorithm).
import FlatQueue from 'flatqueue';
import { latticeNoise } from '../../../generators/noise.ts';
import { MOUTH, Streams } from '../../../hydrology/streams.ts';
import type { Geology } from '../../../landforms/geology.ts';
import { fourthRoot, mix, smoothstep } from '../../../math/exact-math.ts';
import { hashToUnit } from '../../../math/hash.ts';
import type { Field } from '../../../raster/field.ts';
import { rangeOf } from '../../../raster/grid.ts';
import { type Lattice, STEP_LENGTH, STEP_X, STEP_Y } from '../../../raster/lattice.ts';
import { cellAreaOf } from '../../../raster/model-units.ts';
import { type CourseRaster, ON_LINE } from './drawn-rivers.ts';

/** The model km² that the river from outside the map brings. */
const INFLOW = 200;
/** How much more a step across the faults costs than one along them. */
const ANISOTROPY = 1.2;
/** What leaving over the edge costs, in steps over the ground there. The trunk's mouth is paid for, which draws rivers to it. */
const OUTLET_COST = { edge: 5, trunk: -4.4 };

/** How often the paths are sought again, with the rivers found so far made cheaper. */
const MERGING_PASSES = 2;
/** A river that ran along the edge would leave half a valley. Within `reach` map widths of it, a step costs up to `cost` times more. */
const MARGIN = { reach: 0.09, cost: 3 };

/** What it costs to leave a drawn river's line, or to pass by without joining it. Only rivers drawn in a circle must pay it. */
const OFF_COURSE_COST = 1e4;
/** A step along a drawn river costs next to nothing, so that the streams around join it. */
const DRAWN_COST = 0.01;
/** A step up a drawn mountain of this many model metres costs twice as much. */
const BARRIER = 150;

export interface MainRiverPlan {
  /** The model km² that a river must drain. */
  readonly smallest: number;
  /** How far one trunk gathers the rivers of an inland map, from 0 to 1. */
  readonly trunk: number;
  readonly seaLevel: number;
  /** In model metres: mountains that rivers keep away from. */
  readonly barriers?: Float32Array;
  readonly ways: CourseRaster;
}

/** Low on low ground, and along the lines where the noise crosses zero, which stand for faults. */
function costsOf({ lattice, values }: Field, { key }: Geology, faulted: number): Float32Array {
  const { min, max } = rangeOf(values);
  const { width, cells, wrap } = lattice;
  const lowest = Math.max(0, min);
  const faults = latticeNoise(lattice, key, 'faults', 3.5, 0.55).values;
  return values.map((height, i) => {
    const bulk = 0.35 + Math.max(0, height - lowest) / (max - lowest || 1);
    const [x, y] = [i % width, Math.floor(i / width)];
    const inside = wrap ? 1 : smoothstep(0, MARGIN.reach * cells, Math.min(x, y, cells - x, cells - y));
    return (
      mix(MARGIN.cost, 1, inside) *
      bulk *
      bulk *
      (0.1 + 0.4 * (1 - faulted) + faulted * Math.abs(faults[i])) *
      (0.5 + hashToUnit(key, i))
    );
  });
}

/** Every search leaves it empty. Keeping it keeps its optimised code. */
const queue = new FlatQueue<number>();

/** Dijkstra's search from the outlets, whose `totals` are given. Gives the samples, each after the one that it flows to. */
function findLeastCostPaths(
  { border, steps }: Lattice,
  costs: Float32Array,
  totals: Float64Array,
  { dip }: Geology,
  { next, beside }: CourseRaster,
): { order: number[]; receiver: Int32Array } {
  const receiver = new Int32Array(costs.length).map((_, i) => i);
  const stepCosts = STEP_LENGTH.map((length, k) => {
    const across = (STEP_X[k] * dip[0] + STEP_Y[k] * dip[1]) / length;
    return (length / 2) * (1 + ANISOTROPY * across * across);
  });
  for (let i = 0; i < totals.length; i++) if (totals[i] < Infinity) queue.push(i, totals[i]);
  const order: number[] = [];
  const done = new Uint8Array(totals.length);
  for (let i = queue.pop(); i !== undefined; i = queue.pop()) {
    if (done[i]) continue;
    done[i] = 1;
    order.push(i);
    for (let k = 0; k < 8; k++) {
      const j = i + steps[border[i] + k];
      const sum =
        totals[i] +
        stepCosts[k] * (costs[i] + costs[j]) +
        (next[j] < 0 || next[j] === i ? 0 : OFF_COURSE_COST) +
        (beside[j] === 1 && beside[i] < ON_LINE ? OFF_COURSE_COST / 2 : 0);
      if (sum >= totals[j]) continue;
      totals[j] = sum;
      receiver[j] = i;
      queue.push(j, sum);
    }
  }
  return { order, receiver };
}

/** The cheapest ways from everywhere to the sea or the edge. Inland, one river enters from outside and crosses the map. */
export function findMainRivers(
  envelope: Field,
  geology: Geology,
  { smallest, trunk, seaLevel, barriers, ways }: MainRiverPlan,
): Streams {
  const { lattice, values: heights } = envelope;
  const { width, cells, border, wrap } = lattice;
  const costs = costsOf(envelope, geology, trunk);
  for (let i = 0; barriers && i < costs.length; i++) costs[i] *= 1 + barriers[i] / BARRIER;
  for (const i of ways.places.keys()) costs[i] = DRAWN_COST;
  const edge = wrap ? [] : [...costs.keys()].filter((i) => border[i] !== 0 && ways.next[i] < 0);
  const totals = new Float64Array(lattice.count).fill(Infinity);
  for (const i of edge) totals[i] = (trunk * (OUTLET_COST.edge * costs[i])) / MARGIN.cost;
  const sea = [...costs.keys()].filter((i) => heights[i] <= seaLevel);
  // A last lake may be too small for this level.
  if (wrap && sea.length === 0) sea.push(heights.indexOf(rangeOf(heights).min));

  // The mouth keeps away from the corners, where a trunk would cross little of the map.
  const cornerCost = (i: number): number => {
    const [x, y] = [(i % width) / cells - 0.5, Math.floor(i / width) / cells - 0.5];
    return costs[i] * (x * x + y * y);
  };
  const mouths = sea.length > 0 ? sea : [edge.reduce((a, b) => (cornerCost(b) < cornerCost(a) ? b : a))];
  for (const i of mouths) totals[i] = trunk * OUTLET_COST.trunk;

  // Each drawn river is carried on to an outlet that is as good as the trunk's.
  const onwards =
    ways.mouths.length > 0 ? findLeastCostPaths(lattice, costs, totals.slice(), geology, ways).receiver : [];
  for (let i of ways.mouths) {
    for (; onwards[i] !== i; i = onwards[i]) costs[i] = DRAWN_COST;
    totals[i] = trunk * OUTLET_COST.trunk;
  }

  function drainageFor(paid: Float32Array): { order: number[]; receiver: Int32Array; areas: Float32Array } {
    const { order, receiver } = findLeastCostPaths(lattice, paid, totals.slice(), geology, ways);
    const areas = new Float32Array(lattice.count).fill(cellAreaOf(lattice));
    for (const [i, share] of ways.springs) areas[i] += Math.max(smallest, share * lattice.count * cellAreaOf(lattice));
    for (const i of order.toReversed()) if (receiver[i] !== i) areas[receiver[i]] += areas[i];
    return { order, receiver, areas };
  }
  // The cheapest paths run side by side for long ways. Once the first rivers are cheaper still, the others join them sooner.
  let { order, receiver, areas } = drainageFor(costs);
  for (let pass = 0; pass < MERGING_PASSES; pass++) {
    const drained = areas;
    ({ order, receiver, areas } = drainageFor(
      costs.map((cost, i) => (cost * 1.5) / fourthRoot(1 + drained[i] * (1 + drained[i] / 20))),
    ));
  }

  const fromMouth = new Float32Array(lattice.count).fill(-Infinity);
  for (const i of mouths) fromMouth[i] = 0;
  for (const i of order) if (receiver[i] !== i) fromMouth[i] = fromMouth[receiver[i]] + 1;
  const source = edge.reduce((a, b) => (fromMouth[b] > fromMouth[a] ? b : a), mouths[0]);
  for (let i = source; receiver[source] !== source; i = receiver[i]) {
    areas[i] += trunk * INFLOW;
    if (receiver[i] === i) break;
  }

  const streams = new Streams(wrap);
  const numbers = new Int32Array(lattice.count);
  for (const i of order.filter((sample) => areas[sample] >= smallest)) {
    const below = receiver[i] === i ? MOUTH : numbers[receiver[i]];
    const place = ways.places.get(i);
    const [east, south] = place ? [place[0], 1 - place[1]] : [(i % width) / cells, Math.floor(i / width) / cells];
    numbers[i] = streams.add(east, south, areas[i], below);
    streams.drawn[numbers[i]] = Number(place !== undefined);
  }
  streams.straighten(0, 2, (k) => streams.drawn[k] === 0);
  return streams;
}
