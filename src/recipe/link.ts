import { kebabCase, PARAMETER_NAMES, type ParameterName } from './parameters.ts';
import { DEFAULT_RECIPE, type LandFile, type Reading, type Recipe, readRecipe } from './recipe.ts';

/** Written even at their defaults, so that a link shows how to edit it by hand. */
const ALWAYS_WRITTEN: readonly ParameterName[] = ['seed', 'size', 'roughness', 'azimuth', 'elevation'];

/** The recipe as a URL fragment, without the `#`. */
export function toFragment(recipe: Recipe, file?: LandFile): string {
  const pairs = PARAMETER_NAMES.filter(
    (name) => ALWAYS_WRITTEN.includes(name) || recipe[name] !== DEFAULT_RECIPE[name],
  ).map(
    // Colons and commas are legal in a fragment, and keep colour stops readable.
    (name) => `${kebabCase(name)}=${encodeURIComponent(recipe[name]).replace(/%3A/g, ':').replace(/%2C/g, ',')}`,
  );
  if (file) pairs.push(String(new URLSearchParams({ land: file.name, ...(file.id && { 'land-id': file.id }) })));
  return [`v=${recipe.v}`, ...pairs].join('&');
}

/** Reads a whole link or just its fragment. */
export function fromLink(link: string): Reading {
  const pairs = new URLSearchParams(link.slice(link.indexOf('#') + 1));
  const [name, id] = [pairs.get('land'), pairs.get('land-id') ?? undefined];
  if (!name) return readRecipe(pairs);
  return { ...readRecipe([...pairs].filter(([key]) => key !== 'land' && key !== 'land-id')), file: { name, id } };
}
