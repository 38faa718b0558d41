import { floodedShare, wraps } from '../../../recipe/recipe.ts';
import type { BaseLevel } from '../../base-level.ts';
import { copyLand, decimateLand, type Land } from '../../hydrology/land.ts';
import { clamp } from '../../math/exact-math.ts';
import { keyFor, seedToNumber } from '../../math/hash.ts';
import { hasSea } from '../../proportions.ts';
import { Drainage } from '../../raster/flow/drainage.ts';
import { APRON, BASE_CELLS, crop, gridOf, LAST_ERODED_CELLS, rangeOf, wholeMap } from '../../raster/grid.ts';
import { Lattice } from '../../raster/lattice.ts';
import { quantile } from '../../raster/quantile.ts';
import { parentRegion, refine } from '../../raster/refine.ts';
import { rescale, type Scaling } from '../../raster/scaling.ts';
import type { Work } from '../../stages/work.ts';
import type { Terrain } from '../../terrain.ts';
import { chooseBasins } from './basins.ts';
import { carveGullies, carveValleys, restoreSummit } from './carve.ts';
import type { UpliftContext, UpliftParameters } from './context.ts';
import { buildFans, fillValleyFloors } from './deposits.ts';
import { finishLevel, scalingOf } from './finish-level.ts';
import { buildNextLevel, softnessOf } from './next-level.ts';

const FIRST_CELLS = 32;
/** Valley floors are laid, the sea rises into fjords, and lakes are placed on this level. */
const FLOOR_CELLS = 128;
/** The share of a map with no sea and no edge that lies under the lake in which its rivers end. */
const TERMINAL_LAKE = 0.015;
/** Erosion needs some land to work on, even if the sea covers it afterwards. */
const MAX_SEA = 0.98;

/** The share of the map below the level to which rivers cut, before and after the sea rose. */
function seaShares(recipe: UpliftParameters, base: BaseLevel): [number, number] {
  const { values } = crop(base.grid, wholeMap(BASE_CELLS));
  const submerged = hasSea(base)
    ? values.reduce((count, value) => count + (value < base.scaling.zero ? 1 : 0), 0) / values.length
    : 0;
  const today = hasSea(base) || !wraps(recipe) ? submerged : TERMINAL_LAKE;
  const ancient = today * (1 - floodedShare(recipe));
  return [clamp(ancient, wraps(recipe) ? Math.min(today, TERMINAL_LAKE) : 0, MAX_SEA), today];
}

function unitScaling(values: Float32Array, sea: number): Scaling {
  const zero = quantile(values, sea);
  return { zero, gain: 1 / (rangeOf(values).max - zero) };
}

/** The detail that the generator adds on a level, beyond a smooth copy of the level before. */
function detailOf(base: BaseLevel, lattice: Lattice, gain: number): Float32Array {
  const { region, cells } = lattice;
  if (cells > BASE_CELLS) return base.generator.refine(gridOf(parentRegion(region)), region, gain).values;
  const coarser = new Lattice(cells / 2, lattice.wrap);
  const smooth = refine(coarser.toGrid(coarser.from(base.grid), APRON), region).values;
  return lattice.from(base.grid).map((value, i) => (value - smooth[i]) * gain);
}

/** Moves the coast so that `sea` of the map lies below it. */
function setSea(land: Land, sea: number): void {
  if (sea > 0) {
    land.seaLevel = 0;
    rescale(gridOf(land.lattice.region, land.heights), { zero: quantile(land.heights, sea), gain: 1 });
  }
  restoreSummit(land);
}

/** Builds a whole map of up to 2049 samples, eroding each level before the next is made from it. */
export function* erodeFractal(recipe: UpliftParameters, base: BaseLevel): Work<Terrain> {
  const cells = Math.min(recipe.size - 1, LAST_ERODED_CELLS);
  const key = keyFor(seedToNumber(recipe.seed), 'erosion');
  const [ancientSea, sea] = seaShares(recipe, base);
  const scaling = unitScaling(crop(base.grid, wholeMap(BASE_CELLS)).values, ancientSea);
  // Reaches nearly 1 well before `erosion` does: from there on, more erosion means deeper side valleys.
  const fresh = 1 - recipe.erosion;
  const strength = 1 - fresh * fresh;

  const first = new Lattice(FIRST_CELLS, wraps(recipe));
  const heights = rescale(crop(base.grid, first.region), scaling).values;
  const seaLevel = ancientSea > 0 ? 0 : -Infinity;
  let context: UpliftContext = { recipe, base, key, basins: [] };
  let coarser: Land = { lattice: first, heights, sediment: new Float32Array(first.count), seaLevel };
  carveValleys(coarser, new Drainage(first), softnessOf(first, recipe), context, strength);

  const lastCells = Math.max(cells, BASE_CELLS);
  for (let level = 2 * FIRST_CELLS; ; level *= 2) {
    const [land, softness] = buildNextLevel(coarser, recipe, strength, (lattice) =>
      detailOf(base, lattice, scaling.gain),
    );
    const drainage = new Drainage(land.lattice);
    coarser = land;
    if (level === BASE_CELLS) {
      drainage.route(land.heights, land.seaLevel, key);
      buildFans(land, drainage, recipe.sediment * strength);
    }
    // Each level has four times the samples of the one before.
    const levelShare = (level * level) / (lastCells * lastCells);
    for (const done of carveGullies(land, drainage, softness, context))
      yield { progress: levelShare * (0.25 + 0.6 * done) };
    if (level <= BASE_CELLS) setSea(land, level < FLOOR_CELLS ? Math.min(ancientSea, sea) : sea);
    if (level === FLOOR_CELLS) {
      drainage.route(land.heights, land.seaLevel, key);
      fillValleyFloors(land, drainage, recipe.sediment * strength);
      context = { ...context, basins: chooseBasins(land, drainage, recipe.lakes, key) };
    }
    if (level === BASE_CELLS) context = { ...context, scaling: scalingOf(land, context) };
    if (level === lastCells)
      return cells < level ? finishLevel(decimateLand(land, cells), context) : finishLevel(land, context, drainage);
    const contextSoFar = context;
    if (level < cells)
      yield {
        progress: levelShare,
        preview: { cells: level, finish: () => finishLevel(copyLand(land), contextSoFar, drainage) },
      };
  }
}
