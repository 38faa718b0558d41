// Detail above the last eroded level: the generator's own noise, scaled by how rugged the ground is.
import { type Recipe, wraps } from '../../recipe/recipe.ts';
import type { BaseLevel } from '../base-level.ts';
import { clamp } from '../math/exact-math.ts';
import { resampleBilinear } from '../raster/bilinear.ts';
import { crop, expandRegion, type Grid, gridOf, padGrid, type Region, wholeMap } from '../raster/grid.ts';
import { parentRegion, refine, regionsUpTo } from '../raster/refine.ts';
import { ruggednessOf } from '../raster/slope.ts';
import type { Work } from '../stages/work.ts';
import { spacingOf, type Terrain } from '../terrain.ts';

/** A level is made in bands of about this size, since each takes several times its own memory. */
const BAND_SAMPLES = 1_200_000;

/** Refines an eroded map to any region of a finer level. This is local work, so regions agree wherever they meet. */
export function* addFineNoise(
  eroded: Terrain,
  waterDepth: Grid,
  recipe: Recipe,
  base: BaseLevel,
  region: Region,
): Work<Terrain> {
  const regions = regionsUpTo(region, eroded.heights.cells);
  const start = parentRegion(regions[0]);
  let level = padGrid(eroded.heights, expandRegion(start, 1), wraps(recipe));
  const water = padGrid(waterDepth, start, wraps(recipe)).values;
  // The share of the generator's detail that each sample takes: none on water, and little on gentle ground.
  const share = ruggednessOf(level, start);
  const sharePerStep = eroded.heights.cells / (2 * (base.summit - base.bottom));
  for (let i = 0; i < water.length; i++)
    share.values[i] = water[i] > 0 ? 0 : clamp(share.values[i] * sharePerStep, 0, 0.7);

  const terrainOf = (heights: Grid): Terrain => ({ ...eroded, heights, ...spacingOf(base.extent, heights.cells) });
  for (const next of regions) {
    const coarse = level;
    const finish = (): Terrain => terrainOf(crop(coarse, wholeMap(coarse.cells)));
    yield { progress: coarse.cells / region.cells, preview: { cells: coarse.cells, finish } };
    level = gridOf(next);
    const rows = Math.floor(BAND_SAMPLES / next.width);
    for (let top = 0; top < next.height; top += rows) {
      const band = { ...next, y: next.y + top, height: Math.min(rows, next.height - top) };
      const smooth = refine(crop(coarse, parentRegion(band)), band).values;
      const detail = base.generator.refine(gridOf(parentRegion(band)), band, base.scaling.gain).values;
      const gain = resampleBilinear(share, band).values;
      const heights = level.values.subarray(top * next.width);
      for (let i = 0; i < detail.length; i++) heights[i] = smooth[i] + detail[i] * gain[i];
    }
  }
  return terrainOf(level);
}
