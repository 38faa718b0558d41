import type { Depressions } from './depressions.ts';
import type { Land } from './land.ts';
import { rasteriseRivers } from './river-width.ts';

export interface WaterLayers {
  readonly depth: Float32Array;
  /** The share of each sample that a river covers; 0 in a lake, except in its shallows. */
  readonly river: Float32Array;
}

/**
 * Lays rivers on drained land, `riverDepth` deep where they drain the whole map. Afterwards, height plus depth never
 * rises on the way to an outlet.
 */
export function carveRivers(
  { heights, seaLevel }: Land,
  { drainage, lakeLevel }: Depressions,
  amount: number,
  riverDepth: number,
): WaterLayers {
  const river = new Float32Array(heights.length);
  const depth = new Float32Array(heights.length);
  rasteriseRivers(drainage, amount, (i, cover, size) => {
    river[i] = Math.max(river[i], cover);
    depth[i] = Math.max(depth[i], cover * riverDepth * Math.sqrt(size));
  });
  for (let i = 0; i < heights.length; i++) {
    if (lakeLevel[i] > heights[i]) {
      // A river keeps its channel through a lake's shallows, so that it meets deep water without a gap.
      if (river[i] < 0.4 || lakeLevel[i] - heights[i] > 4 * riverDepth) river[i] = 0;
      depth[i] = lakeLevel[i] - heights[i];
    } else if (depth[i] > 0) {
      // The bed is cut below the ground, so the river's surface is the ground that was routed. It stays above the sea.
      depth[i] = Math.max(0, Math.min(depth[i], (heights[i] - seaLevel) / 2));
      heights[i] -= depth[i];
    }
  }
  return { depth, river };
}
