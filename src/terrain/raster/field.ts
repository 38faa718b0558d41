import { clamp } from '../math/exact-math.ts';
import { sampleBilinear } from './bilinear.ts';
import { gridOf } from './grid.ts';
import type { Lattice } from './lattice.ts';

/** Values on one level. Places on it are in map widths, east and south of the north-west corner. */
export interface Field {
  readonly lattice: Lattice;
  readonly values: Float32Array;
}

/** The bilinear value at a place. Off the map it is the nearest edge's, or wraps. */
export function sampleField({ lattice, values }: Field, east: number, south: number): number {
  const { cells, width, height, wrap } = lattice;
  const x = wrap ? east * cells : clamp(east * cells, 0, width - 1);
  const y = wrap ? south * cells : clamp(south * cells, 0, height - 1);
  return sampleBilinear(values, width, height, x, y, wrap);
}

/** A copy of every nth sample. */
export function decimate({ lattice: from, values }: Field, lattice: Lattice): Field {
  return { lattice, values: from.cells === lattice.cells ? values.slice() : lattice.from(gridOf(from.region, values)) };
}

export function mapField({ lattice, values }: Field, change: (value: number, index: number) => number): Field {
  const changed = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) changed[i] = change(values[i], i);
  return { lattice, values: changed };
}
