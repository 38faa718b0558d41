import { PARAMETERS } from '../../../recipe/parameters.ts';
import type { Recipe } from '../../../recipe/recipe.ts';
import type { Heightfield } from '../../heightfield.ts';
import { clamp } from '../../math/exact-math.ts';
import { rangeOf } from '../../raster/grid.ts';
import { climateLines } from './snow-and-tree-lines.ts';

/** The parameters that leave a file's land as it is, with the fitting sliders set to describe it. */
export function identityParameters(field: Heightfield, inMetres = true): Partial<Recipe> {
  const { min, max } = rangeOf(field.heights);
  const allowed = (name: 'extent' | 'relief' | 'altitude', value: number): number =>
    clamp(Number(value.toFixed(2)), PARAMETERS[name].min, PARAMETERS[name].max);
  let submerged = 0;
  for (let i = 0; i < field.heights.length; i++) if (field.heights[i] < 0) submerged++;
  return {
    ...{ scale: 'native', crop: 1, detail: 0, erosion: 0, lakes: 0, peaks: 0, terraces: 0, blur: 0, wrap: false },
    // Lines in metres hold for any crop, where shares of the land would not.
    ...(inMetres && climateLines(field)),
    snow: 0.05,
    forest: inMetres ? 0.7 : PARAMETERS.forest.default,
    extent: allowed('extent', field.spacingX * (field.width - 1)),
    relief: allowed('relief', max - min),
    altitude: allowed('altitude', min),
    sea: Number((submerged / field.heights.length).toFixed(4)),
  };
}
