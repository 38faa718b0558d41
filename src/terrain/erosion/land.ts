import type { Lattice } from './lattice.ts';

/** One level while it is being eroded, in the erosion model's own units. The shore is at 0. */
export interface Land {
  readonly lattice: Lattice;
  readonly heights: Float32Array;
  /** The thickness of loose material within the heights. */
  readonly sediment: Float32Array;
  /** 0 if there is a sea, and −Infinity if water leaves only over the edges. */
  seaLevel: number;
}

export function copyOf(land: Land): Land {
  return { ...land, heights: land.heights.slice(), sediment: land.sediment.slice() };
}
