// The stream-power law of river incision.
import type { Land } from '../../hydrology/land.ts';
import { type Drainage, OUTLET } from '../../raster/flow/drainage.ts';
import { type Lattice, STEP_LENGTH } from '../../raster/lattice.ts';

export interface Incision {
  /** The stream-power coefficient times the time step. */
  readonly power: number;
  /** The square root of the area, in samples, below which water does not gather into a channel. */
  readonly threshold: number;
  /** Slopes too small for a channel still erode as if by one this large. */
  readonly sheetWash: number;
  /** Limits how far one pass pulls a large river down to its outlet. */
  readonly maxPull: number;
  /** The share of its lost height that rock regains in each pass, as if uplifted. */
  readonly uplift: number;
  /** Each sample's height before this level's erosion. */
  readonly start: Float32Array;
  /** 1 for average rock; more for soft rock. */
  readonly softness: Float32Array;
  /** The height just past the map's edge, for water that leaves there. */
  readonly beyondEdge: (sample: number) => number;
  /** The greatest drop that a sample can stand above the next one downstream. */
  readonly maxDrop?: Float32Array;
}

/** One step of dh/dt = uplift − power · √area · slope, solved implicitly from the outlets up (Braun and Willett 2013). */
export function incise({ heights, seaLevel }: Land, drainage: Drainage, incision: Incision): void {
  const { order, receiver, direction, area } = drainage;
  const { power, threshold, sheetWash, maxPull, uplift, start, softness, beyondEdge, maxDrop } = incision;
  for (let n = 0; n < order.length; n++) {
    const i = order[n];
    const height = heights[i];
    if (height <= seaLevel) continue;
    const leaves = direction[i] === OUTLET;
    const distance = leaves ? 1 : STEP_LENGTH[direction[i]];
    const below = Math.max(seaLevel, leaves ? beyondEdge(i) : heights[receiver[i]]);
    const pull =
      Math.min(maxPull, power * softness[i] * Math.max(sheetWash, Math.sqrt(area[i]) - threshold)) / distance;
    const lowered = (height + uplift * (start[i] - height) + pull * below) / (1 + pull);
    heights[i] = maxDrop && !leaves ? Math.min(lowered, below + maxDrop[i] * distance) : lowered;
  }
}

/** The height one step past the edge, if the slope inside runs on downwards. */
export function slopeBeyondEdge({ border, steps }: Lattice, heights: Float32Array, sample: number): number {
  for (let k = 0; k < 4; k++) {
    if (steps[border[sample] + k] !== 0) continue;
    const inner = heights[sample + steps[border[sample] + (k ^ 1)]];
    return Math.min(heights[sample], 2 * heights[sample] - inner);
  }
  return heights[sample];
}
