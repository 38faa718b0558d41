import { cropsGeneratedLand } from '../recipe/crop-window.ts';
import { type Recipe, wraps } from '../recipe/recipe.ts';
import type { Stroke } from '../recipe/strokes/stroke.ts';
import { resizeBicubic } from './raster/bicubic.ts';
import { resizeBilinear } from './raster/bilinear.ts';
import type { Part, Raster } from './raster/grid.ts';
import type { PlacedRoads } from './road-network.ts';

/** The coordinates of the outermost samples' centres. */
export interface Place {
  readonly west: number;
  readonly east: number;
  readonly north: number;
  readonly south: number;
  /** Longitude and latitude, and not a map projection. */
  readonly degrees: boolean;
  /** The coordinate system's EPSG code. */
  readonly epsg?: number;
  /** The coordinate system as well-known text. */
  readonly wkt?: string;
  /** The coordinate system as a GeoTIFF gave it, by the keys' numbers. */
  readonly geoKeys?: Readonly<Record<number, number | string | readonly number[]>>;
  /** For a grid that is turned: x and y of the unit vector along its rows, then of that up its columns. The bounds are measured along these. */
  readonly axes?: readonly [number, number, number, number];
}

/** What erosion leaves beside the heights. Each layer has one value a sample, in the same order. */
export interface Layers {
  /** The area that drains through the sample, in square metres. */
  readonly flow: Float32Array;
  /** The thickness of loose material, in metres. It is included in the heights. */
  readonly sediment: Float32Array;
  /** The depth of lake or river water above the ground, in metres. The sea is whatever lies below 0 m. */
  readonly water: Float32Array;
  /** The share of the sample that a river covers, from 0 to 1. Water where this is 0 is a lake. */
  readonly river: Float32Array;
}

/** A rectangle of heights in metres, north row first, each row from west to east. */
export interface Heightfield {
  readonly width: number;
  readonly height: number;
  readonly heights: Float32Array;
  /** Metres from one sample to the next, eastwards. */
  readonly spacingX: number;
  /** Metres from one row to the next, southwards. */
  readonly spacingY: number;
  /** Present when the land is eroded, or has drawn water. Uneroded land has no flow and no sediment. */
  readonly layers?: Layers;
  /** The recipe that gives these heights, if they were generated. Exports carry it. */
  readonly recipe?: Recipe;
  /** What was drawn on a crop or on land from a file, in widths of this field. Other land has its strokes in `recipe`. */
  readonly strokes?: readonly Stroke[];
  /** Where it lies, if it came from a file that says so. */
  readonly place?: Place;
  /**
   * The coarse map that a crop, or land with `fineDetail: 'erosion'`, was made from. Its snow line, forest and trees are
   * that map's. It counts only beside `recipe`.
   */
  readonly whole?: WholeMap;
  /** Where its roads with `bridges` run and cross water, for pictures and exports. Its contents may change between versions. */
  readonly roads?: PlacedRoads;
}

export interface WholeMap {
  /** On a coarse level. */
  readonly field: Heightfield;
  /** The metres from its west and north edges to the field's. */
  readonly west: number;
  readonly north: number;
}

/** Whether a field's opposite edges match. */
export function fieldWraps({ recipe, whole, width, height, spacingX, spacingY }: Heightfield): boolean {
  const shortest = Math.min((width - 1) * spacingX, (height - 1) * spacingY);
  const isPart = whole && shortest < (1 - 1e-6) * (whole.field.width - 1) * whole.field.spacingX;
  return !isPart && recipe !== undefined && wraps(recipe) && !cropsGeneratedLand(recipe);
}

/** Each spans the whole field, at a resolution of its own. */
export type LayerRasters = Readonly<Record<keyof Layers, Raster>>;

export const LAYER_NAMES = ['flow', 'sediment', 'water', 'river'] as const;
const SOURCES = new WeakMap<Layers, LayerRasters>();

export function mapLayers<Value>(change: (name: keyof Layers) => Value): Record<keyof Layers, Value> {
  return Object.fromEntries(LAYER_NAMES.map((name) => [name, change(name)])) as Record<keyof Layers, Value>;
}

/** Layers that are resampled when they are first read. Those of a large map take a gigabyte, and most exports need none of it. */
export function lazyLayers(rasters: LayerRasters, width: number, height: number): Layers {
  const layers = {} as Layers;
  for (const name of LAYER_NAMES) {
    let values: Float32Array | undefined;
    Object.defineProperty(layers, name, {
      enumerable: true,
      get: () => (values ??= resizeBilinear(rasters[name], width, height)),
    });
  }
  SOURCES.set(layers, rasters);
  return layers;
}

function sourcesOf({ width, height }: Heightfield, layers: Layers): LayerRasters {
  return SOURCES.get(layers) ?? mapLayers((name) => ({ width, height, values: layers[name] }));
}

/** A field's layers with another number of samples, over all of it or a `part`. */
export function resampleLayers(
  field: Heightfield,
  width: number,
  height: number,
  part?: Part,
): LayerRasters | undefined {
  const sources = field.layers && sourcesOf(field, field.layers);
  return (
    sources && mapLayers((name) => ({ width, height, values: resizeBilinear(sources[name], width, height, part) }))
  );
}

/** The same land, corner to corner, with another number of samples. */
export function resizeHeightfield(field: Heightfield, width: number, height: number, wrap = false): Heightfield {
  if (field.width === width && field.height === height) return field;
  return {
    ...field,
    width,
    height,
    heights: resizeBicubic({ ...field, values: field.heights }, width, height, wrap),
    spacingX: (field.spacingX * (field.width - 1)) / (width - 1),
    spacingY: (field.spacingY * (field.height - 1)) / (height - 1),
    layers: field.layers && lazyLayers(sourcesOf(field, field.layers), width, height),
  };
}

/** The width and height with at most `longest` samples on the longer side, in the same proportion. */
export function dimensionsWithin(
  { width, height }: Pick<Heightfield, 'width' | 'height'>,
  longest: number,
): [number, number] {
  const share = Math.min(1, (longest - 1) / (Math.max(width, height) - 1));
  const side = (samples: number): number => Math.max(2, Math.floor((samples - 1) * share + 1.5));
  return [side(width), side(height)];
}

export function downsampleHeightfield(field: Heightfield, longest: number): Heightfield {
  return resizeHeightfield(field, ...dimensionsWithin(field, longest));
}
