import { type Terrain, topOf } from '../../terrain.ts';
import { type Geotransform, mapTransform } from '../geometry/geotransform.ts';

/** A whole map that earthworks take their levels from. */
export interface EarthworkMap {
  readonly transform: Geotransform;
  readonly heights: Float32Array;
  /** In metres, from west to east. */
  readonly extent: number;
}

export interface EarthworkSite extends EarthworkMap {
  /** 1 where the ground has been flattened, which a road leaves as it is. */
  readonly flattened: Uint8Array;
}

/** It shares the terrain's heights. */
export function earthworkMapOf(terrain: Terrain, wrap: boolean): EarthworkMap {
  const { heights, spacingX } = terrain;
  return {
    transform: mapTransform(heights, topOf(terrain), wrap),
    heights: heights.values,
    extent: spacingX * (heights.width - 1),
  };
}
