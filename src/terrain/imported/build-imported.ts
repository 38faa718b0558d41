import type { Recipe } from '../../recipe/recipe.ts';
import { MAX_SINGLE_SIZE, mostDetail } from '../../recipe/sizes.ts';
import { blur } from '../blur.ts';
import { riversOnFile } from '../erosion/rivers/imported.ts';
import { erodeImported } from '../erosion/uplift/erode-imported.ts';
import { fitScaling, rescale } from '../fit.ts';
import { gridOf, rangeOf } from '../grid.ts';
import type { Heightfield } from '../heightfield.ts';
import { shapeProfile } from '../landforms/profile.ts';
import { StageCache } from '../stage-cache.ts';
import { type Build, type Terrain, within } from '../terrain.ts';
import { addDetail } from './add-detail.ts';
import { cropped } from './crop.ts';

/** Erosion needs a sample inside the edges. */
const SMALLEST_ERODED = 3;

function scaled(field: Heightfield, recipe: Recipe): Terrain {
  const { width, height, spacingX, spacingY } = field;
  const heights = gridOf({ cells: Math.max(width, height) - 1, x: 0, y: 0, width, height }, field.heights.slice());
  if (recipe.scale === 'native') return { heights, spacingX, spacingY };
  const stretch = recipe.extent / (spacingX * (width - 1));
  if (recipe.scale === 'fit') rescale(heights, fitScaling(heights, recipe));
  return { heights, spacingX: spacingX * stretch, spacingY: spacingY * stretch };
}

/** Applies a recipe's scale, crop, detail, landforms, blur and erosion to land from a file. */
export function* buildImported(field: Heightfield, options: Recipe, cache = new StageCache()): Build {
  const recipe = { ...options, wrap: false };
  const most = mostDetail(field, recipe, MAX_SINGLE_SIZE);
  if (recipe.detail > most) {
    throw new RangeError(
      `detail cannot be “${recipe.detail}” for this file: above ${most}, a side would pass ${MAX_SINGLE_SIZE} samples.`,
    );
  }
  let { heights, spacingX, spacingY } = scaled(field, recipe);
  if (recipe.crop < 1 || recipe.cropHeight > 0) heights = cropped(heights, recipe);
  for (let level = 0; level < recipe.detail; level++) {
    [heights, spacingX, spacingY] = [addDetail(heights, recipe), spacingX / 2, spacingY / 2];
    yield { progress: (0.2 * level) / recipe.detail };
  }
  const { min: bottom, max: summit } = rangeOf(heights.values);
  const shore = bottom < 0 && summit > 0 ? 0 : bottom;
  const sides = [heights.width, heights.height];
  if (recipe.erosion > 0 && summit > shore && Math.min(...sides) >= SMALLEST_ERODED) {
    const base = { extent: spacingX * heights.cells, bottom, shore, summit };
    const land = { heights, spacingX, spacingY };
    // A file is fitted and given its detail before it is eroded.
    cache.restOn(field, recipe.relief, recipe.altitude, recipe.roughness);
    const erosion =
      recipe.erosionModel === 'rivers' ? riversOnFile(land, recipe, base, cache) : erodeImported(land, recipe, base);
    return yield* within(erosion, 0.2, 1);
  }
  shapeProfile(heights.values, recipe, shore, summit);
  return { heights: blur(heights, heights, recipe), spacingX, spacingY };
}
