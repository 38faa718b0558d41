import { type Recipe, resolveRecipe } from '../../recipe/recipe.ts';
import type { Stroke } from '../../recipe/strokes/stroke.ts';
import type { Store } from '../../viewer/store.ts';
import { withinSizeLimit } from '../panel/dependent-changes.ts';

/** Open sea with the present map's Extent, Relief and Size, if that is generated and in metres. An atlas stays an atlas. */
export function blankRecipe(store: Store, strokes: readonly Stroke[]): Recipe {
  const { extent, relief, size, scale, style, colormap, stops } = store.recipe;
  const look = style === 'atlas' && { style, colormap, stops };
  const blank = resolveRecipe({ preset: 'blank', strokes, ...look });
  return store.file || scale !== 'fit' ? withinSizeLimit(blank, store) : { ...blank, extent, relief, size };
}
