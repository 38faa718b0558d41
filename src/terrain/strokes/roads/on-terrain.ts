// Roads on land that is not finely eroded. They are planned on a whole map, and laid once the land has its detail.
import { crop, type Grid, gridOf } from '../../raster/grid.ts';
import type { Terrain } from '../../terrain.ts';
import { type Geotransform, mapTransform, regionTransform } from '../geometry/geotransform.ts';
import { layRoads } from './lay.ts';
import type { Surveyed } from './survey.ts';

export function surveyed({ heights, hydrology }: Terrain): Surveyed {
  return { ...hydrology, heights };
}

/** Changes the heights in place, and copies the layers, which the cache may share. A file's land is always a whole map. */
export function withRoadsLaid(terrain: Terrain, fromFile: boolean): Terrain {
  const { roads, heights, hydrology } = terrain;
  if (!roads) return terrain;
  const transformOf = (grid: Grid): Geotransform =>
    fromFile ? mapTransform(grid, roads.top) : regionTransform(grid, roads.wrap);
  if (!hydrology) {
    layRoads(roads, transformOf(heights), { heights: heights.values });
    return terrain;
  }
  const [water, river] = [hydrology.water, hydrology.river].map((grid) => gridOf(grid, grid.values.slice()));
  layRoads(roads, transformOf(water), { water: water.values, river: river.values });
  // A tile's layers span the whole map. Coarser ones cannot tell which of the heights are under water.
  const onLevel = fromFile ? water.values.length === heights.values.length : water.cells === heights.cells;
  const depths = onLevel ? (fromFile ? water : crop(water, heights)).values : undefined;
  layRoads(roads, transformOf(heights), { heights: heights.values, water: depths });
  return { ...terrain, hydrology: { ...hydrology, water, river } };
}
