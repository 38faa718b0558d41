import { wholeNumber } from '../recipe/kinds.ts';
import { describeWrongValue, type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import { coverLayersOf } from '../scenery/cover.ts';
import { topographyOf } from '../scenery/topography.ts';
import { checkShape } from '../terrain/check-shape.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { composeViews, type FoundView } from './compose-views.ts';

export type { FoundView };

export interface FindViewsOptions {
  /** The most views to give. The default is 5. */
  readonly count?: number;
  /** The parameters that the land will be shown with, where they are not those of its recipe. */
  readonly look?: RecipeOptions;
}

const COUNT = wholeNumber(5, 1, 1000);

/**
 * Composes pictures of the land: the camera, light and weather of each, best first. Land with little to see gives fewer,
 * and open sea gives none. The method may improve, so keep the parameters of a view that you like.
 * @throws RangeError naming an option that is out of range.
 * @example
 * const land = generate({ preset: 'alps', seed: 7 });
 * const [best] = findViews(land, { count: 1 });
 * createViewer(element, { ...land.recipe, ...best });
 */
export function findViews(field: Heightfield, { count = COUNT.default, look }: FindViewsOptions = {}): FoundView[] {
  checkShape(field);
  if (COUNT.read(count) === undefined) throw new RangeError(describeWrongValue('count', count, COUNT));
  const topography = topographyOf(field, coverLayersOf(field));
  return composeViews(topography, resolveRecipe({ ...field.recipe, ...look }), count).map(
    ({ parameters }) => parameters,
  );
}
