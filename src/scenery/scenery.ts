import { isInland, isOpenSea, type Recipe, wraps } from '../recipe/recipe.ts';
import { toHeightfield } from '../terrain/generate.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { type Range, type Raster, rangeOf } from '../terrain/raster/grid.ts';
import { quantile } from '../terrain/raster/quantile.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { type Cover, coverOf, type LayerRasters } from './cover.ts';
import { lakesOf } from './lakes.ts';

/** A heightfield with all that a picture of it needs, whatever the camera, light and colours. */
export interface Scenery extends Pick<Heightfield, 'width' | 'height' | 'heights' | 'spacingX' | 'spacingY'> {
  readonly wrap: boolean;
  /** The heights are in a generator's own units, not metres. */
  readonly native: boolean;
  /** Labels must not call these metres: they are native, or a file gave no unit for them. */
  readonly unitless: { readonly heights: boolean; readonly distances: boolean };
  readonly min: number;
  readonly max: number;
  /** The lowest land: the coast, or `min` if there is no sea. */
  readonly shore: number;
  /** The file has no sea bed, only a flat 0 for the sea. */
  readonly flatSea: boolean;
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

/** Land surveys such as SRTM give the sea as exactly 0. This much of a map at 0 is taken for it. */
const FLAT_SEA_SHARE = 0.01;
const FLAT_SEA_SHORE = 0.5;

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

function hasFlatSea({ heights, recipe }: Heightfield, max: number): boolean {
  if (recipe || max < 20 * FLAT_SEA_SHORE) return false;
  let zeros = 0;
  for (let i = 0; i < heights.length; i++) if (Math.abs(heights[i]) < 1e-3) zeros++;
  return zeros > FLAT_SEA_SHARE * heights.length;
}

function rastersOf({ width, height, layers }: Heightfield): LayerRasters | undefined {
  return (
    layers &&
    (Object.fromEntries(
      Object.entries(layers).map(([name, values]) => [name, { width, height, values }]),
    ) as LayerRasters)
  );
}

/** `layers` may stand in for the field's own at a lower resolution. */
export function sceneryOf(field: Heightfield, layers: LayerRasters | undefined = rastersOf(field)): Scenery {
  const { width, height, heights, spacingX, spacingY, recipe } = field;
  const { min, max: highest } = rangeOf(heights);
  // Open sea reaches up to its surface, however deep its bed lies.
  const max = recipe && isOpenSea(recipe) ? Math.max(0, highest) : highest;
  const wrap = recipe !== undefined && wraps(recipe);
  const native = recipe?.scale === 'native';
  const flatSea = hasFlatSea(field, max);
  // The finer levels of a map with no sea may still dip below 0.
  const dry = recipe !== undefined && isInland(recipe);
  const shore = flatSea ? FLAT_SEA_SHORE : dry ? min : Math.max(0, min);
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
