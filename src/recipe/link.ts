import { isPageKey, type PageState, pagePairs, readPageState } from './page-state.ts';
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

/** Colons and commas are legal in a fragment, and keep colour stops readable. */
function pairOf(key: string, text: string): string {
  return `${key}=${encodeURIComponent(text).replace(/%3A/g, ':').replace(/%2C/g, ',')}`;
}

/** The recipe as a URL fragment, without the `#`. */
export function toFragment(recipe: Recipe, file?: LandFile, page: PageState = {}): string {
  const changed = changedParameters(DEFAULT_RECIPE, recipe);
  const pairs = PARAMETER_NAMES.filter(
    (name) => name !== 'strokes' && (ALWAYS_WRITTEN.includes(name) || changed.includes(name)),
  ).map((name) => pairOf(kebabCase(name), textOf(recipe, name)));
  pairs.push(...pagePairs(page).map((pair) => pairOf(...pair)));
  if (file) pairs.push(String(new URLSearchParams({ land: file.name, ...(file.id && { 'land-id': file.id }) })));
  // Last, so that a link which is cut short loses nothing else.
  if (changed.includes('strokes')) pairs.push(`strokes=${textOf(recipe, 'strokes')}`);
  return [`v=${recipe.v}`, ...pairs].join('&');
}

/** Reads a whole link or just its fragment. */
export function fromLink(link: string): Reading {
  const pairs = new URLSearchParams(link.slice(link.indexOf('#') + 1));
  const [name, id] = [pairs.get('land'), pairs.get('land-id') ?? undefined];
  const namesFile = (key: string): boolean => Boolean(name) && (key === 'land' || key === 'land-id');
  const reading = readRecipe([...pairs].filter(([key]) => !namesFile(key) && !isPageKey(key)));
  const page = readPageState(pairs, reading.problems);
  return { ...reading, ...(name && { file: { name, id } }), ...(page && { page }) };
}
