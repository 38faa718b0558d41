import { PARAMETER_NAMES } from '../recipe/parameters.ts';
import { type Reading, type Recipe, readRecipe } from '../recipe/recipe.ts';

/** JSON in ASCII alone, which PNG, TIFF and LaTeX comments can all hold whatever the seed's text is. */
export function asciiJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\u007f-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function parseRecipeJson(text: string): Reading {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Error(`Its recipe is not valid JSON: ${(error as Error).message}.`);
  }
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const known: readonly string[] = ['v', 'preset', ...PARAMETER_NAMES];
  if (!entries.some(([name]) => known.includes(name))) throw new Error('It is JSON, but not a Massif recipe.');
  return readRecipe(entries);
}

export function recipeJson(recipe: Recipe): Uint8Array {
  return new TextEncoder().encode(`${asciiJson(recipe, 2)}\n`);
}
