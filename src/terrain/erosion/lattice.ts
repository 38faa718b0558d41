import { crop, extend, type Grid, gridOf, type Region, wholeMap } from '../grid.ts';

/** The eight neighbours: four along the axes, then four on the diagonals. Direction k ^ 1 is opposite to k. */
export const STEP_X = [1, -1, 0, 0, 1, -1, 1, -1];
export const STEP_Y = [0, 0, 1, -1, 1, -1, -1, 1];
export const STEP_LENGTH = Float64Array.from(STEP_X, (_, k) => (k < 4 ? 1 : Math.SQRT2));

/**
 * One level's samples and their neighbours. Sample i's neighbour in direction k is `i + steps[border[i] + k]`:
 * across the seam if the map wraps, and i itself past an edge, so that the hot loops need no bounds checks.
 */
export class Lattice {
  readonly cells: number;
  readonly wrap: boolean;
  /** A wrapping map leaves out its last row and column, which repeat the first. */
  readonly side: number;
  readonly count: number;
  readonly region: Region;
  /** 0 for inner samples. */
  readonly border: Uint8Array;
  readonly steps = new Int32Array(9 * 8);

  constructor(cells: number, wrap: boolean) {
    const side = wrap ? cells : cells + 1;
    this.cells = cells;
    this.wrap = wrap;
    this.side = side;
    this.count = side * side;
    this.region = { cells, x: 0, y: 0, width: side, height: side };
    this.border = new Uint8Array(this.count);
    const examples = [1, 0, side - 1];
    for (let kind = 0; kind < 9; kind++) {
      const x = examples[kind % 3];
      const y = examples[Math.floor(kind / 3)];
      for (let k = 0; k < 8; k++) {
        const neighbour = this.indexAt(x + STEP_X[k], y + STEP_Y[k]);
        this.steps[8 * kind + k] = neighbour < 0 ? 0 : neighbour - (y * side + x);
      }
    }
    for (let i = 0; i < side; i++) {
      this.border[i * side] += 8;
      this.border[i * side + side - 1] += 16;
      this.border[i] += 24;
      this.border[(side - 1) * side + i] += 48;
    }
  }

  /** −1 past the edge of a map that does not wrap. */
  indexAt(x: number, y: number): number {
    const { side } = this;
    if (this.wrap) return (y & (side - 1)) * side + (x & (side - 1));
    return x < 0 || y < 0 || x >= side || y >= side ? -1 : y * side + x;
  }

  from(grid: Grid): Float32Array {
    return crop(grid, this.region).values;
  }

  /** A copy of the values as the whole map, with an apron if asked. */
  toGrid(values: Float32Array, apron = 0): Grid {
    return extend(gridOf(this.region, values), wholeMap(this.cells, apron), this.wrap);
  }
}
