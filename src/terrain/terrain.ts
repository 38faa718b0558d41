import type { Layers } from './heightfield.ts';
import { crop, type Grid, type Region } from './raster/grid.ts';

/** Erosion's layers over the whole map. Erosion stops at size 2049, so they may be coarser than the heights. */
export type Hydrology = Readonly<Record<keyof Layers, Grid>>;

/** Metres from one sample to the next, eastwards and southwards. */
export interface Spacing {
  readonly spacingX: number;
  readonly spacingY: number;
}

/** One finished level of the pyramid, or a region of it. */
export interface Terrain extends Spacing {
  readonly heights: Grid;
  readonly hydrology?: Hydrology;
}

export function spacingOf(extent: number, cells: number): Spacing {
  return { spacingX: extent / cells, spacingY: extent / cells };
}

/** How many times as high as it is wide a whole map is. */
export function topOf({ heights: { width, height }, spacingX, spacingY }: Terrain): number {
  return (spacingY * (height - 1)) / (spacingX * (width - 1));
}

/** A region of the terrain's own level. Its layers stay whole. */
export function cropTerrain(terrain: Terrain, region: Region): Terrain {
  const { heights } = terrain;
  return region.width * region.height === heights.values.length
    ? terrain
    : { ...terrain, heights: crop(heights, region) };
}
