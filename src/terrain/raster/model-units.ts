import type { Lattice } from './lattice.ts';

/** Sketches and the `rivers` model work on a map of this many model metres across, whatever the recipe's extent. */
export const MODEL_WIDTH = 20_000;

/** In model metres. */
export function cellSizeOf({ cells }: Lattice): number {
  return MODEL_WIDTH / cells;
}

/** In model km². */
export function cellAreaOf(lattice: Lattice): number {
  return (cellSizeOf(lattice) * cellSizeOf(lattice)) / 1e6;
}

/** In model metres. */
export const ABOVE_ALL_LAND = 200_000;
