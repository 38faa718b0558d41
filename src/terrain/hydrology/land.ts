import { decimate } from '../raster/field.ts';
import { type Lattice, latticeAtLevel } from '../raster/lattice.ts';

/** One level while it is being eroded, in the erosion model's own units. The shore is at 0. */
export interface Land {
  readonly lattice: Lattice;
  readonly heights: Float32Array;
  /** The thickness of loose material within the heights. */
  readonly sediment: Float32Array;
  /** 0 if there is a sea, and −Infinity if water leaves only over the edges. */
  seaLevel: number;
}

export function copyLand(land: Land): Land {
  return { ...land, heights: land.heights.slice(), sediment: land.sediment.slice() };
}

export function decimateLand(land: Land, cells: number): Land {
  const lattice = latticeAtLevel(land.lattice, cells);
  const [heights, sediment] = [land.heights, land.sediment].map(
    (values) => decimate({ lattice: land.lattice, values }, lattice).values,
  );
  return { ...land, lattice, heights, sediment };
}
