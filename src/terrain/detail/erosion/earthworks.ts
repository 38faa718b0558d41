// Earthworks on a window of a finer level. They take their levels from the base, so they are the same on every level.
import type { Grid } from '../../raster/grid.ts';
import { type Paving, rasterisePaving } from '../../strokes/earthworks/paving.ts';
import { planEarthworks } from '../../strokes/earthworks/tools.ts';
import type { ErosionBase } from './base.ts';
import type { Waters } from './shores.ts';

export interface PavedGround extends Paving {
  readonly heights: Float32Array;
}

const PLANS = new WeakMap<ErosionBase, ReturnType<typeof planEarthworks>>();

/** Changes the ground in place, and gives what of it is paved. */
export function applyEarthworksTo(base: ErosionBase, ground: Grid): PavedGround | undefined {
  if (!base.earthworks) return undefined;
  const { strokes, map } = base.earthworks;
  const moveEarth = PLANS.get(base) ?? planEarthworks(strokes, { ...map, heights: map.heights.slice() });
  PLANS.set(base, moveEarth);
  const ratio = ground.cells / base.scale.cells;
  const { stepX, stepY } = map.transform;
  const transform = { ...map.transform, region: ground, stepX: stepX / ratio, stepY: stepY / ratio };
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
