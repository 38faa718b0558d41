// D8 flow directions: each sample drains to the steepest of its eight neighbours.
import { hash } from '../../math/hash.ts';
import type { Range } from '../grid.ts';
import { KERNEL, scratchOf } from '../kernel/instance.ts';
import type { Lattice } from '../lattice.ts';

/** Slopes are compared as integers. This many levels leave room in 31 bits for a weight and a direction. */
const HEIGHT_LEVELS = 1 << 21;

/**
 * The greater of `best` and this direction's slope, each with its direction in the low three bits. It avoids a branch,
 * which rough ground would mispredict. Four bits of `jitter` weight the slope, to keep streams off the grid's lines.
 */
function steeper(best: number, drop: number, direction: number, jitter: number): number {
  const weight = 16 + ((jitter >>> (4 * direction)) & 15);
  const slope = Math.imul(drop, direction < 4 ? 2 * weight : (weight * 181) >> 7);
  const lead = (((slope << 3) | direction) - best) | 0;
  return (best + (lead & ~(lead >> 31))) | 0;
}

function d8Direction({ border, steps }: Lattice, levels: Int32Array, i: number, key: number): number {
  const jitter = hash(key, i);
  let best = 0;
  for (let k = 0; k < 8; k++) best = steeper(best, levels[i] - levels[i + steps[border[i] + k]], k, jitter);
  return best;
}

/**
 * For each sample, its steepest way down: the direction in the low three bits, and below 8 if there is none. The result
 * may lie in the kernel's scratch, so it must be read at once.
 */
export function d8Directions(
  lattice: Lattice,
  heights: Float32Array,
  { min, max }: Range,
  key: number,
  kernel = KERNEL,
): Int32Array {
  const { count, width, height } = lattice;
  // The kernel runs on to the end of its last group of four.
  const memory = kernel ? new Int32Array(scratchOf(kernel, 2 * count + 4).buffer) : new Int32Array(2 * count);
  const [levels, directions] = [memory.subarray(0, count), memory.subarray(count, 2 * count)];
  const levelsPerUnit = max > min ? HEIGHT_LEVELS / (max - min) : 0;
  for (let i = 0; i < count; i++) levels[i] = (heights[i] - min) * levelsPerUnit;
  kernel?.d8Directions(count, width + 1, count - width - 1, width, key);
  for (let y = 0; y < height; y++) {
    const step = kernel && y > 0 && y < height - 1 ? width - 1 : 1;
    for (let i = y * width; i < (y + 1) * width; i += step) directions[i] = d8Direction(lattice, levels, i, key);
  }
  return directions;
}
