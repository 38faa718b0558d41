import type { Recipe } from '../recipe/recipe.ts';
import { checkSingleSize } from '../recipe/sizes.ts';
import { type BaseLevel, baseLevel } from './base-level.ts';
import { erodedPyramid } from './erosion/eroded-pyramid.ts';
import { addFineDetail, LAST_ERODED_CELLS } from './erosion/fine-detail.ts';
import { crop, type Grid, gridOf, type Region, wholeMap } from './grid.ts';
import { plainPyramid } from './plain-pyramid.ts';
import { type Build, type Hydrology, runToEnd, type Step, type Terrain, within } from './terrain.ts';

/** The share of the time that erosion takes when finer levels follow it. */
const EROSION_SHARE = 0.85;
const BAND_ROWS = 128;

/** The last eroded level. Finer ones read its heights and its water, and need no other layer. */
export interface Eroded {
  readonly terrain: Terrain;
  readonly water: Grid;
}

/** The part of the work that needs the whole map at once: erosion, if the recipe has any. */
export function* erode(recipe: Recipe, base: BaseLevel): Generator<Step, Eroded | undefined> {
  if (recipe.erosion === 0) return undefined;
  const terrain = yield* erodedPyramid(recipe, base, Math.min(recipe.size - 1, LAST_ERODED_CELLS));
  return { terrain, water: (terrain.hydrology as Hydrology).water };
}

/** The rest of the work, for any region. Previews can be finished only if the region is the whole map. */
export function* buildRegion(recipe: Recipe, base: BaseLevel, eroded: Eroded | undefined, region: Region): Build {
  if (!eroded) return yield* plainPyramid(recipe, base, region);
  const { terrain, water } = eroded;
  if (region.cells > terrain.heights.cells) return yield* addFineDetail(terrain, water, recipe, base, region);
  return region.width * region.height === terrain.heights.values.length
    ? terrain
    : { ...terrain, heights: crop(terrain.heights, region) };
}

/** The same bytes as `buildRegion`, without previews. Each band's coarser levels reuse the memory of the band before. */
function* buildInBands(recipe: Recipe, base: BaseLevel, eroded: Eroded | undefined, region: Region): Build {
  const heights = gridOf(region);
  for (let row = 0; ; row += BAND_ROWS) {
    const last = row + BAND_ROWS + 1 >= region.height;
    const band = runToEnd(
      buildRegion(recipe, base, eroded, {
        ...region,
        y: region.y + row,
        height: last ? region.height - row : BAND_ROWS,
      }),
    );
    heights.values.set(band.heights.values, row * region.width);
    if (last) return { ...band, heights };
    yield { progress: row / region.height };
  }
}

/** Builds the recipe's map, or a region of it, in steps. Without previews a large map takes less time and memory. */
export function* buildTerrain(recipe: Recipe, region: Region = wholeMap(recipe.size - 1), previews = true): Build {
  checkSingleSize(Math.max(region.width, region.height));
  const base = baseLevel(recipe);
  const large = region.cells > LAST_ERODED_CELLS;
  const erosionShare = recipe.erosion === 0 ? 0 : large ? EROSION_SHARE : 1;
  const eroded = yield* within(erode(recipe, base), 0, erosionShare);
  // Classic works out whole levels, and a wrapping blur reads the whole map, for any band.
  const banded = large && !previews && recipe.generator !== 'classic' && recipe.blur === 0;
  return yield* within((banded ? buildInBands : buildRegion)(recipe, base, eroded, region), erosionShare, 1);
}
