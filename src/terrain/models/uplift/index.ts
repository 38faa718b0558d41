// Stream-power erosion under uplift, level by level. Links rely on every bit of it, so it gets no new features.
// Within it, the map is 1 wide and its summit is at 1.

import { MODELS } from '../../../recipe/models.ts';
import type { Model } from '../../model.ts';
import { gridOf } from '../../raster/grid.ts';
import { Stage, type StageCache } from '../../stages/stage.ts';
import type { Terrain } from '../../terrain.ts';
import { erodeFile } from './from-file.ts';
import { erodeFractal } from './from-fractal.ts';

const FRACTAL_EROSION = new Stage(MODELS.uplift.stages.erosion, erodeFractal);
const FILE_EROSION = new Stage(MODELS.uplift.stages.erosion, erodeFile);

function withOwnHeights(kept: Terrain, cache: StageCache): Terrain {
  return { ...kept, heights: gridOf(kept.heights, cache.writable(kept.heights.values)) };
}

export const uplift: Model = {
  *fromFractal({ base }, recipe, cache) {
    return withOwnHeights(yield* FRACTAL_EROSION.run(cache, recipe, base()), cache);
  },
  *fromFile(file, recipe, cache) {
    const { spacingX, spacingY } = file.spacingFor(recipe);
    return withOwnHeights(yield* FILE_EROSION.run(cache, recipe, file, spacingX, spacingY), cache);
  },
};
