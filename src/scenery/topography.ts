import { fieldWraps, type Heightfield, type LayerRasters, type WholeMap } from '../terrain/heightfield.ts';
import type { Raster } from '../terrain/raster/grid.ts';
import type { LandOrigin } from './clipmap-level.ts';
import { DRY } from './colormap-position.ts';
import { lakesOf } from './lakes.ts';
import { type SeaLevels, seaLevelsOf } from './sea-level.ts';

/** The shape of the land and of its standing water, without what covers it. */
export interface Topography
  extends SeaLevels,
    Pick<Heightfield, 'width' | 'height' | 'heights' | 'spacingX' | 'spacingY'> {
  readonly wrap: boolean;
  /** The heights are in a generator's own units, not metres. */
  readonly native: boolean;
  /** The heights of a sample of the land above the shore, lowest first. */
  readonly landHeights: Float32Array;
  /** The share of the map's edge that lies below the shore. */
  readonly seaAtEdge: number;
  /** The level of the lake at or beside each sample. */
  readonly lakes?: Raster;
  /** As in `Heightfield`. The sea, snow, forest and trees then go by it. */
  readonly whole?: WholeLevels;
  /** Only finished, generated land on screen has it. */
  readonly origin?: LandOrigin;
}

export interface WholeLevels extends Pick<Topography, 'min' | 'shore' | 'max' | 'landHeights'> {
  /** In the heights' unit: the whole map's longer side, and the way from its west and north edges to the crop's. */
  readonly extent: number;
  readonly west: number;
  readonly north: number;
}

/** A map with this share of sea along its edge is an island, and surrounded by more sea. */
const ISLAND_EDGE = 0.8;

/** A map whose edge stays below this share of its height has a lone peak. Its mirror images keep this share of what is higher. */
const LONE_PEAK_EDGE = 0.45;
export const FOOTHILL_FLATTENING = 0.06;

/** About this many samples along each side stand for the whole map. */
const SAMPLED = 64;

function sampleLand(
  { width, height, heights }: Heightfield,
  shore: number,
): Pick<Topography, 'landHeights' | 'seaAtEdge'> {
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

function wholeLevelsOf({ field, west, north }: WholeMap): WholeLevels {
  const { min, shore, max } = seaLevelsOf(field);
  const extent = Math.max(field.spacingX * (field.width - 1), field.spacingY * (field.height - 1));
  return { min, shore, max, landHeights: sampleLand(field, shore).landHeights, extent, west, north };
}

export function topographyOf(field: Heightfield, layers: LayerRasters | undefined): Topography {
  const { width, height, heights, spacingX, spacingY, recipe } = field;
  const levels = seaLevelsOf(field);
  return {
    ...{ width, height, heights, spacingX, spacingY, ...levels },
    wrap: fieldWraps(field),
    native: recipe?.scale === 'native',
    ...sampleLand(field, levels.shore),
    lakes: layers && lakesOf(field, layers, levels.max - levels.min),
    // Whoever changes a field's heights removes its recipe, and the whole map then no longer fits it either.
    whole: recipe && field.whole && wholeLevelsOf(field.whole),
  };
}

/** What `surroundings` puts past the map's edges. Mirror images meet the map without a step where plain copies would not. */
export function surroundingsOf({ wrap, seaAtEdge }: Topography, seaSurface: number): 'sea' | 'copies' | 'mirrors' {
  return wrap ? 'copies' : seaAtEdge >= ISLAND_EDGE && seaSurface > DRY ? 'sea' : 'mirrors';
}

/** The height above which mirror images are flattened, so that a lone peak does not stand again in each. Other land has its summit. */
export function foothillsOf({ width, height, heights, shore, max }: Topography): number {
  let edge = shore;
  for (let x = 0; x < width; x++) edge = Math.max(edge, heights[x], heights[(height - 1) * width + x]);
  for (let y = 0; y < height; y++) edge = Math.max(edge, heights[y * width], heights[(y + 1) * width - 1]);
  return edge - shore < LONE_PEAK_EDGE * (max - shore) ? edge : max;
}

/** A height as the mirror images have it. Both arguments may be in any one unit. */
export function mirroredHeight(height: number, foothills: number): number {
  return Math.min(height, foothills + FOOTHILL_FLATTENING * (height - foothills));
}

/** The level of the lake nearest to a position in samples, which may be below the ground. */
export function lakeLevelAt({ lakes, width, height }: Topography, column: number, row: number): number {
  if (!lakes) return DRY;
  const lakeRow = Math.round((row * (lakes.height - 1)) / (height - 1));
  return lakes.values[lakeRow * lakes.width + Math.round((column * (lakes.width - 1)) / (width - 1))];
}
