// Depression filling, up to each spill level.
import { Drainage } from '../raster/flow/drainage.ts';
import type { Land } from './land.ts';

/** Where a level's water runs and stands. */
export interface Depressions {
  readonly drainage: Drainage;
  /** The surface of the lake over each sample, or −Infinity. */
  readonly lakeLevel: Float32Array;
}

export interface LakePlan {
  readonly key: number;
  /** One sample in each hollow that stays open as a lake. */
  readonly lakeBeds: readonly number[];
  /** On a map with no sea and no edge, all rivers end in a lake with this surface. */
  readonly terminalLake?: number;
}

/** Raises every hollow to its spill height: with water if it is a lake, and with sediment otherwise. */
export function fillDepressions(
  { lattice, heights, sediment, seaLevel }: Land,
  plan: LakePlan,
  drainage: Drainage = new Drainage(lattice),
): Depressions {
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
