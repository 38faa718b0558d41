import type { Grid } from './grid.ts';

/** What erosion knows about a map. It stops at size 2049, so these may be coarser than the heights. */
export interface Hydrology {
  /** Square metres drained. */
  readonly flow: Grid;
  /** Metres of loose material. */
  readonly sediment: Grid;
  /** Metres of lake or river water. */
  readonly water: Grid;
  /** The share of each sample that a river covers. */
  readonly river: Grid;
  /** The surface of the lake over each sample, or −Infinity. */
  readonly lakeLevel: Grid;
}

/** One finished level of the pyramid, or a region of it. */
export interface Terrain {
  readonly heights: Grid;
  /** The width of the whole map, in the heights' unit. */
  readonly extent: number;
  readonly hydrology?: Hydrology;
}

/** A pause in the work, at which a caller may report progress, show a preview or give up. */
export interface Step {
  /** From 0 to 1. */
  readonly progress: number;
  /** Present when a coarser level is complete. Finishing it for display costs time, so that is left to the caller. */
  readonly preview?: { readonly cells: number; finish(): Terrain };
}

export type Build = Generator<Step, Terrain>;
