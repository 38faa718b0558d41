import { HASH_TO_SIGNED, hash } from '../../math/hash.ts';
import { type Grid, gridOf, indexIn, type Region } from '../grid.ts';
import { KERNEL, type Kernel, scratchOf } from './instance.ts';
import { centresRegion, maskOf, type Refinement } from './stencil.ts';

/** The kernel runs on to the end of its last group of four. */
const SLACK = 16;

/** Gives the samples of row y. Rows must be asked for in order, and each is good until the next call. */
type Rows = (y: number) => Float32Array;

/** Four rows of the parent, four of the centres, and two for a row of the child. */
const ROWS_A_LEVEL = 10;

function rowBytesFor(region: Region): number {
  return 4 * (centresRegion(region).width + 3 + SLACK);
}

/** One level as a stream of rows, working in the kernel's memory from `start` on. `parentRows` span `parentRegion(region)`. */
function childRows(kernel: Kernel, start: number, parentRows: Rows, { region, offsets }: Refinement): Rows {
  const centres = centresRegion(region);
  const mask = maskOf(region, offsets);
  const rowBytes = rowBytesFor(region);
  const memory = new Float32Array(kernel.memory.buffer);
  const parentAt = (x: number, y: number): number => start + (y & 3) * rowBytes + 4 * (x - centres.x + 1);
  const centreAt = (x: number, y: number): number => start + (4 + (y & 3)) * rowBytes + 4 * (x - centres.x);
  const outAt = start + 8 * rowBytes;
  // The kernel starts a row with a known sample, which may lie one step west of the region.
  const visible = [0, 1].map((parity) =>
    memory.subarray(outAt / 4 + ((region.x ^ parity) & 1)).subarray(0, region.width),
  );
  let nextParent = centres.y - 1;
  let nextCentres = centres.y;

  function makeCentres(y: number): void {
    const { x, width } = centres;
    for (; nextParent <= y + 2; nextParent++) memory.set(parentRows(nextParent), parentAt(x - 1, nextParent) / 4);
    const key = hash(offsets.key, (2 * y + 1) & mask);
    kernel.centres(
      centreAt(x, y),
      width,
      parentAt(x, y - 1),
      parentAt(x, y),
      parentAt(x, y + 1),
      parentAt(x, y + 2),
      key,
      2 * x + 1,
      mask,
      offsets.centre * HASH_TO_SIGNED,
    );
  }

  return (y) => {
    const parity = y & 1;
    const row = y >> 1;
    while (nextCentres <= row + parity) makeCentres(nextCentres++);
    const level = parity ? centreAt : parentAt;
    const crossing = parity ? parentAt : centreAt;
    const first = (region.x - parity) >> 1;
    const north = (y - 1) >> 1;
    kernel.midpoints(
      outAt,
      (region.width >> 1) + 1,
      level(first, row - 1),
      level(first, row),
      level(first, row + 1),
      crossing(first + parity, north),
      crossing(first + parity, north + 1),
      hash(offsets.key, y & mask),
      2 * first + parity + 1,
      mask,
      offsets.midpoint * HASH_TO_SIGNED,
    );
    return visible[parity];
  };
}

/** Only the last level is ever whole. The others exist a few rows at a time, so they stay in the cache. */
function refineWith(kernel: Kernel, parent: Grid, levels: readonly Refinement[]): Grid {
  const starts = [0];
  for (const { region } of levels) starts.push(starts[starts.length - 1] + ROWS_A_LEVEL * rowBytesFor(region));
  scratchOf(kernel, starts[levels.length] / 4);

  const { x, width } = centresRegion(levels[0].region);
  const parentRows: Rows = (y) => parent.values.subarray(indexIn(parent, x - 1, y), indexIn(parent, x + width + 2, y));
  const rows = levels.reduce((coarser, level, n) => childRows(kernel, starts[n], coarser, level), parentRows);
  const child = gridOf(levels[levels.length - 1].region);
  for (let row = 0; row < child.height; row++) child.values.set(rows(child.y + row), row * child.width);
  return child;
}

const kernel = KERNEL;

/** Undefined where WebAssembly SIMD is missing. */
export const refineSimd =
  kernel && ((parent: Grid, levels: readonly Refinement[]): Grid => refineWith(kernel, parent, levels));
