// The stream network as a tree of points that lie between the samples.
import { type Field, sampleField } from '../raster/field.ts';
import type { Lattice } from '../raster/lattice.ts';
import { MODEL_WIDTH } from '../raster/model-units.ts';

const COLUMNS = ['east', 'south', 'bed', 'area', 'ice', 'sunk', 'lake', 'drawn'] as const;

/** In `below`, marks a mouth. */
export const MOUTH = -1;

/**
 * The tree of streams, as points that each come after the one they flow to. The points lie anywhere and not on samples,
 * so a stream stays one crisp, smooth line on every level.
 */
export class Streams {
  /** As for `Drainage`. */
  static readonly keptWarm: Streams = new Streams(false);
  readonly wrap: boolean;
  count = 0;
  below = new Int32Array(0);
  /** In map widths. */
  east = new Float32Array(0);
  south = new Float32Array(0);
  /** The height of the rock under the stream, in model metres. */
  bed = new Float32Array(0);
  /** The area drained, in model km². */
  area = new Float32Array(0);
  /** How far ice has worked the valley here, from 0 to 1. */
  ice = new Float32Array(0);
  /** How far the bed has been dug below its even grade, for a lake. */
  sunk = new Float32Array(0);
  /** 1 where the point lies in a lake. */
  lake = new Float32Array(0);
  /** 1 where the point lies on a drawn river. */
  drawn = new Float32Array(0);

  constructor(wrap: boolean) {
    this.wrap = wrap;
  }

  /** Adds a point, and gives its number. */
  add(east: number, south: number, area: number, below: number): number {
    if (this.count === this.below.length) this.#resize(2 * this.count + 1024);
    const k = this.count++;
    this.east[k] = east;
    this.south[k] = south;
    this.area[k] = area;
    this.below[k] = below;
    return k;
  }

  copy(): Streams {
    const copy = Object.assign(new Streams(this.wrap), this);
    copy.#resize(this.count);
    return copy;
  }

  /** Only the points that are marked. What lies below each of them must be marked too. */
  only(marked: Uint8Array): Streams {
    const kept = new Streams(this.wrap);
    const numbers = new Int32Array(this.count);
    for (let k = 0; k < this.count; k++) {
      if (!marked[k]) continue;
      numbers[k] = kept.add(0, 0, 0, this.below[k] === MOUTH ? MOUTH : numbers[this.below[k]]);
      for (const name of COLUMNS) kept[name][numbers[k]] = this[name][k];
    }
    return kept;
  }

  /** A difference of places, the short way round a wrapping map. */
  shortest(offset: number): number {
    return this.wrap ? offset - Math.floor(offset + 0.5) : offset;
  }

  /** The model metres from a point to the one below it. */
  run(k: number): number {
    const j = this.below[k];
    if (j === MOUTH) return 0;
    const east = this.shortest(this.east[j] - this.east[k]);
    const south = this.shortest(this.south[j] - this.south[k]);
    return MODEL_WIDTH * Math.sqrt(east * east + south * south);
  }

  read(field: Field, k: number): number {
    return sampleField(field, this.east[k], this.south[k]);
  }

  /** For each point, the largest stream that flows into it, or −1 at a spring. */
  mainInflows(): Int32Array {
    const { below, area } = this;
    const inflow = new Int32Array(this.count).fill(-1);
    for (let k = 0; k < this.count; k++) {
      const j = below[k];
      if (j !== MOUTH && (inflow[j] < 0 || area[k] > area[inflow[j]])) inflow[j] = k;
    }
    return inflow;
  }

  /** Rounds the corners of the points from `first` on, or of those `chosen`. Springs and mouths stay. */
  straighten(first: number, passes: number, chosen?: (k: number) => boolean): void {
    const inflow = this.mainInflows();
    for (let pass = 0; pass < passes; pass++) {
      for (const places of [this.east, this.south]) {
        for (let k = first; k < this.count; k++) {
          if (this.below[k] === MOUTH || inflow[k] < 0 || chosen?.(k) === false) continue;
          places[k] +=
            (this.shortest(places[this.below[k]] - places[k]) + this.shortest(places[inflow[k]] - places[k])) / 4;
        }
      }
    }
  }

  /** The same streams with a point in the middle of each reach that is long for this level, or of those `chosen`. */
  divided({ cells }: Lattice, chosen?: (k: number) => boolean): Streams {
    const longest = (1.4 * MODEL_WIDTH) / cells;
    const finer = new Streams(this.wrap);
    const numbers = new Int32Array(this.count);
    finer.#resize(2 * this.count);
    // For each new point: the old one that it comes from, and the one half way to which it lies.
    const [own, other] = [new Int32Array(2 * this.count), new Int32Array(2 * this.count)];
    for (let k = 0, n = 0; k < this.count; k++, finer.count = ++n) {
      const j = this.below[k];
      finer.below[n] = j === MOUTH ? MOUTH : numbers[j];
      if (chosen?.(k) !== false && this.run(k) > longest) {
        own[n] = k;
        other[n++] = j;
        finer.below[n] = n - 1;
      }
      own[n] = other[n] = k;
      numbers[k] = n;
    }
    for (const name of COLUMNS) {
      const [from, to] = [this[name], finer[name]];
      const isPlace = name === 'east' || name === 'south';
      // A stream gains the area of the one it joins only at the junction, and a lake ends at its last point.
      const share = name === 'area' || name === 'lake' || name === 'drawn' ? 0 : 0.5;
      for (let n = 0; n < finer.count; n++) {
        const change = from[other[n]] - from[own[n]];
        to[n] = from[own[n]] + share * (isPlace ? this.shortest(change) : change);
      }
    }
    return finer;
  }

  #resize(capacity: number): void {
    const below = new Int32Array(capacity);
    below.set(this.below.subarray(0, this.count));
    this.below = below;
    for (const name of COLUMNS) {
      const column = new Float32Array(capacity);
      column.set(this[name].subarray(0, this.count));
      this[name] = column;
    }
  }
}
