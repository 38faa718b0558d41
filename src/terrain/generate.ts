import { type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import { buildTerrain, runToEnd } from './build.ts';
import type { Grid } from './grid.ts';
import type { Heightfield } from './heightfield.ts';
import { resample } from './resample.ts';
import type { Terrain } from './terrain.ts';

export function toHeightfield({ heights, extent, hydrology }: Terrain): Heightfield {
  const { width, height, cells, values } = heights;
  const field = { width, height, heights: values, spacingX: extent / cells, spacingY: extent / cells };
  if (!hydrology) return field;
  const layer = (grid: Grid): Float32Array =>
    (grid.values.length === values.length && grid.cells === cells ? grid : resample(grid, heights)).values;
  return {
    ...field,
    layers: { flow: layer(hydrology.flow), sediment: layer(hydrology.sediment), water: layer(hydrology.water) },
  };
}

/**
 * Generates a landscape. The same parameters give the same bytes on every machine.
 * @throws RangeError naming each parameter that is unknown or out of range.
 */
export function generate(options: RecipeOptions = {}): Heightfield {
  return toHeightfield(runToEnd(buildTerrain(resolveRecipe(options))));
}
