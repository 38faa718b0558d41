import { dimensionsWithin } from '../../heightfield.ts';
import type { Land } from '../../hydrology/land.ts';
import { keyFor, seedToNumber } from '../../math/hash.ts';
import type { FileHeights } from '../../model.ts';
import { endsInWater } from '../../proportions.ts';
import { resizeBicubic } from '../../raster/bicubic.ts';
import { Drainage } from '../../raster/flow/drainage.ts';
import { type Grid, gridOf, LAST_ERODED_CELLS } from '../../raster/grid.ts';
import { Lattice } from '../../raster/lattice.ts';
import { quantile } from '../../raster/quantile.ts';
import { rescale } from '../../raster/scaling.ts';
import { ruggednessOf } from '../../raster/slope.ts';
import type { Work } from '../../stages/work.ts';
import type { Terrain } from '../../terrain.ts';
import { addErosionDifference } from '../shared/erosion-difference.ts';
import { chooseBasins } from './basins.ts';
import { carveGullies } from './carve.ts';
import type { UpliftContext, UpliftParameters } from './context.ts';
import { buildFans, fillValleyFloors } from './deposits.ts';
import { finishLevel } from './finish-level.ts';
import { softnessOf } from './next-level.ts';

const FIRST_CELLS = 128;
/** Nineteen in twenty slopes of generated land are gentler than this, in summit heights per map width. */
const USUAL_STEEPNESS = 1.6;

function resize(grid: Grid, { width, height }: Pick<Grid, 'width' | 'height'>): Float32Array {
  return resizeBicubic(grid, width, height);
}

/**
 * Erodes land from a file. Unlike generated land it is never uplifted or bent, so it stays recognisable: each level
 * starts from the file's own heights plus the change that coarser levels made.
 */
export function* erodeFile(
  recipe: UpliftParameters,
  file: FileHeights,
  spacingX: number,
  spacingY: number,
): Work<Terrain> {
  const map = file.grid;
  const base = { ...file, extent: spacingX * map.cells };
  const key = keyFor(seedToNumber(recipe.seed), 'erosion');
  const rise = base.summit - base.shore;
  const seaLevel = endsInWater(map, base) ? 0 : -Infinity;
  const lastCells = Math.min(map.cells, LAST_ERODED_CELLS);
  let context: UpliftContext = {
    recipe,
    base,
    key,
    basins: [],
    scaling: { zero: -base.shore / rise, gain: rise },
    cellAspect: spacingY / spacingX,
  };
  let coarser: { land: Land; before: Float32Array } | undefined;
  for (let cells = Math.min(lastCells, FIRST_CELLS); ; cells = 3 * cells > lastCells ? lastCells : 2 * cells) {
    const [width, height] = dimensionsWithin(map, cells + 1).map((side) => Math.max(3, side));
    const lattice = new Lattice(cells, false, { width, height });
    const inFileUnits = resize(map, lattice);
    const original = rescale(lattice.toGrid(inFileUnits.slice()), { zero: base.shore, gain: 1 / rise });
    const heights = coarser
      ? addErosionDifference(original, coarser.before, coarser.land.lattice.toGrid(coarser.land.heights))
      : original.values.slice();
    const sediment = coarser
      ? resize(coarser.land.lattice.toGrid(coarser.land.sediment), lattice)
      : new Float32Array(lattice.count);
    const land = { lattice, heights, sediment, seaLevel };
    const drainage = new Drainage(lattice);
    const steepness = cells * quantile(ruggednessOf(lattice.toGrid(original.values, 1), lattice.region).values, 0.95);
    const sturdiness = Math.max(1, steepness / USUAL_STEEPNESS);
    const unraised = { ...context, recipe: { ...recipe, peaks: 0 } };
    for (const done of carveGullies(land, drainage, softnessOf(lattice, recipe), unraised, sturdiness))
      yield { progress: (0.8 * done * cells * cells) / (lastCells * lastCells) };
    if (!coarser) {
      drainage.route(heights, seaLevel, key);
      fillValleyFloors(land, drainage, recipe.sediment * recipe.erosion);
      buildFans(land, drainage, recipe.sediment * recipe.erosion);
      context = { ...context, basins: chooseBasins(land, drainage, recipe.lakes, key) };
    }
    coarser = { land, before: original.values };
    if (cells < lastCells) continue;
    const eroded = finishLevel(land, context, drainage);
    const finest =
      cells === map.cells ? eroded.heights : gridOf(map, addErosionDifference(map, inFileUnits, eroded.heights));
    return { heights: finest, spacingX, spacingY, hydrology: eroded.hydrology, drainage: eroded.drainage };
  }
}
