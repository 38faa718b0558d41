import { type Recipe, wraps } from '../recipe/recipe.ts';
import { toHeightfield } from '../terrain/generate.ts';
import { dimensionsWithin, type Heightfield, type LayerRasters, resampleLayers } from '../terrain/heightfield.ts';
import type { Range, Raster } from '../terrain/raster/grid.ts';
import { quantile } from '../terrain/raster/quantile.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { type Cover, coverOf, MAX_COVER_SIDE } from './cover.ts';
import { lakesOf } from './lakes.ts';
import { type SeaLevels, seaLevelsOf } from './sea-level.ts';

/** A heightfield with all that a picture of it needs, whatever the camera, light and colours. */
export interface Scenery
  extends SeaLevels,
    Pick<Heightfield, 'width' | 'height' | 'heights' | 'spacingX' | 'spacingY'> {
  readonly wrap: boolean;
  /** The heights are in a generator's own units, not metres. */
  readonly native: boolean;
  /** Labels must not call these metres: they are native, or a file gave no unit for them. */
  readonly unitless: { readonly heights: boolean; readonly distances: boolean };
  /** The rises from a sample to its eastern neighbour that style `slope` spreads its colours over. */
  readonly minRise: number;
  readonly maxRise: number;
  /** The heights that the camera frames, where they are not `min` and `max`. */
  readonly framed?: Range;
  /** The heights of a sample of the land above the shore, lowest first. */
  readonly landHeights: Float32Array;
  /** The share of the map's edge that lies below the shore. */
  readonly seaAtEdge: number;
  readonly cover: Cover;
  /** The level of the lake at or beside each sample. */
  readonly lakes?: Raster;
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

/** About this many samples along each side stand for the whole map. */
const SAMPLED = 64;

function sampleLand(
  { width, height, heights }: Heightfield,
  shore: number,
): Pick<Scenery, 'landHeights' | 'seaAtEdge'> {
  const land = [shore];
  let sea = 0;
  for (let row = 0; row <= SAMPLED; row++) {
    for (let column = 0; column <= SAMPLED; column++) {
      const value =
        heights[Math.round((row * (height - 1)) / SAMPLED) * width + Math.round((column * (width - 1)) / SAMPLED)];
      if (value >= shore) land.push(value);
      else if (row % SAMPLED === 0 || column % SAMPLED === 0) sea++;
    }
  }
  return { landHeights: Float32Array.from(land).sort(), seaAtEdge: sea / (4 * SAMPLED) };
}

/** `layers` may stand in for the field's own at a lower resolution. */
export function sceneryOf(
  field: Heightfield,
  layers: LayerRasters | undefined = resampleLayers(field, ...dimensionsWithin(field, MAX_COVER_SIDE)),
): Scenery {
  const { width, height, heights, spacingX, spacingY, recipe } = field;
  const { min, max, shore, flatSea } = seaLevelsOf(field);
  const wrap = recipe !== undefined && wraps(recipe);
  const native = recipe?.scale === 'native';
  return {
    ...{ width, height, heights, spacingX, spacingY, wrap, native, min, max, shore, flatSea },
    unitless: { heights: native, distances: native },
    ...riseRange(field, native),
    ...sampleLand(field, shore),
    cover: coverOf(field, layers, wrap, shore, max),
    lakes: layers && lakesOf(field, layers, max - min),
  };
}

export function terrainScenery(terrain: Terrain, recipe: Recipe, imported?: Heightfield): Scenery {
  return sceneryOf(toHeightfield({ ...terrain, hydrology: undefined }, recipe, imported), terrain.hydrology);
}
