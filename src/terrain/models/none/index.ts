// No erosion: the source's own heights, with the profile's curves and the blur.

import type { Recipe } from '../../../recipe/recipe.ts';
import { remapProfile } from '../../landforms/profile.ts';
import type { FileHeights, FractalInput, Model } from '../../model.ts';
import { BASE_CELLS, crop, type Grid, gridOf, type Region, wholeMap } from '../../raster/grid.ts';
import { acrossSeam, blur, blurInput } from '../../raster/plasma-blur.ts';
import { parentRegion, regionsUpTo } from '../../raster/refine.ts';
import { rescale } from '../../raster/scaling.ts';
import type { StageCache } from '../../stages/stage.ts';
import { type Checkpoint, inOneStep, runToEnd, type Work } from '../../stages/work.ts';
import { spacingOf, type Terrain } from '../../terrain.ts';

/** Above the base level, only the samples that the region depends on are computed. */
function* fromFractal({ base: baseLevel, region, previews }: FractalInput, recipe: Recipe): Work<Terrain> {
  const { grid: baseGrid, generator, scaling, extent, shore, summit, round } = baseLevel();

  function remap(grid: Grid): Grid {
    remapProfile(grid.values, recipe, shore, summit);
    if (round) for (let i = 0; i < grid.values.length; i++) grid.values[i] = round(grid.values[i]);
    return grid;
  }

  function previewOf(coarse: Grid, cells: number): Checkpoint {
    const finish = (): Terrain => ({ heights: remap(crop(coarse, wholeMap(cells))), ...spacingOf(extent, cells) });
    return { progress: cells / region.cells, preview: { cells, finish } };
  }

  function* refineTo(target: Region, withPreviews: boolean): Work<Grid> {
    const regions = regionsUpTo(target, BASE_CELLS);
    let level = rescale(crop(baseGrid, regions.length > 0 ? parentRegion(regions[0]) : target), scaling);
    // The base level is ready by now, but the land cover of a coarser copy is quicker to compute.
    if (withPreviews && regions.length > 0) yield previewOf(level, BASE_CELLS / 4);
    if (!withPreviews && generator.refineThrough && regions.length > 0)
      level = generator.refineThrough(level, regions, scaling.gain);
    for (const next of regions.filter(({ cells }) => cells > level.cells)) {
      yield previewOf(level, level.cells);
      level = generator.refine(level, next, scaling.gain);
    }
    return level;
  }

  const input = recipe.blur > 0 ? blurInput(region, recipe) : region;
  const inside =
    Math.min(input.x, input.y) >= 0 && Math.max(input.x + input.width, input.y + input.height) <= input.cells + 1;
  const level = inside
    ? yield* refineTo(input, previews)
    : acrossSeam(input, (piece) => runToEnd(refineTo(piece, false)));
  return { heights: blur(remap(level), region, recipe, round), ...spacingOf(extent, region.cells) };
}

function fromFile({ grid, shore, summit, spacingFor }: FileHeights, recipe: Recipe, cache: StageCache): Work<Terrain> {
  return inOneStep(() => {
    const heights = gridOf(grid, cache.writable(grid.values));
    remapProfile(heights.values, recipe, shore, summit);
    return { heights: blur(heights, heights, recipe), ...spacingFor(recipe) };
  });
}

export const none: Model = { fromFractal, fromFile };
