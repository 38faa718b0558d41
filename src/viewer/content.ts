// Checks what a program gives a viewer, and turns it into a recipe and the land that the recipe reshapes.
import { checkHeightfield } from '../formats/settings.ts';
import { lookOfPreset } from '../recipe/preset-look.ts';
import { type Recipe, type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import { MAX_VIEWER_SIZE } from '../recipe/sizes.ts';
import type { Heightfield, Layers } from '../terrain/heightfield.ts';
import { impliedBy } from '../terrain/sources/file/implied-parameters.ts';
import { type ImportedLand, importLand } from '../terrain/sources/file/imported-land.ts';

export interface Content {
  readonly recipe: Recipe;
  readonly land?: ImportedLand;
}

/** A screenshot names this as the file that its land came from. */
const LAND_NAME = 'heightfield';

function viewable(parameters: RecipeOptions): Recipe {
  const recipe = resolveRecipe(parameters);
  if (recipe.size > MAX_VIEWER_SIZE)
    throw new RangeError(`size cannot be “${recipe.size}” in the viewer, which ends at ${MAX_VIEWER_SIZE}.`);
  return recipe;
}

function copyOfLayers(layers: Layers, samples: number): Layers {
  const copy = (name: keyof Layers): Float32Array => {
    if (layers[name]?.length !== samples)
      throw new RangeError(`Expected ${samples} values in layers.${name}, not ${layers[name]?.length}.`);
    return new Float32Array(layers[name]);
  };
  return { flow: copy('flow'), sediment: copy('sediment'), water: copy('water'), river: copy('river') };
}

/** The viewer and its caller share no array, so either may go on to change its own. */
export function copyOfHeightfield(field: Heightfield): Heightfield {
  const { width, height, heights, spacingX, spacingY, layers, recipe, strokes, place, whole, roads } = field;
  return {
    ...{ width, height, heights: new Float32Array(heights), spacingX, spacingY },
    ...(layers && { layers: copyOfLayers(layers, width * height) }),
    ...(recipe && { recipe: resolveRecipe(recipe) }),
    ...(strokes && { strokes }),
    ...(place && { place }),
    ...(roads && { roads }),
    ...(whole && { whole: { ...whole, field: copyOfHeightfield(whole.field) } }),
  };
}

function landOf(given: Heightfield): ImportedLand {
  checkHeightfield(given);
  const field = copyOfHeightfield(given);
  const { recipe } = field;
  const land = importLand(field, { name: LAND_NAME, inMetres: recipe?.scale !== 'native', recipe });
  // The seed also places the clouds and the trees.
  return recipe ? { ...land, settings: { ...land.settings, seed: recipe.seed } } : land;
}

/** As in `massif convert`, a preset lends given land only its look, and a parameter brings what it needs to take effect. */
function reshaping(land: ImportedLand, present: Partial<Recipe>, { preset, ...asked }: RecipeOptions): Recipe {
  const look = lookOfPreset(preset);
  const start = preset ? { ...land.settings, ...impliedBy(look), ...look } : present;
  const widened = 'extent' in asked && start.scale === 'native' && { scale: 'extent' as const };
  return viewable({ ...start, ...widened, ...impliedBy(asked), ...asked });
}

function spelledOut(parameters: RecipeOptions): RecipeOptions {
  resolveRecipe(parameters);
  return Object.fromEntries(Object.entries(parameters).filter(([, value]) => value !== undefined));
}

/** One with a part missing counts too, so that the error speaks of that part. */
function isHeightfield(first: unknown): first is Heightfield {
  if (typeof first !== 'object' || first === null) return false;
  if ('heightfield' in first) throw new TypeError('Expected the heightfield of what decode gives, not all of that.');
  return 'heights' in first || 'spacingX' in first;
}

export function contentOf(first: Heightfield | RecipeOptions | undefined, parameters?: RecipeOptions): Content {
  if (isHeightfield(first)) {
    const asked = spelledOut(parameters ?? {});
    const land = landOf(first);
    return { land, recipe: reshaping(land, land.settings, asked) };
  }
  // An array's `map` passes an index here.
  if (typeof parameters === 'object') throw new TypeError('Expected a heightfield before the parameters.');
  return { recipe: viewable(first === undefined ? {} : first) };
}

export function changeContent({ recipe, land }: Content, changes: RecipeOptions): Content {
  if (isHeightfield(changes)) throw new TypeError('set takes parameters. Give a heightfield to open.');
  const asked = spelledOut(changes);
  if (land) return { land, recipe: reshaping(land, recipe, asked) };
  return { recipe: viewable(asked.preset ? asked : { ...recipe, ...asked }) };
}
