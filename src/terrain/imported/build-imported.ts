import { type Recipe, usesRivers } from '../../recipe/recipe.ts';
import { MAX_SINGLE_SIZE, mostDetail } from '../../recipe/sizes.ts';
import { frameOf, strokesInFrame } from '../../recipe/strokes/file-frame.ts';
import { isSketch } from '../../recipe/strokes/stroke.ts';
import { strokesText } from '../../recipe/strokes/text.ts';
import type { Proportions } from '../base-level.ts';
import { blur } from '../blur.ts';
import { riversOnFile } from '../erosion/rivers/imported.ts';
import { erodeImported } from '../erosion/uplift/erode-imported.ts';
import { fitScaling, rescale } from '../fit.ts';
import { gridOf, rangeOf } from '../grid.ts';
import type { Heightfield } from '../heightfield.ts';
import { shapeProfile } from '../landforms/profile.ts';
import { StageCache } from '../stage-cache.ts';
import { finishOnFile, sketchOnFile } from '../strokes/on-files.ts';
import { beforeEarthworks, withEarthworks } from '../strokes/settle.ts';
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

function proportionsOf({ heights, spacingX }: Terrain): Proportions {
  const { min: bottom, max: summit } = rangeOf(heights.values);
  return { extent: spacingX * heights.cells, bottom, shore: bottom < 0 && summit > 0 ? 0 : bottom, summit };
}

/** Applies a recipe's scale, crop, detail, strokes, landforms, blur and erosion to land from a file. */
export function* buildImported(field: Heightfield, options: Recipe, cache = new StageCache()): Build {
  const recipe = { ...options, wrap: false, strokes: strokesInFrame(options.strokes, frameOf(field, options)) };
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
  const land = { heights, spacingX, spacingY };
  const unsketched = proportionsOf(land);
  const sketch = sketchOnFile(land, recipe, unsketched);
  const base = sketch ? proportionsOf(land) : unsketched;
  if (recipe.erosion > 0 && base.summit > base.shore && Math.min(heights.width, heights.height) >= SMALLEST_ERODED) {
    // A file is fitted, given its detail and sketched on before it is eroded.
    cache.restOn(
      field,
      recipe.relief,
      recipe.altitude,
      recipe.roughness,
      strokesText(options.strokes.filter(isSketch)),
    );
    const erosion = usesRivers(recipe)
      ? riversOnFile(land, beforeEarthworks(recipe), base, cache, sketch?.lakes)
      : erodeImported(land, beforeEarthworks(recipe), base);
    return withEarthworks(yield* within(erosion, 0.2, 1), recipe);
  }
  shapeProfile(heights.values, recipe, base.shore, base.summit);
  return finishOnFile({ ...land, heights: blur(heights, heights, recipe) }, recipe, sketch);
}
