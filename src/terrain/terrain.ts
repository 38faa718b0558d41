import { type Layers, mapLayers } from './heightfield.ts';
import { resampleBilinear } from './raster/bilinear.ts';
import type { Drainage } from './raster/flow/drainage.ts';
import { crop, type Grid, type Region } from './raster/grid.ts';
import type { RoadNetwork } from './road-network.ts';

/** Erosion's layers. They may be coarser than the heights, and those of a tile may span the whole map. */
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
  /** How the water of `hydrology` was routed. Only a model's own result has it. */
  readonly drainage?: Drainage;
  /** The height of a model metre, if the land has the beds of landforms/geology.ts. */
  readonly modelMetre?: number;
  /** For generated land that is cropped or has fine detail: the whole map, on a coarse level. */
  readonly whole?: Terrain;
  /** The whole map's roads with `bridges`. */
  readonly roads?: RoadNetwork;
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

/** The terrain with layers on just its own samples. */
export function withOwnLayers(terrain: Terrain): Terrain {
  const { heights, hydrology } = terrain;
  if (!hydrology) return terrain;
  const fits = ({ cells, x, y, width, height }: Grid): boolean =>
    cells === heights.cells && x === heights.x && y === heights.y && width * height === heights.values.length;
  return {
    ...terrain,
    hydrology: mapLayers((name) =>
      fits(hydrology[name]) ? hydrology[name] : resampleBilinear(hydrology[name], heights),
    ),
  };
}

/** The terrain without what only fine erosion reads, which is large and cannot be sent to another thread. */
export function withoutRouting({ drainage, modelMetre, ...terrain }: Terrain): Terrain {
  return terrain;
}
