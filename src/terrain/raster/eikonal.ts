// A slope limit, by fast sweeping of the eikonal equation.
import type { Raster } from './grid.ts';
import { KERNEL, scratchOf } from './kernel/instance.ts';
import { type Sweeper, scalarSweeper } from './kernel/sweep-scalar.ts';

/** Samples of padding before a row. The kernel's groups of four run on past its end by no more than this. */
const PAD = 4;
/** On a wrapping map a sweep runs on this share of the way round again, which no slope is longer than. */
const OVERLAP = 0.25;

function simdSweeper(samples: number): Sweeper | undefined {
  return KERNEL && { memory: scratchOf(KERNEL, samples), climb: KERNEL.climb, transpose: KERNEL.transpose };
}

/** Once down the rows and once up. `rises` lies `riseOffset` samples after the heights. */
function sweepRows(
  { memory, climb }: Sweeper,
  start: number,
  stride: number,
  riseOffset: number,
  [length, count]: readonly number[],
  wrap: boolean,
): void {
  const steps = wrap ? count + Math.floor(OVERLAP * count) : count - 1;
  for (const down of [true, false]) {
    const rowAt = (step: number): number => start + stride * (down ? step % count : count - 1 - (step % count));
    for (let step = 0; step < steps; step++) {
      const [from, row] = [rowAt(step), rowAt(step + 1)];
      memory[from - 1] = memory[wrap ? from + length - 1 : from];
      memory[from + length] = memory[wrap ? from : from + length - 1];
      climb(row, from, row + riseOffset, length);
    }
  }
}

/**
 * Lowers the land until it nowhere climbs by more than `rises` a sample: the eikonal equation, by the raster scans of
 * Weber, Devir, Bronstein, Bronstein and Kimmel (2008). Each row depends only on the one before, which suits SIMD.
 */
export function limitSlopes(
  { width, height, values }: Raster,
  rises: Float32Array,
  wrap: boolean,
  sweeperFor: (samples: number) => Sweeper = (samples) => simdSweeper(samples) ?? scalarSweeper(samples),
): void {
  const [stride, turnedStride] = [width, height].map((side) => (side + 3 * PAD) & ~3);
  const plane = stride * turnedStride;
  // Heights and rises, then the same two turned on their side.
  const [heights, turned] = [PAD, PAD + 2 * plane];
  const sweeper = sweeperFor(4 * plane + PAD);
  const { memory, transpose } = sweeper;
  for (let y = 0; y < height; y++) {
    memory.set(values.subarray(y * width, (y + 1) * width), heights + y * stride);
    memory.set(rises.subarray(y * width, (y + 1) * width), heights + plane + y * stride);
  }
  sweepRows(sweeper, heights, stride, plane, [width, height], wrap);
  for (const offset of [0, plane]) transpose(turned + offset, turnedStride, heights + offset, stride, width, height);
  sweepRows(sweeper, turned, turnedStride, plane, [height, width], wrap);
  transpose(heights, stride, turned, turnedStride, height, width);
  for (let y = 0; y < height; y++)
    values.set(memory.subarray(heights + y * stride, heights + y * stride + width), y * width);
}
