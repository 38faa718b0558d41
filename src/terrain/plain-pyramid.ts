import type { Recipe } from '../recipe/recipe.ts';
import type { BaseLevel } from './base-level.ts';
import { acrossSeam, blur, blurInput } from './blur.ts';
import { rescale } from './fit.ts';
import { BASE_CELLS, crop, type Grid, type Region, wholeMap } from './grid.ts';
import { shapeProfile } from './landforms/profile.ts';
import { parentRegion } from './refine.ts';
import { drawnOn } from './strokes/on-plain.ts';
import { type Build, runToEnd, type Step, spacingOf, type Terrain } from './terrain.ts';

/** The regions to compute, coarse to fine, to reach `target` from the level with `cells`. */
export function regionsUpTo(target: Region, cells: number): Region[] {
  return target.cells > cells ? [...regionsUpTo(parentRegion(target), cells), target] : [];
}

/** Builds a region of a map without erosion. Above the base level, only the samples that it depends on are computed. */
export function* plainPyramid(recipe: Recipe, plain: BaseLevel, region: Region, previews: boolean): Build {
  const { base, finish: draw } = drawnOn(plain, recipe);
  const { source, scaling, extent, round } = base;

  function shape(grid: Grid): Grid {
    shapeProfile(grid.values, recipe, base.shore, base.summit);
    if (round) for (let i = 0; i < grid.values.length; i++) grid.values[i] = round(grid.values[i]);
    return grid;
  }

  function* refined(target: Region, withPreviews: boolean): Generator<Step, Grid> {
    const regions = regionsUpTo(target, BASE_CELLS);
    let level = rescale(crop(base.grid, regions.length > 0 ? parentRegion(regions[0]) : target), scaling);
    // The base level is ready by now, but a coarser copy is quicker to dress for the screen.
    if (withPreviews && regions.length > 0) yield previewOf(level, BASE_CELLS / 4);
    if (!withPreviews && source.refineThrough && regions.length > 0)
      level = source.refineThrough(level, regions, scaling.gain);
    for (const next of regions.filter(({ cells }) => cells > level.cells)) {
      yield previewOf(level, level.cells);
      level = source.refine(level, next, scaling.gain);
    }
    return level;
  }

  function previewOf(coarse: Grid, cells: number): Step {
    const finish = (): Terrain => ({ ...draw(shape(crop(coarse, wholeMap(cells)))), ...spacingOf(extent, cells) });
    return { progress: cells / region.cells, preview: { cells, finish } };
  }

  const input = recipe.blur > 0 ? blurInput(region, recipe) : region;
  const inside =
    Math.min(input.x, input.y) >= 0 && Math.max(input.x + input.width, input.y + input.height) <= input.cells + 1;
  const level = inside
    ? yield* refined(input, previews)
    : acrossSeam(input, (piece) => runToEnd(refined(piece, false)));
  return { ...draw(blur(shape(level), region, recipe, round)), ...spacingOf(extent, region.cells) };
}
