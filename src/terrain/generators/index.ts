import { type Recipe, wraps } from '../../recipe/recipe.ts';
import { keyFor, seedToNumber } from '../hash.ts';
import { classic } from './classic.ts';
import { diamondSquare } from './diamond-square.ts';
import { plasma } from './plasma.ts';
import { ridged, simplex } from './simplex.ts';
import type { Fractal, Source } from './source.ts';

const GENERATORS: Record<Recipe['generator'], (fractal: Fractal, mapCells: number) => Source> = {
  'diamond-square': diamondSquare,
  classic,
  plasma,
  simplex,
  ridged,
};

export function sourceFor(recipe: Recipe): Source {
  const { roughness, features } = recipe;
  const fractal = { seed: seedToNumber(recipe.seed), roughness, features, wrap: wraps(recipe) };
  return GENERATORS[recipe.generator](fractal, recipe.size - 1);
}

/** A fractal that follows the recipe's seed and wrapping, but is independent of its land. */
export function fractalFor(recipe: Recipe, purpose: string, features: number, roughness: number): Fractal {
  return { seed: keyFor(seedToNumber(recipe.seed), purpose), features, roughness, wrap: wraps(recipe) };
}
