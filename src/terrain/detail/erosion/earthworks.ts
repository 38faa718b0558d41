// Earthworks on a window of a finer level. They take their levels from the base, so they are the same on every level.
import type { Grid, Region } from '../../raster/grid.ts';
import { type Paving, rasterisePaving } from '../../strokes/earthworks/paving.ts';
import { planEarthworks } from '../../strokes/earthworks/tools.ts';
import { type Geotransform, mapTransform } from '../../strokes/geometry/geotransform.ts';
import { layRoads } from '../../strokes/roads/lay.ts';
import type { ErosionBase } from './base.ts';
import type { Waters } from './shores.ts';

export interface PavedGround extends Paving {
  readonly heights: Float32Array;
}

const PLANS = new WeakMap<object, ReturnType<typeof planEarthworks>>();

function windowTransform(whole: Geotransform, region: Region): Geotransform {
  const ratio = region.cells / whole.region.cells;
  return { ...whole, region, stepX: whole.stepX / ratio, stepY: whole.stepY / ratio };
}

/** Changes the ground in place, and gives what of it is paved. */
export function applyEarthworksTo(base: ErosionBase, ground: Grid): PavedGround | undefined {
  if (!base.earthworks) return undefined;
  const { strokes, map } = base.earthworks;
  const moveEarth = PLANS.get(map) ?? planEarthworks(strokes, { ...map, heights: map.heights.slice() });
  PLANS.set(map, moveEarth);
  const transform = windowTransform(map.transform, ground);
  moveEarth(transform, ground.values);
  const paving = rasterisePaving(transform, strokes);
  return paving && { ...paving, heights: ground.values.slice() };
}

/** Rivers pass under paved ground, so their beds and banks are taken out of it again. */
export function keepPaved(paved: PavedGround, { heights, water, river }: Waters): void {
  const { road, flat } = paved;
  for (let i = 0; i < road.length; i++) {
    if (road[i] + flat[i] === 0) continue;
    heights.values[i] = paved.heights[i];
    water.values[i] = river.values[i] = 0;
  }
}

export function layRoadsOn({ roads, inLake }: ErosionBase, { heights, water, river }: Waters): void {
  if (!roads) return;
  const transform = windowTransform(mapTransform(inLake, roads.top, roads.wrap), heights);
  layRoads(roads, transform, { heights: heights.values, water: water.values, river: river.values });
}
