// Flow routing: D8 directions, a way out of each depression, and flow accumulation in topological order.
import { rangeOf } from '../grid.ts';
import { Lattice } from '../lattice.ts';
import { d8Directions } from './d8.ts';
import { findSpillways } from './spillways.ts';

/** In `direction`, marks a sample whose water leaves the land: it is sea, or drains over the map's edge. */
export const OUTLET = 8;
const PIT = 9;
const UNVISITED = -1;

/**
 * Where water goes: down the steepest slope, and out of each hollow over its lowest rim (Cordonnier, Bovy and Braun
 * 2019). A priority flood gives the same answer, but visits samples by height and so misses the cache on nearly all.
 */
export class Drainage {
  /** When a class's last object is collected, V8 drops the code that it optimised for it. This one and its lattice stay. */
  static readonly keptWarm: Drainage = new Drainage(new Lattice(2, false));
  readonly lattice: Lattice;
  /** Every sample, each after the one that it drains to. */
  readonly order: Int32Array;
  /** The sample that each drains to; an outlet names itself. */
  readonly receiver: Int32Array;
  readonly direction: Uint8Array;
  /** The number of samples that drain through each, itself included. */
  readonly area: Float32Array;
  /** 0 for samples that drain to an outlet, and a number from 1 for each pit's catchment. */
  readonly #catchment: Int32Array;

  constructor(lattice: Lattice) {
    this.lattice = lattice;
    this.order = new Int32Array(lattice.count);
    this.receiver = new Int32Array(lattice.count);
    this.direction = new Uint8Array(lattice.count);
    this.area = new Float32Array(lattice.count);
    this.#catchment = new Int32Array(lattice.count);
  }

  /** With `overflow` off, water ends in the first pit that it meets, which takes half the time. */
  route(heights: Float32Array, seaLevel: number, key: number, overflow = true): void {
    this.#findReceivers(heights, seaLevel, key, overflow ? PIT : OUTLET);
    const pits = this.#sortTopologically();
    if (pits > 0) {
      findSpillways(this.lattice, heights, this.#catchment, pits, (sample, direction) =>
        this.#reverseToSpillway(sample, direction),
      );
      this.#sortTopologically();
    }
    this.#accumulateFlow();
  }

  #accumulateFlow(): void {
    const { order, receiver, area } = this;
    area.fill(1);
    for (let n = order.length - 1; n >= 0; n--) {
      const i = order[n];
      if (receiver[i] !== i) area[receiver[i]] += area[i];
    }
  }

  #findReceivers(heights: Float32Array, sea: number, key: number, pit: number): void {
    const { count, border, steps, wrap } = this.lattice;
    const { receiver, direction } = this;
    const range = rangeOf(heights);
    // A wrapping map has no edge to drain over, so at least its lowest sample must be an outlet.
    const seaLevel = wrap ? Math.max(sea, range.min) : sea;
    const directions = d8Directions(this.lattice, heights, range, key);
    for (let i = 0; i < count; i++) {
      const height = heights[i];
      const first = border[i];
      const best = height > seaLevel ? directions[i] : 0;
      if (best >= 8) {
        receiver[i] = i + steps[first + (best & 7)];
        direction[i] = best & 7;
      } else {
        receiver[i] = i;
        direction[i] = height <= seaLevel || (first !== 0 && !wrap) ? OUTLET : pit;
      }
    }
  }

  /** Fills `order` and `#catchment`, and gives the number of pits. */
  #sortTopologically(): number {
    const { order, receiver, direction } = this;
    const catchment = this.#catchment.fill(UNVISITED);
    const { length } = order;
    let pits = 0;
    for (let start = 0, done = 0; start < length; start++) {
      // The way down to known ground is stacked at the free end of `order`, then moved over, lowest first.
      let top = length;
      let i = start;
      for (; catchment[i] === UNVISITED; i = receiver[i]) {
        order[--top] = i;
        if (receiver[i] === i) catchment[i] = direction[i] === PIT ? ++pits : 0;
      }
      for (const label = catchment[i]; top < length; top++) {
        catchment[order[top]] = label;
        order[done++] = order[top];
      }
    }
    return pits;
  }

  /** Turns round the stream from a spillway down to its pit, so that the pit drains over it. */
  #reverseToSpillway(spillway: number, outwards: number | undefined): void {
    const { receiver, direction } = this;
    const { border, steps } = this.lattice;
    for (let i = spillway, way = outwards ?? OUTLET; ; ) {
      const next = receiver[i];
      const wayDown = direction[i];
      receiver[i] = way === OUTLET ? i : i + steps[border[i] + way];
      direction[i] = way;
      if (next === i) break;
      i = next;
      way = wayDown ^ 1;
    }
  }
}
