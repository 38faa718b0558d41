import { MathUtils } from 'three';
import { PARAMETERS } from '../../recipe/parameters.ts';
import { type Recipe, resolveRecipe } from '../../recipe/recipe.ts';
import type { Stroke } from '../../recipe/strokes/stroke.ts';
import type { Store } from '../../viewer/store.ts';
import { withinSizeLimit } from '../panel/dependent-changes.ts';

/** Open sea as wide as the present map, if that has a width in metres. Its slopes stay as steep as the preset's. */
export function blankRecipe(store: Store, strokes: readonly Stroke[]): Recipe {
  const blank = withinSizeLimit(resolveRecipe({ preset: 'blank', strokes }), store);
  if (store.file || store.recipe.scale === 'native') return blank;
  const { extent } = store.recipe;
  // A wider map gets no taller, or a continent's hills would be higher than the Himalayas.
  const relief = MathUtils.clamp(
    Math.round((blank.relief * extent) / blank.extent),
    PARAMETERS.relief.min,
    blank.relief,
  );
  return { ...blank, extent, relief };
}
