import { type Recipe, type RecipePart, wraps } from '../../recipe/recipe.ts';
import { keyFor, seedToNumber } from '../math/hash.ts';
import { classic } from './classic.ts';
import { diamondSquare } from './diamond-square.ts';
import type { Fractal, FractalGenerator } from './generator.ts';
import { plasma } from './plasma.ts';
import { ridged, simplex } from './simplex.ts';

const GENERATORS: Record<Recipe['generator'], (fractal: Fractal, mapCells: number) => FractalGenerator> = {
  'diamond-square': diamondSquare,
  classic,
  plasma,
  simplex,
  ridged,
};

export function generatorFor(
  recipe: RecipePart<'generator' | 'seed' | 'roughness' | 'features' | 'wrap' | 'size'>,
): FractalGenerator {
  const { roughness, features } = recipe;
  const fractal = { seed: seedToNumber(recipe.seed), roughness, features, wrap: wraps(recipe) };
  return GENERATORS[recipe.generator](fractal, recipe.size - 1);
}

export type NoiseParameters = RecipePart<'seed' | 'wrap' | 'generator'>;

/** A fractal that follows the recipe's seed and wrapping, but is independent of its land. */
export function fractalFor(recipe: NoiseParameters, purpose: string, features: number, roughness: number): Fractal {
  return { seed: keyFor(seedToNumber(recipe.seed), purpose), features, roughness, wrap: wraps(recipe) };
}
