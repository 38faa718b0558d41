import { type ColormapName, colormapOf, formatStops } from '../../recipe/colormaps.ts';
import type { ParameterName } from '../../recipe/parameters.ts';
import { DEFAULT_RECIPE, type Recipe } from '../../recipe/recipe.ts';
import { switchCamera } from '../camera/moves.ts';

/** The colormap that each style was last seen with, starting from the one that suits it. */
const colormapByStyle: Record<Recipe['style'], ColormapName> = {
  natural: 'alpine',
  atlas: 'cartographic',
  plot: 'terrain',
  slope: 'copper',
};

/** Choices that say more about the user's needs than about the style. */
const KEPT_COLORMAPS: readonly ColormapName[] = ['custom', 'grey', 'colour-blind'];

/** The change that a control makes, with what a user would expect to follow from it. */
export function changeFor(recipe: Recipe, name: ParameterName, value: unknown): Partial<Recipe> {
  if (name === 'camera') return switchCamera(recipe, value as Recipe['camera']);
  if (name === 'colormap' && value === 'custom' && recipe.stops === DEFAULT_RECIPE.stops) {
    return { colormap: value, stops: formatStops(colormapOf(recipe).stops) };
  }
  if (name === 'style' && !KEPT_COLORMAPS.includes(recipe.colormap)) {
    const style = value as Recipe['style'];
    colormapByStyle[recipe.style] = recipe.colormap;
    return { style, colormap: colormapByStyle[style] };
  }
  return { [name]: value };
}
