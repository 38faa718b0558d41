import { Drainage } from './drainage.ts';
import type { Land } from './land.ts';
import { traceRivers } from './river-courses.ts';

/** Where a level's water runs and stands. */
export interface Drained {
  readonly drainage: Drainage;
  /** The surface of the lake over each sample, or −Infinity. */
  readonly lakeLevel: Float32Array;
}

export interface Waters {
  readonly depth: Float32Array;
  /** The share of each sample that a river covers; 0 in a lake, except in its shallows. */
  readonly river: Float32Array;
}

export interface LakePlan {
  readonly key: number;
  /** One sample in each hollow that stays open as a lake. */
  readonly lakeBeds: readonly number[];
  /** On a map with no sea and no edge, all rivers end in a lake with this surface. */
  readonly terminalLake?: number;
}

/** Raises every hollow to its spill height: with water if it is a lake, and with sediment otherwise. */
export function fillHollows(
  { lattice, heights, sediment, seaLevel }: Land,
  plan: LakePlan,
  drainage: Drainage = new Drainage(lattice),
): Drained {
  drainage.route(heights, plan.terminalLake ?? seaLevel, plan.key);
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
  return { drainage, lakeLevel };
}

/**
 * Lays rivers on drained land, `riverDepth` deep where they drain the whole map. Afterwards, height plus depth never
 * rises on the way to an outlet.
 */
export function layRivers(
  { heights, seaLevel }: Land,
  { drainage, lakeLevel }: Drained,
  amount: number,
  riverDepth: number,
): Waters {
  const river = new Float32Array(heights.length);
  const depth = new Float32Array(heights.length);
  traceRivers(drainage, amount, (i, cover, size) => {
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
