import { type RecipePart, shoreOf } from '../recipe/recipe.ts';
import { type Grid, type Raster, rangeOf } from './raster/grid.ts';
import { quantile } from './raster/quantile.ts';
import type { Scaling } from './raster/scaling.ts';

/** A map's width, and the heights of its lowest point, its lowest land and its highest land. */
export interface Proportions {
  readonly extent: number;
  readonly bottom: number;
  readonly shore: number;
  readonly summit: number;
}

export function hasSea({ bottom, shore, summit }: Omit<Proportions, 'extent'>): boolean {
  return shore - bottom > 1e-6 * (summit - bottom);
}

/** A wide, level bottom is a sea or lake whose bed the file leaves out. Rivers end there too. */
export function endsInWater({ values }: Raster, proportions: Omit<Proportions, 'extent'>): boolean {
  let atBottom = 0;
  for (let i = 0; i < values.length; i++) if (values[i] === proportions.bottom) atBottom++;
  return hasSea(proportions) || atBottom > 0.01 * values.length;
}

/** The scaling that gives a map the recipe's relief, with its share of sea below 0. */
export function fitScaling(
  { values }: Grid,
  recipe: RecipePart<'scale' | 'sea' | 'strokes' | 'altitude' | 'relief'>,
): Scaling {
  const { min, max } = rangeOf(values);
  const gain = max > min ? recipe.relief / (max - min) : 1;
  return { zero: quantile(values, recipe.sea) - shoreOf(recipe) / gain, gain };
}

export interface Sea {
  readonly level: number;
  /** A file gives only its surface, and no bed. */
  readonly flat: boolean;
}

export const NO_SEA: Sea = { level: -Infinity, flat: false };
