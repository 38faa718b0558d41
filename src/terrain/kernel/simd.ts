import { type Grid, gridOf, indexIn, type Region } from '../grid.ts';
import { HASH_TO_SIGNED, hash } from '../hash.ts';
import { KERNEL_BYTES } from './compiled.ts';
import { centresRegion, maskOf, type Offsets } from './stencil.ts';

/** See kernel/refine.as.ts for the arguments. */
interface Kernel {
  readonly memory: WebAssembly.Memory;
  centres(...values: number[]): void;
  midpoints(...values: number[]): void;
}

const PAGE_BYTES = 65536;
/** The kernel runs on to the end of its last group of four. */
const SLACK = 16;

function load(): Kernel | undefined {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(KERNEL_BYTES)).exports as unknown as Kernel;
  } catch {
    // An old engine, or a page whose policy forbids WebAssembly.
    return undefined;
  }
}

/** Only the last four rows of the parent and of the centres are in the kernel's memory, so all of it stays in the cache. */
function refineWith(kernel: Kernel, parent: Grid, region: Region, offsets: Offsets): Grid {
  const centres = centresRegion(region);
  const mask = maskOf(region, offsets);
  const parentWidth = centres.width + 3;
  const rowBytes = 4 * (parentWidth + SLACK);
  const lacking = 10 * rowBytes - kernel.memory.buffer.byteLength;
  if (lacking > 0) kernel.memory.grow(Math.floor(lacking / PAGE_BYTES) + 1);
  const memory = new Float32Array(kernel.memory.buffer);
  const parentAt = (x: number, y: number): number => (y & 3) * rowBytes + 4 * (x - centres.x + 1);
  const centreAt = (x: number, y: number): number => (4 + (y & 3)) * rowBytes + 4 * (x - centres.x);
  const outAt = 8 * rowBytes;

  function loadParentRow(y: number): void {
    const start = indexIn(parent, centres.x - 1, y);
    memory.set(parent.values.subarray(start, start + parentWidth), parentAt(centres.x - 1, y) / 4);
  }

  function makeCentreRow(y: number): void {
    const { x, width } = centres;
    loadParentRow(y + 2);
    const rows = [parentAt(x, y - 1), parentAt(x, y), parentAt(x, y + 1), parentAt(x, y + 2)];
    kernel.centres(
      centreAt(x, y),
      width,
      rows[0],
      rows[1],
      rows[2],
      rows[3],
      hash(offsets.key, (2 * y + 1) & mask),
      2 * x + 1,
      mask,
      offsets.centre * HASH_TO_SIGNED,
    );
  }

  const child = gridOf(region);
  // A row starts with a known sample, which may lie one step west of the region.
  const visible = [0, 1].map((parity) =>
    memory.subarray(outAt / 4 + ((region.x ^ parity) & 1)).subarray(0, region.width),
  );
  for (let y = centres.y - 1; y < centres.y + 2; y++) loadParentRow(y);
  for (let y = region.y, nextCentres = centres.y; y < region.y + region.height; y++) {
    const parity = y & 1;
    const row = y >> 1;
    while (nextCentres <= row + parity) makeCentreRow(nextCentres++);
    const [level, crossing] = parity ? [centreAt, parentAt] : [parentAt, centreAt];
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
    child.values.set(visible[parity], (y - region.y) * region.width);
  }
  return child;
}

const kernel = load();

/** Undefined where WebAssembly SIMD is missing. */
export const refineSimd =
  kernel && ((parent: Grid, region: Region, offsets: Offsets): Grid => refineWith(kernel, parent, region, offsets));
