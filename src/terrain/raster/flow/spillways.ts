import TinyQueue from 'tinyqueue';
import type { Lattice } from '../lattice.ts';

/** Where a catchment overflows: from `sample` in `direction`, or over the map's edge if there is none. */
export interface Spillway {
  readonly sample: number;
  readonly direction?: number;
}

/** The lowest crossing between two catchments. `sample` lies in `higher`, the one with the greater number. */
interface Pass {
  readonly lower: number;
  readonly higher: number;
  /** Breaks ties, so that the result does not depend on how the queue orders equal heights. */
  readonly serial: number;
  height: number;
  sample: number;
  direction: number | undefined;
}

/** East, south, south-east and south-west: each pair of neighbours once. */
const FORWARD = Int32Array.of(0, 2, 4, 7);

function lowestPasses(
  { count, width, border, steps, wrap }: Lattice,
  heights: Float32Array,
  catchment: Int32Array,
  pits: number,
): Pass[][] {
  const passesOf = Array.from({ length: pits + 1 }, (): Pass[] => []);
  let serial = 0;

  function offer(lower: number, higher: number, height: number, sample: number, direction: number | undefined): void {
    const passes = passesOf[higher];
    for (let n = passes.length - 1; n >= 0; n--) {
      const pass = passes[n];
      if (pass.lower !== lower) continue;
      if (height < pass.height) {
        pass.height = height;
        pass.sample = sample;
        pass.direction = direction;
      }
      return;
    }
    const pass = { lower, higher, serial: serial++, height, sample, direction };
    passes.push(pass);
    passesOf[lower].push(pass);
  }

  for (let i = 0; i < count; i++) {
    const own = catchment[i];
    const first = border[i];
    // Nearly every sample lies well within one catchment.
    if (
      first === 0 &&
      ((catchment[i + 1] ^ own) |
        (catchment[i + width - 1] ^ own) |
        (catchment[i + width] ^ own) |
        (catchment[i + width + 1] ^ own)) ===
        0
    )
      continue;
    if (first !== 0 && !wrap && own !== 0) offer(0, own, heights[i], i, undefined);
    for (let n = 0; n < 4; n++) {
      const k = FORWARD[n];
      const j = i + steps[first + k];
      const other = catchment[j];
      if (other === own) continue;
      const height = Math.max(heights[i], heights[j]);
      if (own > other) offer(other, own, height, i, k);
      else offer(own, other, height, j, k ^ 1);
    }
  }
  return passesOf;
}

/** Every search leaves it empty. Keeping it keeps its optimised code. */
const queue = new TinyQueue<Pass>([], (a, b) => a.height - b.height || a.serial - b.serial);

/** One spillway for each pit, such that all water reaches an outlet over the lowest possible rim: Prim's spanning tree. */
export function findSpillways(
  lattice: Lattice,
  heights: Float32Array,
  catchment: Int32Array,
  pits: number,
): Spillway[] {
  const passesOf = lowestPasses(lattice, heights, catchment, pits);
  const drained = new Uint8Array(pits + 1);
  const spillways: Spillway[] = [];

  function drain(label: number): void {
    drained[label] = 1;
    for (const pass of passesOf[label]) if (!drained[pass.lower] || !drained[pass.higher]) queue.push(pass);
  }

  drain(0);
  for (let pass = queue.pop(); pass; pass = queue.pop()) {
    const { lower, higher, sample, direction } = pass;
    if (!drained[higher]) {
      spillways.push({ sample, direction });
      drain(higher);
    } else if (!drained[lower] && direction !== undefined) {
      spillways.push({ sample: sample + lattice.steps[lattice.border[sample] + direction], direction: direction ^ 1 });
      drain(lower);
    }
  }
  return spillways;
}
