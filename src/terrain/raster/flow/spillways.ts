import TinyQueue from 'tinyqueue';
import type { Lattice } from '../lattice.ts';

/** Where a catchment overflows: from `sample` in `direction`, or over the map's edge if there is none. */
export interface Spillway {
  readonly sample: number;
  readonly direction?: number;
}

/** Ends a list of passes, and is the direction of a pass over the map's edge. */
const NONE = -1;

function doubled<Values extends Int32Array | Float32Array>(values: Values): Values {
  const longer = new (values.constructor as new (length: number) => Values)(2 * values.length);
  longer.set(values);
  return longer;
}

/**
 * The lowest crossing between each pair of neighbouring catchments. Level ground may have a million, so they are kept in
 * columns. A pass's `sample` lies in `higher`, the catchment with the greater number.
 */
class Passes {
  count = 0;
  lower = new Int32Array(1024);
  higher = new Int32Array(1024);
  sample = new Int32Array(1024);
  direction = new Int32Array(1024);
  height = new Float32Array(1024);
  /** Each catchment has two linked lists, newest first: the passes of which it is the lower side, and the higher. */
  readonly lastAsLower: Int32Array;
  readonly lastAsHigher: Int32Array;
  previousAsLower = new Int32Array(1024);
  previousAsHigher = new Int32Array(1024);

  constructor(pits: number) {
    this.lastAsLower = new Int32Array(pits + 1).fill(NONE);
    this.lastAsHigher = new Int32Array(pits + 1).fill(NONE);
  }

  offer(lower: number, higher: number, height: number, sample: number, direction: number): void {
    let pass = this.lastAsHigher[higher];
    while (pass !== NONE && this.lower[pass] !== lower) pass = this.previousAsHigher[pass];
    if (pass === NONE) pass = this.#add(lower, higher);
    else if (!(height < this.height[pass])) return;
    this.height[pass] = height;
    this.sample[pass] = sample;
    this.direction[pass] = direction;
  }

  #add(lower: number, higher: number): number {
    if (this.count === this.lower.length) {
      for (const name of ['lower', 'higher', 'sample', 'direction', 'previousAsLower', 'previousAsHigher'] as const)
        this[name] = doubled(this[name]);
      this.height = doubled(this.height);
    }
    const pass = this.count++;
    this.lower[pass] = lower;
    this.higher[pass] = higher;
    this.previousAsLower[pass] = this.lastAsLower[lower];
    this.previousAsHigher[pass] = this.lastAsHigher[higher];
    this.lastAsLower[lower] = this.lastAsHigher[higher] = pass;
    return pass;
  }
}

/** East, south, south-east and south-west: each pair of neighbours once. */
const FORWARD = Int32Array.of(0, 2, 4, 7);

function lowestPasses(
  { count, width, border, steps, wrap }: Lattice,
  heights: Float32Array,
  catchment: Int32Array,
  pits: number,
): Passes {
  const passes = new Passes(pits);
  for (let i = 0; i < count; i++) {
    const own = catchment[i];
    const first = border[i];
    // Nearly every sample lies well within one catchment.
    if (
      first === 0 &&
      ((catchment[i + 1] ^ own) |
        (catchment[i + width - 1] ^ own) |
        (catchment[i + width] ^ own) |
        (catchment[i + width + 1] ^ own)) ===
        0
    )
      continue;
    if (first !== 0 && !wrap && own !== 0) passes.offer(0, own, heights[i], i, NONE);
    for (let n = 0; n < 4; n++) {
      const k = FORWARD[n];
      const j = i + steps[first + k];
      const other = catchment[j];
      if (other === own) continue;
      const height = Math.max(heights[i], heights[j]);
      if (own > other) passes.offer(other, own, height, i, k);
      else passes.offer(own, other, height, j, k ^ 1);
    }
  }
  return passes;
}

/** Those of the search in hand. Between searches an empty set and the empty queue keep their optimised code. */
let passes = new Passes(0);
/** The older pass wins a tie, so that the result does not depend on how the queue orders equal heights. */
const queue = new TinyQueue<number>([], (a, b) => passes.height[a] - passes.height[b] || a - b);

/** One spillway for each pit, such that all water reaches an outlet over the lowest possible rim: Prim's spanning tree. */
export function findSpillways(
  lattice: Lattice,
  heights: Float32Array,
  catchment: Int32Array,
  pits: number,
): Spillway[] {
  passes = lowestPasses(lattice, heights, catchment, pits);
  const { lower, higher, lastAsLower, lastAsHigher, previousAsLower, previousAsHigher } = passes;
  const drained = new Uint8Array(pits + 1);
  const spillways: Spillway[] = [];

  function drain(label: number): void {
    drained[label] = 1;
    for (let pass = lastAsLower[label]; pass !== NONE; pass = previousAsLower[pass])
      if (!drained[higher[pass]]) queue.push(pass);
    for (let pass = lastAsHigher[label]; pass !== NONE; pass = previousAsHigher[pass])
      if (!drained[lower[pass]]) queue.push(pass);
  }

  drain(0);
  for (let pass = queue.pop(); pass !== undefined; pass = queue.pop()) {
    const sample = passes.sample[pass];
    const direction = passes.direction[pass];
    if (!drained[higher[pass]]) {
      spillways.push({ sample, direction: direction === NONE ? undefined : direction });
      drain(higher[pass]);
    } else if (!drained[lower[pass]] && direction !== NONE) {
      spillways.push({ sample: sample + lattice.steps[lattice.border[sample] + direction], direction: direction ^ 1 });
      drain(lower[pass]);
    }
  }
  passes = new Passes(0);
  return spillways;
}
