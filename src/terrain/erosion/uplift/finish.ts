import type { Recipe } from '../../../recipe/recipe.ts';
import { hasSea, type Proportions } from '../../base-level.ts';
import { blur } from '../../blur.ts';
import { rescale, type Scaling } from '../../fit.ts';
import { noiseField } from '../../generators/diamond-square.ts';
import { fractalFor } from '../../generators/index.ts';
import { BASE_CELLS, gridOf, rangeOf, wholeMap } from '../../grid.ts';
import { shapeProfile } from '../../landforms/profile.ts';
import type { Terrain } from '../../terrain.ts';
import { formBeaches } from '../beaches.ts';
import type { Drainage } from '../drainage.ts';
import { copyOf, type Land } from '../land.ts';
import { fillHollows, layRivers } from '../waters.ts';
import { type Basin, sinkBasins } from './basins.ts';
import { FULL_COVER } from './hillslopes.ts';

/** What the coarse levels decided, for every finer one to follow. */
export interface Plan {
  readonly recipe: Recipe;
  readonly base: Proportions;
  /** A cell's length from north to south, over its width. */
  readonly cellShape?: number;
  readonly key: number;
  readonly basins: readonly Basin[];
  /** From the land's units to heights. Fixed on the base level; a coarser preview is fitted by itself. */
  readonly scaling?: Scaling;
}

/** In map widths, for a river that drains the whole map. */
const RIVER_DEPTH = 0.0002;
const BEACH = { height: 0.03, thickness: FULL_COVER };

/** Adds the forms that further erosion would wipe out, and gives a sample in the bed of each lake. */
function shape(land: Land, { recipe, basins }: Plan): number[] {
  // Most of a plateau was raised before the rivers cut it.
  shapeProfile(
    land.heights,
    { ...recipe, peaks: recipe.peaks < 0 ? recipe.peaks * (1 - 0.7 * recipe.erosion) : recipe.peaks },
    0,
    1,
  );
  if (land.seaLevel === 0 && recipe.sea > 0) formBeaches(land, recipe.sediment, BEACH);
  if (basins.length === 0) return [];
  return sinkBasins(land, basins, noiseField(fractalFor(recipe, 'lake shores', 16, 0.6), wholeMap(BASE_CELLS)));
}

/** Keeps the coast where it is, and gives the eroded land the relief that the recipe asks for. */
function fit(heights: Float32Array, base: Proportions): Scaling {
  const { min, max } = rangeOf(heights);
  const gain = (base.summit - base.bottom) / (max - min);
  return { gain, zero: hasSea(base) ? 0 : min - base.bottom / gain };
}

export function scalingOf(eroded: Land, plan: Plan): Scaling {
  const land = copyOf(eroded);
  shape(land, plan);
  return fit(land.heights, plan.base);
}

/** Turns an eroded level into heights in the recipe's units, with its lakes and rivers. The land and the drainage are used up. */
export function finish(shaped: Land, plan: Plan, drainage?: Drainage): Terrain {
  const { recipe, base, key } = plan;
  const { lattice } = shaped;
  const lakeBeds = shape(shaped, plan);
  const scaling = plan.scaling ?? fit(shaped.heights, base);
  rescale(gridOf(lattice.region, shaped.heights), scaling);
  rescale(gridOf(lattice.region, shaped.sediment), { zero: 0, gain: scaling.gain });
  let { heights } = shaped;
  if (recipe.blur > 0) {
    const map = lattice.toGrid(heights);
    heights = lattice.from(blur(map, map, recipe));
  }
  const terminalLake = shaped.seaLevel === 0 && !hasSea(base) ? Math.fround(-scaling.zero * scaling.gain) : undefined;
  const land = { ...shaped, heights, seaLevel: hasSea(base) ? 0 : -Infinity };
  const riverDepth = Math.min(RIVER_DEPTH * base.extent, 0.004 * scaling.gain);
  const drained = fillHollows(land, { key, lakeBeds, terminalLake }, drainage);
  const waters = layRivers(land, drained, recipe.rivers, riverDepth);
  const spacingX = base.extent / lattice.cells;
  const spacingY = spacingX * (plan.cellShape ?? 1);
  return {
    heights: lattice.toGrid(heights),
    spacingX,
    spacingY,
    hydrology: {
      flow: rescale(lattice.toGrid(drained.drainage.area), { zero: 0, gain: spacingX * spacingY }),
      sediment: lattice.toGrid(land.sediment),
      water: lattice.toGrid(waters.depth),
      river: lattice.toGrid(waters.river),
    },
  };
}
