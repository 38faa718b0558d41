import type { Recipe } from '../../recipe/recipe.ts';
import { croppedSide } from '../../recipe/sizes.ts';
import { clamp, mix } from '../exact-math.ts';
import { crop, type Grid, gridOf, type Region } from '../grid.ts';
import type { Heightfield, Place } from '../heightfield.ts';

/** The samples of a file that the recipe keeps. Near an edge the window stops there, and keeps its size. */
function windowOf(whole: Pick<Region, 'width' | 'height'>, recipe: Recipe): Omit<Region, 'cells'> {
  const [width, height] = [whole.width, whole.height].map((samples) => croppedSide(samples, recipe.crop));
  const first = (middle: number, samples: number, kept: number): number =>
    clamp(Math.floor(middle * (samples - 1) - (kept - 1) / 2 + 0.5), 0, samples - kept);
  return {
    x: first(recipe.cropEast, whole.width, width),
    y: first(1 - recipe.cropNorth, whole.height, height),
    width,
    height,
  };
}

export function cropped(map: Grid, recipe: Recipe): Grid {
  const { width, height, values } = crop(map, { ...windowOf(map, recipe), cells: map.cells });
  return gridOf({ cells: Math.max(width, height) - 1, x: 0, y: 0, width, height }, values);
}

/** Where the land that the recipe keeps lies on Earth. Fitted land has another size, and so lies nowhere. */
export function placeAfter(file: Heightfield, recipe: Recipe): Place | undefined {
  const { place } = file;
  if (!place || recipe.scale !== 'native') return undefined;
  const { x, y, width, height } = windowOf(file, recipe);
  const [west, east] = [x, x + width - 1].map((column) => mix(place.west, place.east, column / (file.width - 1)));
  const [north, south] = [y, y + height - 1].map((row) => mix(place.north, place.south, row / (file.height - 1)));
  return { ...place, west, east, north, south };
}
