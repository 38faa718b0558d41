// Which samples of the base have a channel, and where each one's line runs between the samples.
import { HASH_TO_SIGNED, hash } from '../../math/hash.ts';
import { type Drainage, OUTLET } from '../../raster/flow/drainage.ts';
import { STEP_LENGTH, STEP_X, STEP_Y } from '../../raster/lattice.ts';

/** The channels as points. Each comes after the one that it flows to. Places and lengths are in samples of the base. */
export class Channels {
  /** As for `Drainage`. */
  static readonly keptWarm: Channels = new Channels([], [], []);
  /** The sample that a point comes from, its way on from there, and the point that this leads to. A mouth names itself. */
  readonly sample: Int32Array;
  readonly direction: Int32Array;
  readonly below: Int32Array;
  /** The point, the way to the next one, and the line's direction. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly runX: Float32Array;
  readonly runY: Float32Array;
  readonly tangentX: Float32Array;
  readonly tangentY: Float32Array;
  /** The samples that drain through it. */
  readonly area: Float32Array;
  /** Half the width of the water and of the floor, and how far the water runs off the middle. */
  readonly halfWidth: Float32Array;
  readonly floor: Float32Array;
  readonly drift: Float32Array;
  /** From 0 on a steep stream to 1 on a level one. */
  readonly flatness: Float32Array;
  /** The height of the water's surface, which never rises downstream, and how far that is below the ground. */
  readonly level: Float32Array;
  readonly depth: Float32Array;
  /** The depth of the lake or sea over the point, which is then above 0. */
  readonly submerged: Float32Array;
  /** The slope of the banks. */
  readonly bank: Float32Array;
  /** In cells of each level: how deeply that cuts the line again. */
  readonly notch: Float32Array;

  constructor(sample: readonly number[], direction: readonly number[], below: readonly number[]) {
    const column = (): Float32Array => new Float32Array(sample.length);
    [this.sample, this.direction, this.below] = [sample, direction, below].map((values) => new Int32Array(values));
    [this.x, this.y, this.runX, this.runY, this.tangentX, this.tangentY] = Array.from({ length: 6 }, column);
    [this.area, this.halfWidth, this.floor, this.drift, this.flatness] = Array.from({ length: 5 }, column);
    [this.level, this.depth, this.submerged, this.bank, this.notch] = Array.from({ length: 5 }, column);
  }
}

/** A gully turns aside only down a slope of this share of its own. */
const CAPTURE_SLOPE = 0.45;
/** In samples: how far a point is moved at random, and how far a few in a row are moved together. */
const WANDER = { alone: 0.16, together: 0.7 };
/** A stream's corners are rounded once, and again for each time that half its width passes this many samples, up to twice. */
const ROUNDING_WIDTH = 0.035;

/** On an even slope D8 leaves parallel lines, so a gully turns aside into a larger one that runs below it. */
function directionFrom({ area, direction, receiver, lattice }: Drainage, surface: Float32Array, i: number): number {
  let best = direction[i];
  const least = (CAPTURE_SLOPE * (surface[i] - surface[receiver[i]])) / STEP_LENGTH[best];
  for (let k = 0, largest = area[receiver[i]]; k < 8 && least > 0; k++) {
    const j = i + lattice.steps[lattice.border[i] + k];
    if (area[j] <= largest || surface[i] - surface[j] < least * STEP_LENGTH[k]) continue;
    largest = area[j];
    best = k;
  }
  return best;
}

/**
 * Follows the water from each of the `heads` to its mouth. A stream that drains `trunk` samples keeps to its own way.
 * Each step leads to a larger area, so none can lead in a circle.
 */
export function growTree(drainage: Drainage, surface: Float32Array, heads: readonly number[], trunk: number): Channels {
  const { count, steps, border } = drainage.lattice;
  // Each sample's point, counted from 1.
  const numbers = new Int32Array(count);
  const [sample, below, direction]: number[][] = [[], [], []];
  const [path, ways]: number[][] = [[], []];
  for (const head of heads) {
    let i = head;
    while (numbers[i] === 0) {
      const own = drainage.direction[i];
      const way = own === OUTLET || drainage.area[i] >= trunk ? own : directionFrom(drainage, surface, i);
      path.push(i);
      ways.push(way);
      if (way === OUTLET) break;
      i += steps[border[i] + way];
    }
    for (let last = numbers[i] > 0 ? numbers[i] - 1 : sample.length; path.length > 0; last = sample.length - 1) {
      const at = path.pop() as number;
      numbers[at] = sample.push(at);
      direction.push(ways.pop() as number);
      below.push(last);
    }
  }
  return new Channels(sample, direction, below);
}

/** For each point, the largest stream that flows into it, or −1 at a head. */
function mainInflows({ below, area }: Channels): Int32Array {
  const inflow = new Int32Array(below.length).fill(-1);
  for (let k = 0; k < below.length; k++) {
    const j = below[k];
    if (j !== k && (inflow[j] < 0 || area[k] > area[inflow[j]])) inflow[j] = k;
  }
  return inflow;
}

/** Along one axis: sets how far each point lies from its sample, the way to the next, and the line's direction. */
function placeAlong(
  { sample, below, direction, halfWidth }: Channels,
  inflow: Int32Array,
  [offsets, runs, tangents]: readonly Float32Array[],
  steps: readonly number[],
  key: number,
): void {
  const count = sample.length;
  // Rounding the corners leaves only the longer waves of this.
  for (let k = 0; k < count; k++) {
    runs[k] = below[k] === k ? 0 : steps[direction[k]];
    if (inflow[k] >= 0 && below[k] !== k)
      offsets[k] = WANDER.together * HASH_TO_SIGNED * hash(key, sample[k]) * (1 + 2 * Math.min(0.5, halfWidth[k]));
  }
  for (let pass = 0; pass < 3; pass++) {
    for (let k = 0; k < count; k++) {
      const above = inflow[k];
      if (above < 0 || below[k] === k || halfWidth[k] < ROUNDING_WIDTH * pass * pass) continue;
      offsets[k] = (offsets[k] + (offsets[above] - runs[above] + offsets[below[k]] + runs[k]) / 2) / 2;
    }
  }
  for (let k = 0; k < count; k++) {
    if (below[k] !== k)
      offsets[k] += WANDER.alone * Math.max(0, 1 - 6 * halfWidth[k]) * HASH_TO_SIGNED * hash(key + 1, sample[k]);
    runs[k] += offsets[below[k]] - offsets[k];
  }
  for (let k = 0; k < count; k++) tangents[k] = inflow[k] < 0 ? runs[k] : (runs[k] + runs[inflow[k]]) / 2;
}

/** Moves the points off the grid, and rounds the corners. `width` is the base's. */
export function placeLines(channels: Channels, width: number, key: number): void {
  const { sample, x, y } = channels;
  const inflow = mainInflows(channels);
  placeAlong(channels, inflow, [x, channels.runX, channels.tangentX], STEP_X, key);
  placeAlong(channels, inflow, [y, channels.runY, channels.tangentY], STEP_Y, key + 2);
  for (let k = 0; k < x.length; k++) {
    const row = Math.floor(sample[k] / width);
    x[k] += sample[k] - row * width;
    y[k] += row;
  }
}
