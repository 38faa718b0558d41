import { Drainage } from './drainage.ts';
import type { Land } from './land.ts';
import { traceRivers } from './rivers.ts';

/** The water on a finished level, in the land's units. */
export interface Waters {
  /** The number of samples that drain through each. */
  readonly area: Float32Array;
  readonly depth: Float32Array;
  /** The share of each sample that a river covers; 0 in a lake, except in its shallows. */
  readonly river: Float32Array;
}

export interface WaterPlan {
  readonly key: number;
  readonly rivers: number;
  /** The depth of a river that drains the whole map. */
  readonly riverDepth: number;
  /** One sample in each hollow that stays open as a lake. */
  readonly lakeBeds: readonly number[];
  /** On a map with no sea and no edge, all rivers end in a lake with this surface. */
  readonly terminalLake?: number;
}

/** Raises every hollow to its spill height: with water if it is a lake, and with sediment otherwise. */
function fillHollows({ heights, sediment, seaLevel }: Land, drainage: Drainage, plan: WaterPlan): Float32Array {
  const { order, receiver } = drainage;
  // The sample that each one's water must rise to before it can run on.
  const sill = new Int32Array(heights.length);
  for (let n = 0; n < order.length; n++) {
    const i = order[n];
    sill[i] = receiver[i] !== i && heights[i] < heights[sill[receiver[i]]] ? sill[receiver[i]] : i;
  }
  const lakeSills = new Set(plan.lakeBeds.filter((bed) => sill[bed] !== bed).map((bed) => sill[bed]));
  const lakeLevel = new Float32Array(heights.length).fill(-Infinity);
  const terminal = plan.terminalLake ?? seaLevel;
  for (let i = 0; i < heights.length; i++) {
    const spill = heights[sill[i]];
    if (heights[i] < terminal) lakeLevel[i] = plan.terminalLake ?? -Infinity;
    else if (sill[i] === i) continue;
    else if (lakeSills.has(sill[i])) lakeLevel[i] = spill;
    else {
      sediment[i] += spill - heights[i];
      heights[i] = spill;
    }
  }
  return lakeLevel;
}

/** Lays lakes and rivers on the land. Afterwards, height plus depth never rises on the way to an outlet. */
export function settleWater(land: Land, plan: WaterPlan, drainage: Drainage = new Drainage(land.lattice)): Waters {
  const { heights, seaLevel } = land;
  drainage.route(heights, plan.terminalLake ?? seaLevel, plan.key);
  const lakeLevel = fillHollows(land, drainage, plan);
  const river = new Float32Array(heights.length);
  const depth = new Float32Array(heights.length);
  traceRivers(drainage, plan.rivers, (i, cover, size) => {
    river[i] = Math.max(river[i], cover);
    depth[i] = Math.max(depth[i], cover * plan.riverDepth * Math.sqrt(size));
  });
  for (let i = 0; i < heights.length; i++) {
    if (lakeLevel[i] > heights[i]) {
      // A river keeps its channel through a lake's shallows, so that it meets deep water without a gap.
      if (river[i] < 0.4 || lakeLevel[i] - heights[i] > 4 * plan.riverDepth) river[i] = 0;
      depth[i] = lakeLevel[i] - heights[i];
    } else if (depth[i] > 0) {
      // The bed is cut below the ground, so the river's surface is the ground that was routed. It stays above the sea.
      depth[i] = Math.max(0, Math.min(depth[i], (heights[i] - seaLevel) / 2));
      heights[i] -= depth[i];
    }
  }
  return { area: drainage.area, depth, river };
}
