import { cropsGeneratedLand, generatedWindow } from '../../recipe/crop-window.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { type ErodedMap, erodeWholeMap, FINE_BASE_CELLS } from '../../terrain/pipeline.ts';
import { type Region, wholeMap } from '../../terrain/raster/grid.ts';
import { runToEnd } from '../../terrain/stages/work.ts';

/** The window of its map that a recipe's land is. */
export function regionOf(recipe: Recipe): Region {
  return cropsGeneratedLand(recipe) ? generatedWindow(recipe) : wholeMap(recipe.size - 1);
}

/** What finely eroded land was made from. A heightfield does not keep that, so it is eroded again. */
export function erodedMapOf({ recipe, whole }: Heightfield): ErodedMap | undefined {
  if (!recipe || !whole) return undefined;
  const { cells } = regionOf(recipe);
  return cells > FINE_BASE_CELLS ? runToEnd(erodeWholeMap({ ...recipe, size: cells + 1 })) : undefined;
}
