import { kebabCase, PARAMETER_NAMES, type ParameterName } from './parameters.ts';
import { DEFAULT_RECIPE, type Reading, type Recipe, readRecipe } from './recipe.ts';

/** Written even at their defaults, so that a link shows how to edit it by hand. */
const ALWAYS_WRITTEN: readonly ParameterName[] = ['seed', 'size', 'roughness', 'azimuth', 'elevation'];

/** The recipe as a URL fragment, without the `#`. */
export function toFragment(recipe: Recipe): string {
  const pairs = PARAMETER_NAMES.filter(
    (name) => ALWAYS_WRITTEN.includes(name) || recipe[name] !== DEFAULT_RECIPE[name],
  ).map(
    // Colons and commas are legal in a fragment, and keep colour stops readable.
    (name) => `${kebabCase(name)}=${encodeURIComponent(recipe[name]).replace(/%3A/g, ':').replace(/%2C/g, ',')}`,
  );
  return [`v=${recipe.v}`, ...pairs].join('&');
}

/** Reads a whole link or just its fragment. */
export function fromLink(link: string): Reading {
  return readRecipe(new URLSearchParams(link.slice(link.indexOf('#') + 1)));
}
