// A model's finished land, taken apart again: the ground without its river beds, its lakes, and its drainage.
import type { Sea } from '../../proportions.ts';
import { resizeBilinear } from '../../raster/bilinear.ts';
import { Drainage } from '../../raster/flow/drainage.ts';
import { fillGrid, type Grid, gridOf } from '../../raster/grid.ts';
import { Lattice } from '../../raster/lattice.ts';
import type { Hydrology, Terrain } from '../../terrain.ts';
import { findStandingWater, type StandingWater } from './lakes.ts';
import type { Scale } from './scale.ts';

export interface BaseGround extends StandingWater {
  readonly drainage: Drainage;
  readonly heights: Float32Array;
  readonly sediment: Float32Array;
}

/** A large file's layers are coarser than its heights. Each sample takes the surface of the lake that is nearest. */
function onOwnSamples(heights: Grid, hydrology: Hydrology | undefined): Omit<Hydrology, 'flow'> {
  if (!hydrology) return { sediment: gridOf(heights), water: gridOf(heights), river: gridOf(heights) };
  const { water, river, sediment } = hydrology;
  const { width, height } = water;
  if (width === heights.width && height === heights.height) return hydrology;
  const ground = resizeBilinear(heights, width, height);
  const nearest = (at: number, from: number, to: number): number => Math.floor((at * (to - 1)) / (from - 1) + 0.5);
  const depthAt = (x: number, y: number, i: number): number => {
    const j = nearest(y, heights.height, height) * width + nearest(x, heights.width, width);
    return water.values[j] > 0 && river.values[j] === 0
      ? Math.max(0, ground[j] + water.values[j] - heights.values[i])
      : 0;
  };
  return {
    sediment: gridOf(heights, resizeBilinear(sediment, heights.width, heights.height)),
    water: fillGrid(heights, depthAt),
    river: gridOf(heights),
  };
}

/** A river's surface is the ground into which its bed was cut. */
function fillRiverBeds(heights: Float32Array, depths: Float32Array, inLake: Float32Array): void {
  for (let i = 0; i < heights.length; i++) if (depths[i] > 0 && inLake[i] < 1) heights[i] += depths[i];
}

export function readGround(land: Terrain, { wrap, cell }: Scale, sea: Sea, key: number): BaseGround {
  const map = land.heights;
  const routed = land.drainage && land.hydrology?.flow.values.length === map.values.length ? land.drainage : undefined;
  const lattice = routed?.lattice ?? new Lattice(map.cells, wrap, wrap ? undefined : map);
  const own = (grid: Grid): Float32Array => (wrap ? lattice.from(grid) : grid.values);
  const layers = onOwnSamples(map, land.hydrology);
  const [heights, depths] = [own(map).slice(), own(layers.water)];
  const { waterLevel, inLake } = findStandingWater(lattice, heights, depths, own(layers.river), sea.level, cell);
  fillRiverBeds(heights, depths, inLake);
  const drainage = routed ?? new Drainage(lattice);
  if (!routed) drainage.route(heights, sea.level, key);
  return { drainage, heights, sediment: own(layers.sediment), waterLevel, inLake };
}
