import { PARAMETER_NAMES } from '../recipe/parameters.ts';
import { type Reading, type Recipe, readRecipe } from '../recipe/recipe.ts';
import { strokesText } from '../recipe/strokes/text.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import type { Range } from '../terrain/raster/grid.ts';

// The names under which files carry what their own format has no field for.
export const RECIPE_KEY = 'massif-recipe';
export const SCALE_KEY = 'massif-scale';
export const LAYER_KEY = 'massif-layer';
export const LAND_FILE_KEY = 'massif-land-file';
export const LAND_ID_KEY = 'massif-land-id';
export const AFTER_LESSON_KEY = 'massif-after-lesson';

/** The heights that a 16-bit file's 0 and 65535 stand for, and the metres between its samples. */
export type Scale = Range & Pick<Heightfield, 'spacingX' | 'spacingY'>;

/** JSON in ASCII alone, which PNG, TIFF and LaTeX comments can all hold whatever the seed's text is. */
export function asciiJson(value: unknown, indent?: number): string {
  // TeX reads ^^0d as a line's end, even within a comment.
  return JSON.stringify(value, undefined, indent).replace(
    /[\^\u007f-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A recipe as it travels within another file, with its strokes as short as they are in a link. */
export function carried(recipe: Recipe): object {
  return { ...recipe, strokes: recipe.strokes.length > 0 ? strokesText(recipe.strokes) : undefined };
}

/** The texts that carry a field's recipe and scale. */
export function metadataOf({ recipe, spacingX, spacingY }: Heightfield, { min, max }: Range): Record<string, string> {
  return {
    ...(recipe && { [RECIPE_KEY]: asciiJson(carried(recipe)) }),
    [SCALE_KEY]: asciiJson({ min, max, spacingX, spacingY }),
  };
}

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`Its ${what} is not valid JSON: ${(error as Error).message}.`);
  }
}

/** Undefined for JSON that names no parameter. */
export function recipeIn(value: unknown): Reading | undefined {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const known: readonly string[] = ['v', 'preset', ...PARAMETER_NAMES];
  if (!entries.some(([name]) => known.includes(name))) return undefined;
  const { land, landId } = value as Record<string, unknown>;
  if (typeof land !== 'string' || land === '') return readRecipe(entries);
  return {
    ...readRecipe(entries.filter(([name]) => name !== 'land' && name !== 'landId')),
    file: { name: land, id: typeof landId === 'string' ? landId : undefined },
  };
}

export function parseRecipe(text: string): Reading {
  const reading = recipeIn(parseJson(text, 'recipe'));
  if (!reading) throw new Error('It is JSON, but not a Massif recipe.');
  return reading;
}

/** The recipe in a text that other programs fill with descriptions of their own, JSON among them. */
export function recipeAmong(text: string): Reading | undefined {
  const isOurs =
    text.startsWith('{"v":') || (/^\s*\{/.test(text) && /"seed"\s*:/.test(text) && /"(v|generator)"\s*:/.test(text));
  return isOurs ? parseRecipe(text) : undefined;
}

export function parseScale(text: string): Scale {
  const { min, max, spacingX, spacingY } = (parseJson(text, 'scale') ?? {}) as Scale;
  if (![min, max, spacingX, spacingY].every(Number.isFinite)) throw new Error('Its scale is damaged.');
  return { min, max, spacingX, spacingY };
}
