import { type Recipe, wraps } from '../../recipe/recipe.ts';
import type { BaseLevel } from '../base-level.ts';
import { clamp } from '../exact-math.ts';
import { APRON, crop, extend, fillGrid, type Grid, gridOf, type Region, wholeMap } from '../grid.ts';
import { regionsUpTo } from '../plain-pyramid.ts';
import { parentRegion, refine } from '../refine.ts';
import { resample } from '../resample.ts';
import type { Build, Hydrology, Terrain } from '../terrain.ts';

/** Erosion ends on this level. */
export const LAST_ERODED_CELLS = 2048;

/** The share of the generator's detail that each sample can take: none on water, and little on gentle ground. */
function ruggednessOf(heights: Grid, { water }: Hydrology, relief: number): Grid {
  const { cells, values, width } = heights;
  return fillGrid(water, (x, y, i) => {
    const at = (y + APRON) * width + x + APRON;
    const drop = Math.abs(values[at + 1] - values[at - 1]) + Math.abs(values[at + width] - values[at - width]);
    return water.values[i] > 0 ? 0 : clamp((drop * cells) / (8 * relief), 0, 0.7);
  });
}

/** Refines an eroded map to any region of a finer level. This is local work, so regions agree wherever they meet. */
export function* addFineDetail(eroded: Terrain, recipe: Recipe, base: BaseLevel, region: Region): Build {
  const withApron = (map: Grid): Grid => extend(map, wholeMap(map.cells, APRON), wraps(recipe));
  let level = withApron(eroded.heights);
  const ruggedness = withApron(ruggednessOf(level, eroded.hydrology as Hydrology, base.summit - base.bottom));
  for (const next of regionsUpTo(region, LAST_ERODED_CELLS)) {
    const coarse = level;
    const finish = (): Terrain => ({ ...eroded, heights: crop(coarse, wholeMap(coarse.cells)) });
    yield { progress: coarse.cells / region.cells, preview: { cells: coarse.cells, finish } };
    level = refine(coarse, next);
    const detail = base.source.refine(gridOf(parentRegion(next)), next, base.scaling.gain).values;
    const gain = resample(ruggedness, next).values;
    for (let i = 0; i < detail.length; i++) level.values[i] += detail[i] * gain[i];
  }
  return { ...eroded, heights: level };
}
