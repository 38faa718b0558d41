import { fractalFor } from '../../generators/index.ts';
import { noiseField } from '../../generators/noise.ts';
import { carveRivers } from '../../hydrology/carve-rivers.ts';
import { fillDepressions } from '../../hydrology/depressions.ts';
import { copyLand, type Land } from '../../hydrology/land.ts';
import { remapProfile } from '../../landforms/profile.ts';
import { hasSea, type Proportions } from '../../proportions.ts';
import type { Drainage } from '../../raster/flow/drainage.ts';
import { BASE_CELLS, gridOf, rangeOf, wholeMap } from '../../raster/grid.ts';
import { blur } from '../../raster/plasma-blur.ts';
import { rescale, type Scaling } from '../../raster/scaling.ts';
import type { Terrain } from '../../terrain.ts';
import { formBeaches } from '../shared/beaches.ts';
import { sinkBasins } from './basins.ts';
import type { UpliftContext } from './context.ts';
import { FULL_COVER } from './hillslopes.ts';

/** In map widths, for a river that drains the whole map. */
const RIVER_DEPTH = 0.0002;
const BEACH = { height: 0.03, thickness: FULL_COVER };

/** Adds the forms that further erosion would wipe out, and gives a sample in the bed of each lake. */
function applyLandforms(land: Land, { recipe, basins }: UpliftContext): number[] {
  // Most of a plateau was raised before the rivers cut it.
  remapProfile(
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

export function scalingOf(eroded: Land, context: UpliftContext): Scaling {
  const land = copyLand(eroded);
  applyLandforms(land, context);
  return fit(land.heights, context.base);
}

/** Turns an eroded level into heights in the recipe's units, with its lakes and rivers. The land and the drainage are used up. */
export function finishLevel(shaped: Land, context: UpliftContext, drainage?: Drainage): Terrain {
  const { recipe, base, key } = context;
  const { lattice } = shaped;
  const lakeBeds = applyLandforms(shaped, context);
  const scaling = context.scaling ?? fit(shaped.heights, base);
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
  const drained = fillDepressions(land, { key, lakeBeds, terminalLake }, drainage);
  const waters = carveRivers(land, drained, recipe.rivers, riverDepth);
  const spacingX = base.extent / lattice.cells;
  const spacingY = spacingX * (context.cellAspect ?? 1);
  return {
    heights: lattice.toGrid(heights),
    spacingX,
    spacingY,
    drainage: drained.drainage,
    hydrology: {
      flow: rescale(lattice.toGrid(drained.drainage.area.slice()), { zero: 0, gain: spacingX * spacingY }),
      sediment: lattice.toGrid(land.sediment),
      water: lattice.toGrid(waters.depth),
      river: lattice.toGrid(waters.river),
    },
  };
}
