// Domain warping of the fractal.
import type { RecipePart } from '../../recipe/recipe.ts';
import type { FractalGenerator } from '../generators/generator.ts';
import type { NoiseParameters } from '../generators/index.ts';
import { fractalFor } from '../generators/index.ts';
import { noiseField } from '../generators/noise.ts';
import { clamp } from '../math/exact-math.ts';
import { sampleBicubic } from '../raster/bicubic.ts';
import { APRON, BASE_CELLS, fillGrid, type Grid, wholeMap } from '../raster/grid.ts';

/** Samples that a field value of 1 moves the land, at full warp on a map with one feature. */
const STRENGTH = 44;
const FIELD_LIMIT = 1.5;
const FIELD_ROUGHNESS = 0.4;

/** The generator's base level with its apron, each sample read from a smoothly shifted position. */
export function warpedBase(
  generator: FractalGenerator,
  recipe: NoiseParameters & RecipePart<'warp' | 'features'>,
): Grid {
  const region = wholeMap(BASE_CELLS, APRON);
  if (recipe.warp === 0) return generator.base(region);
  const strength = (STRENGTH * recipe.warp) / Math.sqrt(recipe.features);
  const land = generator.base(wholeMap(BASE_CELLS, APRON + Math.floor(strength * FIELD_LIMIT) + 3));
  const [east, south] = ['warp east', 'warp south'].map(
    (purpose) =>
      noiseField(fractalFor(recipe, purpose, 2 * Math.sqrt(recipe.features), FIELD_ROUGHNESS), region).values,
  );
  const shift = (field: number): number => strength * clamp(field, -FIELD_LIMIT, FIELD_LIMIT);
  return fillGrid(region, (x, y, i) => sampleBicubic(land, x, y, shift(east[i]), shift(south[i])));
}
