import { type Recipe, wraps } from '../../recipe/recipe.ts';
import type { BaseLevel } from '../base-level.ts';
import { clamp } from '../exact-math.ts';
import { crop, extend, type Grid, gridOf, grown, type Region, wholeMap } from '../grid.ts';
import { regionsUpTo } from '../plain-pyramid.ts';
import { parentRegion, refine } from '../refine.ts';
import { resample } from '../resample.ts';
import { stepsAround } from '../ruggedness.ts';
import { type Build, spacingOf, type Terrain } from '../terrain.ts';

/** Erosion ends on this level. */
export const LAST_ERODED_CELLS = 2048;

/** Refines an eroded map to any region of a finer level. This is local work, so regions agree wherever they meet. */
export function* addFineDetail(
  eroded: Terrain,
  waterDepth: Grid,
  recipe: Recipe,
  base: BaseLevel,
  region: Region,
): Build {
  const regions = regionsUpTo(region, LAST_ERODED_CELLS);
  const start = parentRegion(regions[0]);
  let level = extend(eroded.heights, grown(start, 1), wraps(recipe));
  const water = extend(waterDepth, start, wraps(recipe)).values;
  // The share of the generator's detail that each sample takes: none on water, and little on gentle ground.
  const share = stepsAround(level, start);
  const sharePerStep = LAST_ERODED_CELLS / (2 * (base.summit - base.bottom));
  for (let i = 0; i < water.length; i++)
    share.values[i] = water[i] > 0 ? 0 : clamp(share.values[i] * sharePerStep, 0, 0.7);

  const terrainOf = (heights: Grid): Terrain => ({ ...eroded, heights, ...spacingOf(base.extent, heights.cells) });
  for (const next of regions) {
    const coarse = level;
    const finish = (): Terrain => terrainOf(crop(coarse, wholeMap(coarse.cells)));
    yield { progress: coarse.cells / region.cells, preview: { cells: coarse.cells, finish } };
    level = refine(coarse, next);
    const detail = base.source.refine(gridOf(parentRegion(next)), next, base.scaling.gain).values;
    const gain = resample(share, next).values;
    for (let i = 0; i < detail.length; i++) level.values[i] += detail[i] * gain[i];
  }
  return terrainOf(level);
}
