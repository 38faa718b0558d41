import { crop, expandRegion, type Grid, gridOf, padGrid, type Region, wholeMap } from './grid.ts';

/** The eight neighbours: four along the axes, then four on the diagonals. Direction k ^ 1 is opposite to k. */
export const STEP_X = [1, -1, 0, 0, 1, -1, 1, -1];
export const STEP_Y = [0, 0, 1, -1, 1, -1, -1, 1];
export const STEP_LENGTH = Float64Array.from(STEP_X, (_, k) => (k < 4 ? 1 : Math.SQRT2));

const SQUARES = new Map<number, Lattice>();
const LARGEST_SHARED = 512;

/**
 * One level's samples and their neighbours. Sample i's neighbour in direction k is `i + steps[border[i] + k]`:
 * across the seam if the map wraps, and i itself past an edge, so that the hot loops need no bounds checks.
 */
export class Lattice {
  readonly cells: number;
  readonly wrap: boolean;
  /** A wrapping map leaves out its last row and column, which repeat the first. */
  readonly width: number;
  readonly height: number;
  readonly count: number;
  readonly region: Region;
  /** 0 for inner samples. */
  readonly border: Uint8Array;
  readonly steps = new Int32Array(9 * 8);

  /** A square one. The small ones are shared, since a run asks for each many times. */
  static square(cells: number, wrap: boolean): Lattice {
    const key = wrap ? -cells : cells;
    const lattice = SQUARES.get(key) ?? new Lattice(cells, wrap);
    if (cells <= LARGEST_SHARED) SQUARES.set(key, lattice);
    return lattice;
  }

  /** Square unless `dimensions` say otherwise; `cells` then counts along the longer side. */
  constructor(cells: number, wrap: boolean, dimensions?: { width: number; height: number }) {
    const side = wrap ? cells : cells + 1;
    const { width, height } = dimensions ?? { width: side, height: side };
    this.cells = cells;
    this.wrap = wrap;
    this.width = width;
    this.height = height;
    this.count = width * height;
    this.region = { cells, x: 0, y: 0, width, height };
    this.border = new Uint8Array(this.count);
    for (let kind = 0; kind < 9; kind++) {
      const x = [1, 0, width - 1][kind % 3];
      const y = [1, 0, height - 1][Math.floor(kind / 3)];
      for (let k = 0; k < 8; k++) {
        const neighbour = this.indexAt(x + STEP_X[k], y + STEP_Y[k]);
        this.steps[8 * kind + k] = neighbour < 0 ? 0 : neighbour - (y * width + x);
      }
    }
    for (let row = 0; row < this.count; row += width) {
      this.border[row] += 8;
      this.border[row + width - 1] += 16;
    }
    for (let x = 0; x < width; x++) {
      this.border[x] += 24;
      this.border[this.count - width + x] += 48;
    }
  }

  /** −1 past the edge of a map that does not wrap. */
  indexAt(x: number, y: number): number {
    const { width, height } = this;
    if (this.wrap) return (y & (height - 1)) * width + (x & (width - 1));
    return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
  }

  from(grid: Grid): Float32Array {
    return crop(grid, this.region).values;
  }

  /** The values as the whole map, with an apron if asked. It shares the array where it can. */
  toGrid(values: Float32Array, apron = 0): Grid {
    const grid = gridOf(this.region, values);
    if (this.wrap) return padGrid(grid, wholeMap(this.cells, apron), true);
    return apron > 0 ? padGrid(grid, expandRegion(this.region, apron), false) : grid;
  }
}

/** The same map with another number of cells across. */
export function latticeAtLevel(like: Lattice, cells: number): Lattice {
  if (cells === like.cells) return like;
  if (like.width === like.height && like.width === like.cells + Number(!like.wrap))
    return Lattice.square(cells, like.wrap);
  const side = (samples: number): number => ((samples - 1) * cells) / like.cells + 1;
  return new Lattice(cells, false, { width: side(like.width), height: side(like.height) });
}
