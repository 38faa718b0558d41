import { isInland, type Recipe, wraps } from '../../../recipe/recipe.ts';
import { carveRivers, type WaterLayers } from '../../hydrology/carve-rivers.ts';
import { fourthRoot } from '../../math/exact-math.ts';
import { keyFor, seedToNumber } from '../../math/hash.ts';
import { resizeBicubic } from '../../raster/bicubic.ts';
import { Drainage } from '../../raster/flow/drainage.ts';
import { gridOf, rangeOf } from '../../raster/grid.ts';
import { Lattice } from '../../raster/lattice.ts';
import { rescale } from '../../raster/scaling.ts';
import { type Hydrology, type Terrain, topOf } from '../../terrain.ts';
import { mapTransform } from '../geometry/geotransform.ts';
import { addSpringFlow, traceCourses } from '../sketch/courses.ts';
import { sketchKey } from '../sketch/sketch-raster.ts';
import { earthworkMapOf } from './earthwork-map.ts';
import { type Paving, rasterisePaving } from './paving.ts';
import { applyEarthworks, earthworksIn } from './tools.ts';

/** As shares of the map's range of heights: the depth of its largest river, and how far old courses draw the water. */
const RIVER_DEPTH = 0.0015;
const FLOW_BIAS = 0.0002;

/** On level ground, water keeps to the ways that it took before. `bias` is in metres. */
function biasTowardsFlow(
  heights: Float32Array,
  flow: Float32Array,
  perArea: number,
  bias: number,
  outlet: number,
): Float32Array {
  const routed = new Float32Array(heights.length);
  for (let i = 0; i < routed.length; i++)
    routed[i] = heights[i] > outlet ? heights[i] + bias * (2 - fourthRoot(flow[i] * perArea)) : heights[i];
  return routed;
}

/** Rivers pass under paved ground, so their beds are taken out of it again. */
function keepPaved(
  { road, flat }: Paving,
  heights: Float32Array,
  uncut: Float32Array,
  { depth, river }: WaterLayers,
): void {
  for (let i = 0; i < heights.length; i++) {
    if (river[i] === 0 || road[i] + flat[i] === 0) continue;
    if (heights[i] !== uncut[i]) depth[i] = 0;
    heights[i] = uncut[i];
    river[i] = 0;
  }
}

/** Lakes wherever the water must rise to run on. No ground is moved to fill them. */
function lakeLevels({ order, receiver }: Drainage, ground: Float32Array, lowestWater: number): Float32Array {
  const levels = new Float32Array(ground.length);
  for (let n = 0; n < order.length; n++) {
    const i = order[n];
    levels[i] = Math.max(ground[i], receiver[i] === i ? lowestWater : levels[receiver[i]]);
  }
  return levels;
}

/** The waters of land whose ground has changed. Rivers cut their beds in `ground`, though not where it is paved. */
function rerouteWater(ground: Float32Array, before: Terrain, hydrology: Hydrology, recipe: Recipe): Terrain {
  const { heights: map, spacingX, spacingY } = before;
  const lattice = new Lattice(map.cells, wraps(recipe), wraps(recipe) ? undefined : map);
  const whole = mapTransform(map, topOf(before), lattice.wrap);
  const transform = { ...whole, region: lattice.region };
  const [heights, flow] = [ground, hydrology.flow.values].map((values) =>
    lattice.wrap ? lattice.from(gridOf(map, values)) : values,
  );
  const { min, max } = rangeOf(map.values);
  const sea = !isInland(recipe) && rangeOf(heights).min <= 0;
  // With no sea and no edge, rivers end in the lake over the lowest point.
  const lastLake = lattice.wrap && !sea ? min + hydrology.water.values[map.values.indexOf(min)] : -Infinity;
  const seaLevel = sea ? 0 : -Infinity;

  const outlet = Math.max(seaLevel, lastLake);
  const routed = biasTowardsFlow(
    heights,
    flow,
    1 / (lattice.count * spacingX * spacingY),
    FLOW_BIAS * (max - min),
    outlet,
  );
  const drainage = new Drainage(lattice);
  drainage.route(routed, outlet, keyFor(seedToNumber(recipe.seed), 'rivers'));
  addSpringFlow(drainage, transform, traceCourses(recipe.strokes, sketchKey(recipe), transform, heights, seaLevel));
  const lakeLevel = lakeLevels(drainage, heights, lastLake);
  const uncut = heights.slice();
  const land = { lattice, heights, sediment: heights, seaLevel };
  const { depth, river } = carveRivers(land, { drainage, lakeLevel }, recipe.rivers, RIVER_DEPTH * (max - min));

  const paving = rasterisePaving(transform, earthworksIn(recipe.strokes));
  if (paving) keepPaved(paving, heights, uncut, { depth, river });
  const area = rescale(gridOf(lattice.region, drainage.area.slice()), { zero: 0, gain: spacingX * spacingY }).values;
  const [flowGrid, water, riverGrid] = [area, depth, river].map((values) => lattice.toGrid(values));
  return {
    ...before,
    heights: lattice.toGrid(heights),
    drainage,
    hydrology: { ...hydrology, flow: flowGrid, water, river: riverGrid },
  };
}

/** A whole eroded map with its earthworks, and its water routed again after them. The terrain given stays as it is. */
export function applyEarthworksAndReroute(terrain: Terrain, hydrology: Hydrology, recipe: Recipe): Terrain {
  if (earthworksIn(recipe.strokes).length === 0) return terrain;
  const { heights: map, spacingX, spacingY } = terrain;
  const { flow } = hydrology;
  const heights = map.values.slice();
  applyEarthworks(recipe.strokes, { ...earthworkMapOf(terrain, wraps(recipe)), heights });
  if (flow.width === map.width && flow.height === map.height) return rerouteWater(heights, terrain, hydrology, recipe);

  // A large file's water is coarser than its heights.
  const coarse = gridOf(flow, resizeBicubic({ ...map, values: heights }, flow.width, flow.height));
  const spacing = {
    spacingX: (spacingX * (map.width - 1)) / (flow.width - 1),
    spacingY: (spacingY * (map.height - 1)) / (flow.height - 1),
  };
  const rerouted = rerouteWater(coarse.values, { heights: coarse, ...spacing }, hydrology, recipe);
  return { ...terrain, heights: gridOf(map, heights), hydrology: rerouted.hydrology, drainage: rerouted.drainage };
}
