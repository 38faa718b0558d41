import type { Lattice } from './lattice.ts';

/**
 * One level while it is being eroded. The map is 1 wide, the shore is at 0 and the summit at about 1, so that extent
 * and relief only stretch the result.
 */
export interface Land {
  readonly lattice: Lattice;
  readonly heights: Float32Array;
  /** The thickness of loose material within the heights. */
  readonly sediment: Float32Array;
  /** 0 if there is a sea, and −Infinity if water leaves only over the edges. */
  seaLevel: number;
}

/** Loose material this thick hides the rock beneath it completely. */
export const FULL_COVER = 0.004;

export function copyOf(land: Land): Land {
  return { ...land, heights: land.heights.slice(), sediment: land.sediment.slice() };
}
