// A field on a finer level.
import type { Field } from './field.ts';
import { APRON } from './grid.ts';
import { type Lattice, latticeAtLevel } from './lattice.ts';
import { refine } from './refine.ts';

function widen(row: Float32Array, values: Float32Array, start: number, width: number, step: number): void {
  for (let x = 0; x < row.length; x++) {
    const west = (x * step) | 0;
    const value = values[start + west];
    row[x] = value + (values[start + (west + 1 === width ? 0 : west + 1)] - value) * (x * step - west);
  }
}

function blend(row: Float32Array, upper: Float32Array, lower: Float32Array, share: number): Float32Array {
  for (let x = 0; x < row.length; x++) row[x] = upper[x] + (lower[x] - upper[x]) * share;
  return row;
}

/**
 * Gives a field's rows on another level, so that a fine copy never exists whole. They must be asked for in order, and
 * each is good until the next. It is bilinear, but rounds to float32 between the two axes, which `sampleBilinear` does
 * not. Released heights depend on that.
 */
export function upsampledRows({ lattice: from, values }: Field, to: Lattice): (y: number) => Float32Array {
  if (from.cells === to.cells) return (y) => values.subarray(y * to.width, (y + 1) * to.width);
  const step = from.cells / to.cells;
  const [row, ...wide] = [0, 1, 2].map(() => new Float32Array(to.width));
  let next = 0;
  return (y) => {
    const north = Math.floor(y * step);
    for (next = Math.max(next, north); next <= north + 1; next++)
      widen(wide[next & 1], values, (next % from.height) * from.width, from.width, step);
    return y * step === north ? wide[north & 1] : blend(row, wide[north & 1], wide[~north & 1], y * step - north);
  };
}

/** The same as a whole field. */
export function upsampleBilinear(field: Field, lattice: Lattice): Field {
  const values = new Float32Array(lattice.count);
  const rowAt = upsampledRows(field, lattice);
  for (let y = 0; y < lattice.height; y++) values.set(rowAt(y), y * lattice.width);
  return { lattice, values };
}

/** The field on a finer level, without the creases that `upsampleBilinear` leaves. */
export function upsampleSmooth(field: Field, lattice: Lattice): Field {
  if (field.lattice.cells === lattice.cells) return field;
  const parent = upsampleSmooth(field, latticeAtLevel(lattice, Math.max(field.lattice.cells, lattice.cells / 2)));
  return { lattice, values: refine(parent.lattice.toGrid(parent.values, APRON), lattice.region).values };
}
