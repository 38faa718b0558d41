import { type Crop, cropWindow } from '../../../recipe/crop-window.ts';
import type { Recipe } from '../../../recipe/recipe.ts';
import type { Heightfield, Place } from '../../heightfield.ts';
import { mix } from '../../math/exact-math.ts';
import { crop, type Grid, gridOf } from '../../raster/grid.ts';

/** A copy of the part that the recipe keeps. */
export function cropFile(map: Grid, recipe: Crop): Grid {
  if (recipe.crop === 1 && recipe.cropHeight === 0) return gridOf(map, map.values.slice());
  const { width, height, values } = crop(map, { ...cropWindow(map, recipe), cells: map.cells });
  return gridOf({ cells: Math.max(width, height) - 1, x: 0, y: 0, width, height }, values);
}

export type Footprint = Pick<Heightfield, 'width' | 'height' | 'spacingX' | 'spacingY' | 'place'>;

/** Where the land that the recipe keeps lies on Earth. Fitted land has another size, and so lies nowhere. */
export function placeAfter(file: Footprint, recipe: Recipe): Place | undefined {
  const { place } = file;
  if (!place || recipe.scale !== 'native') return undefined;
  const { x, y, width, height } = cropWindow(file, recipe);
  const [west, east] = [x, x + width - 1].map((column) => mix(place.west, place.east, column / (file.width - 1)));
  const [north, south] = [y, y + height - 1].map((row) => mix(place.north, place.south, row / (file.height - 1)));
  return { ...place, west, east, north, south };
}
