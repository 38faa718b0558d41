import { carveRivers, type WaterLayers } from '../../../hydrology/carve-rivers.ts';
import type { Land } from '../../../hydrology/land.ts';
import type { Drainage } from '../../../raster/flow/drainage.ts';
import type { DrainedLand } from '../deposits/route-water.ts';

/** In model metres, for a river that drains the whole map. */
const RIVER_DEPTH = 4;

export interface WateredLand extends WaterLayers {
  readonly land: Land;
  readonly drainage: Drainage;
}

export function addRivers(drained: DrainedLand, amount: number): WateredLand {
  const land = { ...drained.land, heights: drained.land.heights.slice() };
  return { land, drainage: drained.drainage, ...carveRivers(land, drained, amount, RIVER_DEPTH) };
}
