// Rivers from the river layer alone, since drawn ones have no flow. The skeleton of the layer is a tree of cheapest paths
// from each river's lowest sample, of which the longest are kept (TEASAR, Sato and others 2000).
import TinyQueue from 'tinyqueue';
import { coverLayersOf } from '../../../scenery/cover.ts';
import type { Heightfield } from '../../../terrain/heightfield.ts';
import { clamp } from '../../../terrain/math/exact-math.ts';
import { resizeBilinear, sampleBilinear } from '../../../terrain/raster/bilinear.ts';
import type { Raster } from '../../../terrain/raster/grid.ts';
import { STEP_LENGTH, STEP_X, STEP_Y } from '../../../terrain/raster/lattice.ts';
import { extentsOf } from '../../default-sizes.ts';
import type { SplinePoint } from './spline.ts';

/** The faintest brook covers this much of a sample. */
const LEAST_COVER = 0.1;
/** A branch is only a bulge in a bank unless it is this many samples long, and this many of the river's half widths more. */
const SHORTEST = { samples: 4, halfWidths: 3 };
/** What a step costs more for each unit of slope by which it lies above the lowest water beside it. */
const CLIMB_COST = 8;
/** Of the filter that smooths a line. */
const MOST_PASSES = 100;

/** The samples that rivers cover, numbered from 0. */
interface Network {
  readonly samples: number[];
  /** The numbers of each one's eight neighbours: `DRY_LAND` or `OFF_MAP` where there is no river. */
  readonly around: Int32Array;
  /** In samples. */
  readonly toBank: Float32Array;
}
const [DRY_LAND, OFF_MAP] = [-1, -2];

function networkOf({ width, height, values }: Raster): Network {
  const samples: number[] = [];
  const numbers = new Int32Array(values.length).fill(DRY_LAND);
  for (let i = 0; i < values.length; i++) if (values[i] >= LEAST_COVER) numbers[i] = samples.push(i) - 1;
  const around = Int32Array.from({ length: 8 * samples.length }, (_, at) => {
    const [i, k] = [samples[at >> 3], at & 7];
    const [x, y] = [(i % width) + STEP_X[k], Math.floor(i / width) + STEP_Y[k]];
    return x < 0 || y < 0 || x >= width || y >= height ? OFF_MAP : numbers[y * width + x];
  });
  // A chamfer distance transform, in one pass each way.
  const toBank = new Float32Array(samples.length).fill(Math.max(width, height));
  for (const n of [...samples.keys(), ...[...samples.keys()].reverse()]) {
    for (let k = 0; k < 8; k++) {
      const next = around[8 * n + k];
      if (next !== OFF_MAP) toBank[n] = Math.min(toBank[n], STEP_LENGTH[k] + (next >= 0 ? toBank[next] : 0));
    }
  }
  return { samples, around, toBank };
}

/** Dijkstra's algorithm, from the lowest sample of each connected part. Gives the way down from each, and its length. */
function growTrees(
  { around }: Network,
  levels: Float32Array,
  costs: Float32Array,
): { below: Int32Array; lengths: Float32Array } {
  const below = new Int32Array(levels.length).fill(-1);
  const lengths = new Float32Array(levels.length);
  const spent = new Float64Array(levels.length).fill(Infinity);
  for (const mouth of [...levels.keys()].sort((a, b) => levels[a] - levels[b] || costs[a] - costs[b])) {
    if (spent[mouth] < Infinity) continue;
    spent[mouth] = 0;
    const queue = new TinyQueue([{ n: mouth, cost: 0 }], (a, b) => a.cost - b.cost);
    for (let step = queue.pop(); step; step = queue.pop()) {
      for (let k = 0; k < 8 && step.cost === spent[step.n]; k++) {
        const n = around[8 * step.n + k];
        if (n < 0) continue;
        const cost = step.cost + STEP_LENGTH[k] * costs[n];
        if (cost >= spent[n]) continue;
        [spent[n], below[n], lengths[n]] = [cost, step.n, lengths[step.n] + STEP_LENGTH[k]];
        queue.push({ n, cost });
      }
    }
  }
  return { below, lengths };
}

/** Longest first. Each ends at a mouth, or on an earlier one. */
function branchesOf({ toBank }: Network, below: Int32Array, lengths: Float32Array): number[][] {
  const taken = new Uint8Array(below.length);
  const onRiver = new Uint8Array(below.length);
  const branches: number[][] = [];
  for (const tip of [...below.keys()].sort((a, b) => lengths[b] - lengths[a])) {
    if (taken[tip]) continue;
    const branch = [tip];
    let end = tip;
    for (; !taken[end] && below[end] >= 0; end = below[end]) {
      taken[end] = 1;
      branch.push(below[end]);
    }
    const isJoined = below[end] < 0 || onRiver[end];
    if (!isJoined || branch.length < SHORTEST.samples + SHORTEST.halfWidths * toBank[end]) continue;
    for (const n of branch) onRiver[n] = 1;
    branches.push(branch);
  }
  return branches;
}

/** A binomial filter that keeps the ends, so that streams still meet. */
function smooth(values: readonly number[], passes: number): readonly number[] {
  if (passes === 0) return values;
  const inner = (n: number): boolean => n > 0 && n < values.length - 1;
  return smooth(
    values.map((value, n) => (inner(n) ? (values[n - 1] + 2 * value + values[n + 1]) / 4 : value)),
    passes - 1,
  );
}

export function layerRivers(field: Heightfield): SplinePoint[][] {
  const layers = coverLayersOf(field);
  if (!layers) return [];
  const { river, water } = layers;
  const { width, height } = river;
  const [spacingX, spacingY] = extentsOf(field).map((extent, n) => extent / ([width, height][n] - 1));
  const ground = resizeBilinear({ ...field, values: field.heights }, width, height);
  const network = networkOf(river);
  const { samples, around, toBank } = network;
  const levels = Float32Array.from(samples, (i) => ground[i] + water.values[i]);
  const costs = levels.map((level, n) => {
    const lowest = around
      .subarray(8 * n, 8 * n + 8)
      .reduce((least, k) => (k < 0 ? least : Math.min(least, levels[k])), level);
    return (1 + (CLIMB_COST * (level - lowest)) / spacingX) / (toBank[n] * river.values[samples[n]]) ** 2;
  });
  const { below, lengths } = growTrees(network, levels, costs);

  /** The cover summed along a line through a place, in metres. It ends at the first bank on each side. */
  function widthAt(x: number, y: number, acrossX: number, acrossY: number, most: number): number {
    const coverAt = (step: number): number =>
      sampleBilinear(
        river.values,
        width,
        height,
        clamp(x + step * acrossX, 0, width - 1),
        clamp(y + step * acrossY, 0, height - 1),
      );
    let sum = coverAt(0);
    for (const side of [-1, 1])
      for (let step = 1; step <= most && coverAt(side * step) > 0; step++) sum += coverAt(side * step);
    return sum * Math.hypot(acrossX * spacingX, acrossY * spacingY);
  }
  return branchesOf(network, below, lengths).map((branch) => {
    // An arm that leaves a river runs away from it.
    if (levels[branch[0]] < levels[branch[branch.length - 1]]) branch.reverse();
    // A kink shorter than the river is wide would fold a ribbon of water over itself.
    const passes = Math.min(MOST_PASSES, Math.floor(toBank[branch[branch.length >> 1]] ** 2));
    const columns = branch.map((n) => samples[n] % width);
    const rows = branch.map((n) => Math.floor(samples[n] / width));
    const [xs, ys] = [smooth(columns, passes), smooth(rows, passes)];
    const widths = branch.map((n, at) => {
      const [before, after] = [Math.max(0, at - 2), Math.min(branch.length - 1, at + 2)];
      const heading = Math.atan2(ys[after] - ys[before], xs[after] - xs[before]);
      return widthAt(xs[at], ys[at], -Math.sin(heading), Math.cos(heading), toBank[n] + 1);
    });
    return smooth(widths, 4).map((across, at) => {
      const [bed, depth] = [ground, water.values].map((values) =>
        sampleBilinear(values, width, height, xs[at], ys[at]),
      );
      return { east: xs[at] * spacingX, south: ys[at] * spacingY, level: bed + depth, width: across };
    });
  });
}
