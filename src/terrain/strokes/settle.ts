import { type Recipe, wraps } from '../../recipe/recipe.ts';
import { Drainage } from '../erosion/drainage.ts';
import { Lattice } from '../erosion/lattice.ts';
import { layRivers, type Waters } from '../erosion/waters.ts';
import { fourthRoot } from '../exact-math.ts';
import { isInland, rescale } from '../fit.ts';
import { gridOf, rangeOf } from '../grid.ts';
import { keyFor, seedToNumber } from '../hash.ts';
import { resizeCubic } from '../resample.ts';
import { type Hydrology, type Terrain, topOf } from '../terrain.ts';
import { coursesOf, feedSprings } from './courses.ts';
import { doEarthworks, earthworksIn } from './earthworks.ts';
import { sketchKey } from './paper.ts';
import { type Paving, pavingOn } from './paving.ts';
import { sheetOver } from './sheet.ts';

/** As shares of the map's range of heights: the depth of its largest river, and how far old courses draw the water. */
const RIVER_DEPTH = 0.0015;
const HABIT = 0.0002;

/** The recipe to erode with. If earthworks follow, rivers are laid after them, and so need not be laid before. */
export function beforeEarthworks(recipe: Recipe): Recipe {
  return earthworksIn(recipe.strokes).length > 0 ? { ...recipe, rivers: 0 } : recipe;
}

/** On level ground, water keeps to the ways that it took before. `habit` is in metres. */
function routedOn(
  heights: Float32Array,
  flow: Float32Array,
  perArea: number,
  habit: number,
  outlet: number,
): Float32Array {
  const routed = new Float32Array(heights.length);
  for (let i = 0; i < routed.length; i++)
    routed[i] = heights[i] > outlet ? heights[i] + habit * (2 - fourthRoot(flow[i] * perArea)) : heights[i];
  return routed;
}

/** Rivers pass under paved ground, so their beds are taken out of it again. */
function keepPaved({ road, flat }: Paving, heights: Float32Array, uncut: Float32Array, { depth, river }: Waters): void {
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
function settle(ground: Float32Array, before: Terrain & { hydrology: Hydrology }, recipe: Recipe): Terrain {
  const { heights: map, hydrology, spacingX, spacingY } = before;
  const lattice = new Lattice(map.cells, wraps(recipe), wraps(recipe) ? undefined : map);
  const whole = sheetOver(map, topOf(before), lattice.wrap);
  const sheet = { ...whole, region: lattice.region };
  const [heights, flow] = [ground, hydrology.flow.values].map((values) =>
    lattice.wrap ? lattice.from(gridOf(map, values)) : values,
  );
  const { min, max } = rangeOf(map.values);
  const sea = !isInland(recipe) && rangeOf(heights).min <= 0;
  // With no sea and no edge, rivers end in the lake over the lowest point.
  const lastLake = lattice.wrap && !sea ? min + hydrology.water.values[map.values.indexOf(min)] : -Infinity;
  const seaLevel = sea ? 0 : -Infinity;

  const outlet = Math.max(seaLevel, lastLake);
  const routed = routedOn(heights, flow, 1 / (lattice.count * spacingX * spacingY), HABIT * (max - min), outlet);
  const drainage = new Drainage(lattice);
  drainage.route(routed, outlet, keyFor(seedToNumber(recipe.seed), 'rivers'));
  feedSprings(drainage, sheet, coursesOf(recipe.strokes, sketchKey(recipe), sheet, heights, seaLevel));
  const lakeLevel = lakeLevels(drainage, heights, lastLake);
  const uncut = heights.slice();
  const land = { lattice, heights, sediment: heights, seaLevel };
  const { depth, river } = layRivers(land, { drainage, lakeLevel }, recipe.rivers, RIVER_DEPTH * (max - min));

  const paving = pavingOn(sheet, recipe.strokes);
  if (paving) keepPaved(paving, heights, uncut, { depth, river });
  const area = rescale(gridOf(lattice.region, drainage.area), { zero: 0, gain: spacingX * spacingY }).values;
  const [flowGrid, water, riverGrid] = [area, depth, river].map((values) => lattice.toGrid(values));
  return {
    ...before,
    heights: lattice.toGrid(heights),
    hydrology: { ...hydrology, flow: flowGrid, water, river: riverGrid },
  };
}

/** A whole map, eroded as `beforeEarthworks` says, with the earthworks and the water that settles after them. The terrain given stays as it is. */
export function withEarthworks(terrain: Terrain, recipe: Recipe): Terrain {
  if (earthworksIn(recipe.strokes).length === 0) return terrain;
  const { heights: map, spacingX, spacingY } = terrain;
  const hydrology = terrain.hydrology as Hydrology;
  const { flow } = hydrology;
  const alike = flow.width === map.width && flow.height === map.height;
  const heights = map.values.slice();
  const sheet = sheetOver(map, topOf(terrain), wraps(recipe));
  doEarthworks(recipe.strokes, { sheet, heights, extent: spacingX * (map.width - 1) });
  if (alike) return settle(heights, { ...terrain, hydrology }, recipe);

  // A large file's water is coarser than its heights.
  const coarse = gridOf(flow, resizeCubic({ ...map, values: heights }, flow.width, flow.height));
  const spacing = {
    spacingX: (spacingX * (map.width - 1)) / (flow.width - 1),
    spacingY: (spacingY * (map.height - 1)) / (flow.height - 1),
  };
  const settled = settle(coarse.values, { heights: coarse, ...spacing, hydrology }, recipe);
  return { ...terrain, heights: gridOf(map, heights), hydrology: settled.hydrology };
}
