import type { Recipe } from '../recipe/recipe.ts';
import { baseLevel } from './base-level.ts';
import { erodedPyramid } from './erosion/eroded-pyramid.ts';
import { addFineDetail, LAST_ERODED_CELLS } from './erosion/fine-detail.ts';
import { crop, type Region, wholeMap } from './grid.ts';
import { plainPyramid } from './plain-pyramid.ts';
import type { Build, Terrain } from './terrain.ts';

/** The share of the time that erosion takes when finer levels follow it. */
const EROSION_SHARE = 0.85;

function* within(build: Build, from: number, to: number): Build {
  for (let step = build.next(); ; step = build.next()) {
    if (step.done) return step.value;
    yield { ...step.value, progress: from + (to - from) * step.value.progress };
  }
}

/** Builds the recipe's map, or a region of it, in steps. Previews exist only for the whole map. */
export function* buildTerrain(recipe: Recipe, region: Region = wholeMap(recipe.size - 1)): Build {
  const base = baseLevel(recipe);
  if (recipe.erosion === 0) return yield* plainPyramid(recipe, base, region);
  if (region.cells > LAST_ERODED_CELLS) {
    const eroded = yield* within(erodedPyramid(recipe, base, LAST_ERODED_CELLS), 0, EROSION_SHARE);
    return yield* within(addFineDetail(eroded, recipe, base, region), EROSION_SHARE, 1);
  }
  const eroded = yield* erodedPyramid(recipe, base, region.cells);
  const whole = region.width * region.height === eroded.heights.values.length;
  return whole ? eroded : { ...eroded, heights: crop(eroded.heights, region) };
}

export function runToEnd(build: Build): Terrain {
  for (let step = build.next(); ; step = build.next()) if (step.done) return step.value;
}
