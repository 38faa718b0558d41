// The river mask, from flow accumulation: a channel starts at a threshold area, and widens downstream.
import { clamp } from '../math/exact-math.ts';
import { type Drainage, OUTLET } from '../raster/flow/drainage.ts';
import { STEP_X, STEP_Y } from '../raster/lattice.ts';

/** Half the width of a river that drains the whole map, in map widths. Width grows with the square root of the area. */
const WIDEST = 0.0042;
const SMOOTHING_PASSES = 3;

/** The share of the map that must drain through a sample for its stream to show. */
export function smallestCatchment(amount: number): number {
  const fewer = 1 - amount;
  return amount === 0 ? Infinity : 0.0002 + 0.025 * fewer * fewer * fewer * fewer;
}

/** The samples that rivers run through, in order. `numbers` gives each one's place in the other arrays. */
interface Courses {
  readonly samples: readonly number[];
  readonly numbers: Int32Array;
  /** How far the river's middle has been moved from each, to round off the grid's corners. */
  readonly offX: Float64Array;
  readonly offY: Float64Array;
}

function smoothCourses({ receiver, direction, area }: Drainage, threshold: number): Courses {
  const samples: number[] = [];
  const numbers = new Int32Array(area.length);
  for (let i = 0; i < area.length; i++) if (area[i] >= threshold) numbers[i] = samples.push(i) - 1;
  // The largest stream that flows into each, or −1.
  const upstream = new Int32Array(samples.length).fill(-1);
  for (const i of samples) {
    const below = numbers[receiver[i]];
    if (direction[i] !== OUTLET && (upstream[below] < 0 || area[i] > area[upstream[below]])) upstream[below] = i;
  }
  const [offX, offY] = [new Float64Array(samples.length), new Float64Array(samples.length)];
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (let n = 0; n < samples.length; n++) {
      const i = samples[n];
      if (upstream[n] < 0 || direction[i] === OUTLET) continue;
      const above = numbers[upstream[n]];
      const below = numbers[receiver[i]];
      const inflow = direction[upstream[n]];
      offX[n] = (offX[n] + (offX[above] - STEP_X[inflow] + offX[below] + STEP_X[direction[i]]) / 2) / 2;
      offY[n] = (offY[n] + (offY[above] - STEP_Y[inflow] + offY[below] + STEP_Y[direction[i]]) / 2) / 2;
    }
  }
  return { samples, numbers, offX, offY };
}

/**
 * Draws the rivers as smooth lines that widen downstream. `paint` gets each sample near one, the share of it that the
 * water covers, and the river's size from 0 to 1.
 */
export function rasteriseRivers(
  drainage: Drainage,
  amount: number,
  paint: (sample: number, cover: number, size: number) => void,
): void {
  const { lattice, receiver, direction, area } = drainage;
  const { width, count, cells } = lattice;
  const spring = Math.max(4, smallestCatchment(amount) * count);
  const { samples, numbers, offX: shiftsX, offY: shiftsY } = smoothCourses(drainage, spring);
  for (let n = 0; n < samples.length; n++) {
    const i = samples[n];
    const fromX = shiftsX[n];
    const fromY = shiftsY[n];
    const size = Math.sqrt(area[i] / count);
    const halfWidth = WIDEST * cells * size;
    // A brook narrower than a sample is drawn one sample wide and faint, so that it stays unbroken. It fades in from its spring.
    const strength = Math.min(1, 0.35 + 1.3 * halfWidth, 0.1 + (0.2 * area[i]) / spring);
    const outer = Math.max(0.5, halfWidth) + 0.75;
    if (direction[i] === OUTLET) {
      paint(i, strength, size);
      continue;
    }
    const to = numbers[receiver[i]];
    const runX = STEP_X[direction[i]] + shiftsX[to] - fromX;
    const runY = STEP_Y[direction[i]] + shiftsY[to] - fromY;
    const reach = Math.floor(outer) + 2;
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const along = clamp(((dx - fromX) * runX + (dy - fromY) * runY) / (runX * runX + runY * runY + 1e-9), 0, 1);
        const offX = dx - fromX - along * runX;
        const offY = dy - fromY - along * runY;
        const cover = Math.min(1, (outer - Math.sqrt(offX * offX + offY * offY)) / 1.25);
        const sample = cover > 0 ? lattice.indexAt((i % width) + dx, Math.floor(i / width) + dy) : -1;
        if (sample >= 0) paint(sample, cover * strength, size);
      }
    }
  }
}
