import { type Recipe, usesRivers } from '../recipe/recipe.ts';
import { checkSingleSize } from '../recipe/sizes.ts';
import { type BaseLevel, baseLevel } from './base-level.ts';
import { addFineDetail, LAST_ERODED_CELLS } from './erosion/fine-detail.ts';
import { riversFirst } from './erosion/rivers/generated.ts';
import { erodedPyramid } from './erosion/uplift/eroded-pyramid.ts';
import { crop, type Grid, type Region, wholeMap } from './grid.ts';
import { plainPyramid } from './plain-pyramid.ts';
import { StageCache } from './stage-cache.ts';
import { beforeEarthworks, withEarthworks } from './strokes/settle.ts';
import { type Build, finishedWith, type Hydrology, type Step, type Terrain, within } from './terrain.ts';

/** The share of the time that erosion takes when finer levels follow it. */
const EROSION_SHARE = 0.85;

/** The last eroded level. Finer ones read its heights and its water, and need no other layer. */
export interface Eroded {
  readonly terrain: Terrain;
  readonly water: Grid;
}

/** The part of the work that needs the whole map at once: erosion, if the recipe has any. */
export function* erode(recipe: Recipe, cache = new StageCache()): Generator<Step, Eroded | undefined> {
  if (recipe.erosion === 0) return undefined;
  const cells = Math.min(recipe.size - 1, LAST_ERODED_CELLS);
  cache.restOn();
  const eroding = beforeEarthworks(recipe);
  const erosion = usesRivers(recipe)
    ? riversFirst(eroding, cells, cache)
    : erodedPyramid(eroding, baseLevel(recipe), cells);
  const terrain = yield* finishedWith(erosion, (land) => withEarthworks(land, recipe));
  return { terrain, water: (terrain.hydrology as Hydrology).water };
}

/** The rest of the work, for any region. Only the whole map can have previews. */
export function* buildRegion(
  recipe: Recipe,
  base: () => BaseLevel,
  eroded: Eroded | undefined,
  region: Region,
  previews: boolean,
): Build {
  if (!eroded) return yield* plainPyramid(recipe, base(), region, previews);
  const { terrain, water } = eroded;
  if (region.cells > terrain.heights.cells) return yield* addFineDetail(terrain, water, recipe, base(), region);
  return region.width * region.height === terrain.heights.values.length
    ? terrain
    : { ...terrain, heights: crop(terrain.heights, region) };
}

/** Builds the recipe's map, or a region of it, in steps. Without previews a large map takes less time and memory. */
export function* buildTerrain(
  recipe: Recipe,
  region: Region = wholeMap(recipe.size - 1),
  previews = true,
  cache?: StageCache,
): Build {
  checkSingleSize(Math.max(region.width, region.height));
  const erosionShare = recipe.erosion === 0 ? 0 : region.cells > LAST_ERODED_CELLS ? EROSION_SHARE : 1;
  const eroded = yield* within(erode(recipe, cache), 0, erosionShare);
  return yield* within(
    buildRegion(recipe, () => baseLevel(recipe), eroded, region, previews),
    erosionShare,
    1,
  );
}
