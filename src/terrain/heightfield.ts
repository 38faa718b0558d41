import type { Recipe } from '../recipe/recipe.ts';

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
  /** Present when the land is eroded. */
  readonly layers?: Layers;
  /** The recipe that gives these heights, if they were generated. Exports carry it. */
  readonly recipe?: Recipe;
  /** Where on Earth it lies, if it came from a file that says so. */
  readonly place?: Place;
}
