import { floodedShare, type Recipe, wraps } from '../../../recipe/recipe.ts';
import { type BaseLevel, hasSea } from '../../base-level.ts';
import { clamp } from '../../exact-math.ts';
import { quantile, rescale, type Scaling } from '../../fit.ts';
import { APRON, BASE_CELLS, crop, type Grid, gridOf, rangeOf, wholeMap } from '../../grid.ts';
import { keyFor, seedToNumber } from '../../hash.ts';
import { parentRegion, refine } from '../../refine.ts';
import type { Build } from '../../terrain.ts';
import { Drainage } from '../drainage.ts';
import { copyOf, type Land } from '../land.ts';
import { Lattice } from '../lattice.ts';
import { chooseBasins } from './basins.ts';
import { carveGullies, carveValleys, restoreSummit } from './carve.ts';
import { buildFans, fillValleyFloors } from './deposits.ts';
import { finish, type Plan, scalingOf } from './finish.ts';
import { nextLevel, softnessOf } from './next-level.ts';

// The `uplift` model. Links rely on every bit of it, so it gets no new features. The map is 1 wide and its summit at 1.

const FIRST_CELLS = 32;
/** Valley floors are laid, the sea rises into fjords, and lakes are placed on this level. */
const FLOOR_CELLS = 128;
/** The share of a map with no sea and no edge that lies under the lake in which its rivers end. */
const TERMINAL_LAKE = 0.015;
/** Erosion needs some land to work on, even if the sea covers it afterwards. */
const MAX_SEA = 0.98;

/** The share of the map below the level to which rivers cut, before and after the sea rose. */
function seaShares(recipe: Recipe, base: BaseLevel): [number, number] {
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
  if (cells > BASE_CELLS) return base.source.refine(gridOf(parentRegion(region)), region, gain).values;
  const coarser = new Lattice(cells / 2, lattice.wrap);
  const smooth = refine(coarser.toGrid(coarser.from(base.grid), APRON), region).values;
  return lattice.from(base.grid).map((value, i) => (value - smooth[i]) * gain);
}

function subsample(land: Land, cells: number): Land {
  const lattice = new Lattice(cells, land.lattice.wrap);
  const grid = (values: Float32Array): Grid => gridOf(land.lattice.region, values);
  return { ...land, lattice, heights: lattice.from(grid(land.heights)), sediment: lattice.from(grid(land.sediment)) };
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
export function* erodedPyramid(recipe: Recipe, base: BaseLevel, cells: number): Build {
  const key = keyFor(seedToNumber(recipe.seed), 'erosion');
  const [ancientSea, sea] = seaShares(recipe, base);
  const scaling = unitScaling(crop(base.grid, wholeMap(BASE_CELLS)).values, ancientSea);
  // Reaches nearly 1 well before `erosion` does: from there on, more erosion means deeper side valleys.
  const fresh = 1 - recipe.erosion;
  const strength = 1 - fresh * fresh;

  const first = new Lattice(FIRST_CELLS, wraps(recipe));
  const heights = rescale(crop(base.grid, first.region), scaling).values;
  const seaLevel = ancientSea > 0 ? 0 : -Infinity;
  let plan: Plan = { recipe, base, key, basins: [] };
  let coarser: Land = { lattice: first, heights, sediment: new Float32Array(first.count), seaLevel };
  carveValleys(coarser, new Drainage(first), softnessOf(first, recipe), plan, strength);

  const lastCells = Math.max(cells, BASE_CELLS);
  for (let level = 2 * FIRST_CELLS; ; level *= 2) {
    const [land, softness] = nextLevel(coarser, recipe, strength, (lattice) => detailOf(base, lattice, scaling.gain));
    const drainage = new Drainage(land.lattice);
    coarser = land;
    if (level === BASE_CELLS) {
      drainage.route(land.heights, land.seaLevel, key);
      buildFans(land, drainage, recipe.sediment * strength);
    }
    // Each level has four times the samples of the one before.
    const levelShare = (level * level) / (lastCells * lastCells);
    for (const done of carveGullies(land, drainage, softness, plan))
      yield { progress: levelShare * (0.25 + 0.6 * done) };
    if (level <= BASE_CELLS) setSea(land, level < FLOOR_CELLS ? Math.min(ancientSea, sea) : sea);
    if (level === FLOOR_CELLS) {
      drainage.route(land.heights, land.seaLevel, key);
      fillValleyFloors(land, drainage, recipe.sediment * strength);
      plan = { ...plan, basins: chooseBasins(land, drainage, recipe.lakes, key) };
    }
    if (level === BASE_CELLS) plan = { ...plan, scaling: scalingOf(land, plan) };
    if (level === lastCells) return cells < level ? finish(subsample(land, cells), plan) : finish(land, plan, drainage);
    const planSoFar = plan;
    if (level < cells)
      yield {
        progress: levelShare,
        preview: { cells: level, finish: () => finish(copyOf(land), planSoFar, drainage) },
      };
  }
}
