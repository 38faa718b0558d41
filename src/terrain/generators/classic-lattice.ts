import { glibcRandom } from './glibc-random.ts';

/** The map while it is being built. Here, as in the original, y runs north from the south edge. */
export interface ClassicMap {
  /** Both axes run from 0 to this power of two. */
  readonly cells: number;
  /** The height at a point, or 0 if it is not set yet or lies outside the map. */
  get(x: number, y: number): number;
  /** The next number of the seed's sequence, from 0 up to 1. */
  random(): number;
}

/** Gives the height of point (x, y) at step `d`, where its neighbours' mean is `mean`. */
export type Displacement = (map: ClassicMap, x: number, y: number, d: number, mean: number) => number;

/** Marc Lepage's Lua heightmap, in doubles and in the original's order of draws and sums. */
export class ClassicLattice implements ClassicMap {
  readonly cells: number;
  readonly random: () => number;
  /** Column by column, because the sweeps run that way. */
  readonly #heights: Float64Array;
  readonly #displace: Displacement;
  #step: number;

  constructor(seed: number, cells: number, displace: Displacement) {
    this.cells = cells;
    this.random = glibcRandom(seed);
    this.#heights = new Float64Array((cells + 1) * (cells + 1));
    this.#displace = displace;
    this.#step = cells;
    for (const x of [0, cells]) for (const y of [0, cells]) this.#set(x, y, 0);
  }

  get(x: number, y: number): number {
    return this.#contains(x, y) ? this.#heights[x * (this.cells + 1) + y] : 0;
  }

  /** Sets every point whose coordinates are multiples of `step`. */
  subdivideTo(step: number): void {
    while (this.#step > step) {
      this.#step /= 2;
      const d = this.#step;
      const sides = [-d, 0, d, 0, 0, -d, 0, d];
      this.#sweep(d, d, [-d, -d, -d, d, d, -d, d, d]);
      this.#sweep(d, 0, sides);
      this.#sweep(0, d, sides);
    }
  }

  #contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x <= this.cells && y <= this.cells;
  }

  #set(x: number, y: number, mean: number): void {
    const height = this.#displace(this, x, y, this.#step, mean);
    if (!Number.isFinite(height)) {
      throw new RangeError(`displace must return a finite number, but gave ${height} at (${x}, ${y}).`);
    }
    this.#heights[x * (this.cells + 1) + y] = height;
  }

  /** `neighbours` lists x and y offsets in turn. */
  #sweep(firstX: number, firstY: number, neighbours: readonly number[]): void {
    const stride = 2 * this.#step;
    for (let x = firstX; x <= this.cells; x += stride) {
      for (let y = firstY; y <= this.cells; y += stride) {
        let sum = 0;
        let count = 0;
        for (let k = 0; k < neighbours.length; k += 2) {
          if (!this.#contains(x + neighbours[k], y + neighbours[k + 1])) continue;
          sum += this.get(x + neighbours[k], y + neighbours[k + 1]);
          count++;
        }
        this.#set(x, y, sum / count);
      }
    }
  }
}
