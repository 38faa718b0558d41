// Roads on land that is not finely eroded. They are planned on a whole map, and laid once the land has its detail.
import { type Grid, gridOf } from '../../raster/grid.ts';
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
  const [water, river] = [hydrology?.water, hydrology?.river].map((grid) => grid && gridOf(grid, grid.values.slice()));
  const waters = { water: water?.values, river: river?.values };
  const alike = water?.cells === heights.cells && water.values.length === heights.values.length;
  layRoads(roads, transformOf(heights), { heights: heights.values, ...(alike && waters) });
  if (!hydrology || !water || !river) return terrain;
  if (!alike) layRoads(roads, transformOf(water), waters);
  return { ...terrain, hydrology: { ...hydrology, water, river } };
}
