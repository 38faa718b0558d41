import { MathUtils } from 'three';
import { PARAMETERS } from '../../recipe/parameters.ts';
import { type Recipe, resolveRecipe } from '../../recipe/recipe.ts';
import type { Stroke } from '../../recipe/strokes/stroke.ts';
import type { Store } from '../../viewer/store.ts';
import { withinSizeLimit } from '../panel/dependent-changes.ts';

/** Open sea of the present map's Extent and Size, if that is generated and in metres. An atlas stays an atlas. */
export function blankRecipe(store: Store, strokes: readonly Stroke[]): Recipe {
  const { extent, size, scale, style, colormap, stops } = store.recipe;
  const look = style === 'atlas' && { style, colormap, stops };
  const blank = withinSizeLimit(resolveRecipe({ preset: 'blank', strokes, ...look }), store);
  if (store.file || scale === 'native') return blank;
  // Slopes stay as steep as the preset's. But a wider map gets no taller, or a continent's hills would top the Himalayas.
  const relief = MathUtils.clamp(
    Math.round((blank.relief * extent) / blank.extent),
    PARAMETERS.relief.min,
    blank.relief,
  );
  return { ...blank, extent, size, relief };
}
