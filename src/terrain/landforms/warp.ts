import type { Recipe } from '../../recipe/recipe.ts';
import { clamp } from '../exact-math.ts';
import { noiseField } from '../generators/diamond-square.ts';
import { fractalFor } from '../generators/index.ts';
import type { Source } from '../generators/source.ts';
import { APRON, BASE_CELLS, fillGrid, type Grid, wholeMap } from '../grid.ts';
import { sampleCubic } from '../resample.ts';

/** Samples that a field value of 1 moves the land, at full warp on a map with one feature. */
const STRENGTH = 44;
const FIELD_LIMIT = 1.5;
const FIELD_ROUGHNESS = 0.4;

/** The source's base level with its apron, each sample read from a smoothly shifted position. */
export function warpedBase(source: Source, recipe: Recipe): Grid {
  const region = wholeMap(BASE_CELLS, APRON);
  if (recipe.warp === 0) return source.base(region);
  const strength = (STRENGTH * recipe.warp) / Math.sqrt(recipe.features);
  const land = source.base(wholeMap(BASE_CELLS, APRON + Math.floor(strength * FIELD_LIMIT) + 3));
  const [east, south] = ['warp east', 'warp south'].map(
    (purpose) =>
      noiseField(fractalFor(recipe, purpose, 2 * Math.sqrt(recipe.features), FIELD_ROUGHNESS), region).values,
  );
  const shift = (field: number): number => strength * clamp(field, -FIELD_LIMIT, FIELD_LIMIT);
  return fillGrid(region, (x, y, i) => sampleCubic(land, x, y, shift(east[i]), shift(south[i])));
}
