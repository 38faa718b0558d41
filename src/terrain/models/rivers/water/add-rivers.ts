import { carveRivers, type WaterLayers } from '../../../hydrology/carve-rivers.ts';
import type { Land } from '../../../hydrology/land.ts';
import type { DrainedLand } from '../deposits/route-water.ts';

/** In model metres, for a river that drains the whole map. */
const RIVER_DEPTH = 4;

export interface WateredLand extends WaterLayers {
  readonly land: Land;
  /** The number of samples that drain through each. */
  readonly area: Float32Array;
}

export function addRivers(drained: DrainedLand, amount: number): WateredLand {
  const land = { ...drained.land, heights: drained.land.heights.slice() };
  return { land, area: drained.drainage.area, ...carveRivers(land, drained, amount, RIVER_DEPTH) };
}
