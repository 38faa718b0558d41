import type { Recipe } from '../recipe/recipe.ts';
import { drawsSea } from '../recipe/strokes/stroke.ts';
import { type Grid, rangeOf } from './grid.ts';

/** The value that `share` of the values lie below. */
export function quantile(values: Float32Array, share: number): number {
  const { min, max } = rangeOf(values);
  if (share <= 0 || min === max) return min;
  if (share >= 1) return max;
  const bins = new Uint32Array(4097);
  const binsPerUnit = 4096 / (max - min);
  for (let i = 0; i < values.length; i++) bins[Math.floor((values[i] - min) * binsPerUnit)]++;
  let left = share * values.length;
  let bin = 0;
  while (left > bins[bin]) left -= bins[bin++];
  return Math.min(max, min + (bin + left / bins[bin]) / binsPerUnit);
}

/** Turns a value into a height: (value − zero) × gain. */
export interface Scaling {
  readonly zero: number;
  readonly gain: number;
}

/** The recipe asks for no sea, and draws none. */
export function isInland(recipe: Recipe): boolean {
  return recipe.scale === 'fit' && recipe.sea === 0 && !drawsSea(recipe);
}

/** The height of the lowest land: the coast, or the valley floor of a map with no sea. */
export function shoreOf(recipe: Recipe): number {
  return isInland(recipe) ? recipe.altitude : 0;
}

/** The scaling that gives a map the recipe's relief, with its share of sea below 0. */
export function fitScaling({ values }: Grid, recipe: Recipe): Scaling {
  const { min, max } = rangeOf(values);
  const gain = max > min ? recipe.relief / (max - min) : 1;
  return { zero: quantile(values, recipe.sea) - shoreOf(recipe) / gain, gain };
}

export function rescale(grid: Grid, { zero, gain }: Scaling): Grid {
  const { values } = grid;
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - zero) * gain;
  return grid;
}
