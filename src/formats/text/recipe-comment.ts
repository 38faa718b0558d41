import type { Heightfield } from '../../terrain/heightfield.ts';
import type { Contents } from '../codec.ts';
import { asciiJson, parseRecipe, RECIPE_KEY } from '../metadata.ts';
import { linesOf } from './lines.ts';

/** The line that carries the recipe in a format whose comments start with `mark`. */
export function recipeComment(mark: string, { recipe }: Heightfield): string[] {
  return recipe ? [`${mark} ${RECIPE_KEY} ${asciiJson(recipe)}`] : [];
}

export function readRecipeComment(bytes: Uint8Array): Contents {
  for (const { text } of linesOf(bytes)) {
    const at = text.indexOf(RECIPE_KEY);
    if (at >= 0) return { reading: parseRecipe(text.slice(at + RECIPE_KEY.length)) };
  }
  throw new Error('It carries no Massif recipe, and Massif reads no heights from meshes or figures.');
}
