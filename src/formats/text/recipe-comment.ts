import type { Heightfield } from '../../terrain/heightfield.ts';
import type { Contents } from '../codec.ts';
import { asciiJson, carried, parseRecipe, RECIPE_KEY } from '../metadata.ts';
import { linesOf } from './lines.ts';

/** TeX reads no line longer than 200,000 letters, even a comment. */
const PIECES = /.{1,50000}/g;

/** The lines that carry the recipe in a format whose comments start with `mark`. Only a large drawing needs more than one. */
export function recipeComment(mark: string, { recipe }: Heightfield): string[] {
  const pieces = recipe && asciiJson(carried(recipe)).match(PIECES);
  return pieces?.map((piece) => `${mark} ${RECIPE_KEY} ${piece}`) ?? [];
}

export function readRecipeComment(bytes: Uint8Array): Contents {
  let json = '';
  for (const { text } of linesOf(bytes)) {
    const at = text.indexOf(RECIPE_KEY);
    if (at >= 0) json += text.slice(at + RECIPE_KEY.length).trim();
    if (json.endsWith('}') || (json && at < 0)) break;
  }
  if (!json) throw new Error('It carries no Massif recipe, and Massif reads no heights from meshes or figures.');
  return { reading: parseRecipe(json) };
}
