import type { Recipe } from '../recipe/recipe.ts';
import { toHeightfield } from '../terrain/generate.ts';
import type { Heightfield, LayerRasters } from '../terrain/heightfield.ts';
import type { Range } from '../terrain/raster/grid.ts';
import { quantile } from '../terrain/raster/quantile.ts';
import type { RoadPlan } from '../terrain/road-network.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { type Cover, coverLayersOf, coverOf } from './cover.ts';
import { fineCoverOf } from './fine-cover.ts';
import { type Bridge, bridgesOf } from './road-plans.ts';
import { type Topography, topographyOf } from './topography.ts';

/** A heightfield with all that a picture of it needs, whatever the camera, light and colours. */
export interface Scenery extends Topography {
  /** Labels must not call these metres: they are native, or a file gave no unit for them. */
  readonly unitless: { readonly heights: boolean; readonly distances: boolean };
  /** The rises from a sample to its eastern neighbour that style `slope` spreads its colours over. */
  readonly minRise: number;
  readonly maxRise: number;
  /** The heights that the camera frames, where they are not `min` and `max`. */
  readonly framed?: Range;
  readonly cover: Cover;
  /** Those that reach the map, if any do. */
  readonly bridges?: readonly Bridge[];
  /** Of the roads with `bridges`, which do not lie on the ground all the way. */
  readonly roadGrades?: readonly Pick<RoadPlan, 'stroke' | 'steepest'>[];
}

/** In metres, this share of the slopes at each end is left out of the range, or a few cliffs would take most colours. */
const STEEPEST_SHARE = 0.01;
/** The rows that are enough to find that share. */
const RISE_ROWS = 128;

function riseRange({ width, height, heights }: Heightfield, native: boolean): { minRise: number; maxRise: number } {
  const stride = native ? 1 : Math.ceil(height / RISE_ROWS);
  const rises = new Float32Array((width - 1) * Math.ceil(height / stride));
  for (let y = 0, n = 0; y < height; y += stride)
    for (let i = y * width, end = i + width - 1; i < end; i++) rises[n++] = heights[i + 1] - heights[i];
  const cut = native ? 0 : STEEPEST_SHARE;
  return { minRise: Math.min(0, quantile(rises, cut)), maxRise: Math.max(0, quantile(rises, 1 - cut)) };
}

/** `layers` may stand in for the field's own at a lower resolution. */
export function sceneryOf(field: Heightfield, layers: LayerRasters | undefined = coverLayersOf(field)): Scenery {
  const topography = topographyOf(field, layers);
  const { native, wrap, shore, max, whole } = topography;
  return {
    ...topography,
    unitless: { heights: native, distances: native },
    ...riseRange(field, native),
    bridges: bridgesOf(field),
    roadGrades: field.roads?.roads.map(({ stroke, steepest }) => ({ stroke, steepest })),
    cover:
      field.whole && whole
        ? fineCoverOf(field, layers, field.whole.field, whole)
        : coverOf(field, layers, wrap, shore, max),
  };
}

export function terrainScenery(terrain: Terrain, recipe: Recipe, imported?: Heightfield): Scenery {
  return sceneryOf(toHeightfield({ ...terrain, hydrology: undefined }, recipe, imported), terrain.hydrology);
}
