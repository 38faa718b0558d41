import { kebabCase, PARAMETER_NAMES, type ParameterName } from './parameters.ts';
import {
  changedParameters,
  DEFAULT_RECIPE,
  type LandFile,
  type Reading,
  type Recipe,
  readRecipe,
  textOf,
} from './recipe.ts';

/** Written even at their defaults, so that a link shows how to edit it by hand. */
const ALWAYS_WRITTEN: readonly ParameterName[] = ['seed', 'size', 'roughness', 'azimuth', 'elevation'];

/** The recipe as a URL fragment, without the `#`. */
export function toFragment(recipe: Recipe, file?: LandFile): string {
  const changed = changedParameters(DEFAULT_RECIPE, recipe);
  const pairs = PARAMETER_NAMES.filter(
    (name) => name !== 'strokes' && (ALWAYS_WRITTEN.includes(name) || changed.includes(name)),
  ).map(
    // Colons and commas are legal in a fragment, and keep colour stops readable.
    (name) =>
      `${kebabCase(name)}=${encodeURIComponent(textOf(recipe, name)).replace(/%3A/g, ':').replace(/%2C/g, ',')}`,
  );
  if (file) pairs.push(String(new URLSearchParams({ land: file.name, ...(file.id && { 'land-id': file.id }) })));
  // Last, so that a link which is cut short loses nothing else.
  if (changed.includes('strokes')) pairs.push(`strokes=${textOf(recipe, 'strokes')}`);
  return [`v=${recipe.v}`, ...pairs].join('&');
}

/** Reads a whole link or just its fragment. */
export function fromLink(link: string): Reading {
  const pairs = new URLSearchParams(link.slice(link.indexOf('#') + 1));
  const [name, id] = [pairs.get('land'), pairs.get('land-id') ?? undefined];
  if (!name) return readRecipe(pairs);
  return { ...readRecipe([...pairs].filter(([key]) => key !== 'land' && key !== 'land-id')), file: { name, id } };
}
