import type { Land } from '../../hydrology/land.ts';

/** Loose material this thick, in summit heights, hides the rock beneath it completely. */
export const FULL_COVER = 0.004;

export interface Weathering {
  /** The share of the difference from its neighbours that average rock loses in a pass. */
  readonly creep: number;
  /** The drop from one sample to the next above which average rock crumbles. */
  readonly repose: number;
  readonly softness: Float32Array;
}

/** More than this would overshoot the neighbours' mean and leave a chequerboard. */
const MAX_SPREAD = 0.75;
const LOOSE_CREEP = 0.4;

/** Soil creep rounds soft ground, and rock steeper than it can stand crumbles into the hollows below as talus. */
export function weather({ lattice, heights, sediment }: Land, weathering: Weathering, before: Float32Array): void {
  const { count, border, steps } = lattice;
  const { creep, repose, softness } = weathering;
  before.set(heights);
  for (let i = 0; i < count; i++) {
    const first = border[i];
    const height = before[i];
    const east = before[i + steps[first]] - height;
    const west = before[i + steps[first + 1]] - height;
    const south = before[i + steps[first + 2]] - height;
    const north = before[i + steps[first + 3]] - height;
    // An axis that runs into the map's edge is left out; otherwise the slope would curl there.
    const hollow =
      (steps[first] && steps[first + 1] ? east + west : 0) + (steps[first + 2] && steps[first + 3] ? south + north : 0);
    const drop = Math.sqrt((east * east + west * west + south * south + north * north) / 2);
    const crumbling = Math.min(MAX_SPREAD, Math.max(0, (drop * softness[i]) / repose - 1));
    // Debris gathers in hollows faster than it leaves crests, which so stay sharp.
    const talus = crumbling * hollow * (hollow > 0 ? 0.25 : 0.12);
    const loose = Math.min(1, sediment[i] / FULL_COVER);
    const spread = Math.min(MAX_SPREAD - crumbling, creep * softness[i] + LOOSE_CREEP * loose);
    heights[i] = height + talus + (spread * hollow) / 4;
    sediment[i] = Math.max(0, sediment[i] + 0.3 * talus);
  }
}
