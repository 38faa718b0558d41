import type { Recipe } from '../recipe/recipe.ts';
import { crop, type Grid, rangeOf, wholeMap } from './grid.ts';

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

/** The scaling that gives the map this height range, with this share of it below 0. */
export function scalingFor(grid: Grid, relief: number, sea: number): Scaling {
  const { values } = crop(grid, wholeMap(grid.cells));
  const { min, max } = rangeOf(values);
  return { zero: quantile(values, sea), gain: max > min ? relief / (max - min) : 1 };
}

/** The height of the lowest land: the coast, or the valley floor of a map with no sea. */
export function shoreOf(recipe: Recipe): number {
  return recipe.scale === 'fit' && recipe.sea === 0 ? recipe.altitude : 0;
}

export function fitScaling(grid: Grid, recipe: Recipe): Scaling {
  const { zero, gain } = scalingFor(grid, recipe.relief, recipe.sea);
  return { zero: zero - shoreOf(recipe) / gain, gain };
}

export function rescale(grid: Grid, { zero, gain }: Scaling): Grid {
  const { values } = grid;
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - zero) * gain;
  return grid;
}
