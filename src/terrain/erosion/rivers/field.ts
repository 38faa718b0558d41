import { clamp } from '../../exact-math.ts';
import { noiseField } from '../../generators/diamond-square.ts';
import { APRON, gridOf } from '../../grid.ts';
import { keyFor } from '../../hash.ts';
import { refine } from '../../refine.ts';
import { Lattice } from '../lattice.ts';

/** The model works on a map of this many metres across, whatever the recipe's extent. `fit.ts` stretches the result. */
export const MODEL_WIDTH = 20_000;

/** Values on one level. Places on it are in map widths, east and south of the north-west corner. */
export interface Field {
  readonly lattice: Lattice;
  readonly values: Float32Array;
}

/** In model metres. */
export function cellOf({ cells }: Lattice): number {
  return MODEL_WIDTH / cells;
}

/** In model km². */
export function cellAreaOf(lattice: Lattice): number {
  return (cellOf(lattice) * cellOf(lattice)) / 1e6;
}

/** The same map with another number of cells across. */
export function latticeLike(like: Lattice, cells: number): Lattice {
  if (cells === like.cells) return like;
  if (like.width === like.height && like.width === like.cells + Number(!like.wrap))
    return Lattice.square(cells, like.wrap);
  const side = (samples: number): number => ((samples - 1) * cells) / like.cells + 1;
  return new Lattice(cells, false, { width: side(like.width), height: side(like.height) });
}

/** Noise that is mostly between −1 and 1, with about `features` bumps across the map. */
export function noiseOn(lattice: Lattice, key: number, purpose: string, features: number, roughness: number): Field {
  const fractal = { seed: keyFor(key, purpose), features, roughness, wrap: lattice.wrap };
  return { lattice, values: noiseField(fractal, lattice.region).values };
}

/** Between samples it is linear. Off the map it is the nearest edge's, or wraps. */
export function valueAt({ lattice, values }: Field, east: number, south: number): number {
  const { cells, width, height, wrap } = lattice;
  const x = wrap ? east * cells : clamp(east * cells, 0, width - 1);
  const y = wrap ? south * cells : clamp(south * cells, 0, height - 1);
  const column = Math.floor(x);
  const row = Math.floor(y);
  const west = wrap ? column & (width - 1) : column;
  const next = wrap ? (column + 1) & (width - 1) : Math.min(column + 1, width - 1);
  const north = width * (wrap ? row & (height - 1) : row);
  const below = width * (wrap ? (row + 1) & (height - 1) : Math.min(row + 1, height - 1));
  const upper = values[north + west] + (values[north + next] - values[north + west]) * (x - column);
  const lower = values[below + west] + (values[below + next] - values[below + west]) * (x - column);
  return upper + (lower - upper) * (y - row);
}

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
 * each is good until the next.
 */
export function rowsOn({ lattice: from, values }: Field, to: Lattice): (y: number) => Float32Array {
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

/** The field on another level, linear between its samples. */
export function stretched(field: Field, lattice: Lattice): Field {
  const values = new Float32Array(lattice.count);
  const rowAt = rowsOn(field, lattice);
  for (let y = 0; y < lattice.height; y++) values.set(rowAt(y), y * lattice.width);
  return { lattice, values };
}

/** The field on a finer level, without the creases that `stretched` leaves. */
export function refined(field: Field, lattice: Lattice): Field {
  if (field.lattice.cells === lattice.cells) return field;
  const parent = refined(field, latticeLike(lattice, Math.max(field.lattice.cells, lattice.cells / 2)));
  return { lattice, values: refine(parent.lattice.toGrid(parent.values, APRON), lattice.region).values };
}

/** A copy of every nth sample. */
export function thinnedTo({ lattice: from, values }: Field, lattice: Lattice): Field {
  return { lattice, values: from.cells === lattice.cells ? values.slice() : lattice.from(gridOf(from.region, values)) };
}

function smoothOnce(to: Float32Array, from: Float32Array, { width, height, border, steps }: Lattice): void {
  for (let y = 0; y < height; y++) {
    const inner = y > 0 && y < height - 1;
    const [first, last] = [y * width, (y + 1) * width - 1];
    for (let i = first + 1; inner && i < last; i++)
      to[i] = (from[i] + (from[i + 1] + from[i - 1]) + (from[i + width] + from[i - width])) * 0.2;
    for (let i = first; i <= last; i += inner ? width - 1 : 1) {
      const k = border[i];
      const across = steps[k] && steps[k + 1] ? from[i + steps[k]] + from[i + steps[k + 1]] : 2 * from[i];
      const along = steps[k + 2] && steps[k + 3] ? from[i + steps[k + 2]] + from[i + steps[k + 3]] : 2 * from[i];
      to[i] = (from[i] + across + along) * 0.2;
    }
  }
}

/** Each pass mixes a sample with its four neighbours. An edge is smoothed only along itself, or slopes would curl there. */
export function smoothed({ lattice, values }: Field, passes: number): Field {
  const buffers = Array.from({ length: Math.min(2, passes) }, () => new Float32Array(lattice.count));
  let latest = values;
  for (let pass = 0; pass < passes; pass++) {
    smoothOnce(buffers[pass & 1], latest, lattice);
    latest = buffers[pass & 1];
  }
  return { lattice, values: latest };
}

/** The slope at each sample, in metres a metre. It is measured to each side, so a crest counts as steep and not as level. */
export function steepnessOf({ lattice, values: heights }: Field): Field {
  const { count, border, steps, wrap } = lattice;
  const perCell = 1 / (2 * cellOf(lattice));
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const k = border[i];
    const height = heights[i];
    let across = Math.abs(heights[i + steps[k]] - height) + Math.abs(heights[i + steps[k + 1]] - height);
    let along = Math.abs(heights[i + steps[k + 2]] - height) + Math.abs(heights[i + steps[k + 3]] - height);
    if (k !== 0 && !wrap) {
      if (!steps[k] || !steps[k + 1]) across *= 2;
      if (!steps[k + 2] || !steps[k + 3]) along *= 2;
    }
    values[i] = Math.sqrt(across * across + along * along) * perCell;
  }
  return { lattice, values };
}

export function mapped({ lattice, values }: Field, change: (value: number, index: number) => number): Field {
  const changed = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) changed[i] = change(values[i], i);
  return { lattice, values: changed };
}
