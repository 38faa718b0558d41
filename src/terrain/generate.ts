import { type Recipe, type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import { frameOf, strokesInFrame } from '../recipe/strokes/file-frame.ts';
import { buildTerrain } from './build.ts';
import type { Heightfield, Layers } from './heightfield.ts';
import { buildImported } from './imported/build-imported.ts';
import { type Footprint, placeAfter } from './imported/crop.ts';
import { resizeLinear } from './resample.ts';
import type { StageCache } from './stage-cache.ts';
import { type Build, runToEnd, type Terrain } from './terrain.ts';

/** Builds a recipe's own land, or reshapes land from a file. */
export function buildLand(
  recipe: Recipe,
  imported: Heightfield | undefined,
  previews: boolean,
  cache?: StageCache,
): Build {
  return imported ? buildImported(imported, recipe, cache) : buildTerrain(recipe, undefined, previews, cache);
}

/** `imported` is the file's land, if the terrain was built from one. */
export function toHeightfield(terrain: Terrain, recipe: Recipe, imported?: Footprint): Heightfield {
  const { heights, spacingX, spacingY, hydrology } = terrain;
  const { width, height, values } = heights;
  const place = imported && placeAfter(imported, recipe);
  const strokes = imported && recipe.strokes.length > 0 && strokesInFrame(recipe.strokes, frameOf(imported, recipe));
  const origin = imported ? { ...(place && { place }), ...(strokes && { strokes }) } : { recipe };
  const field = { width, height, heights: values, spacingX, spacingY, ...origin };
  if (!hydrology) return field;
  const layers = Object.entries(hydrology).map(([name, grid]) => [name, resizeLinear(grid, width, height)]);
  return { ...field, layers: Object.fromEntries(layers) as Layers };
}

export function buildHeightfield(
  recipe: Recipe,
  imported?: Heightfield,
  progress?: (share: number) => void,
): Heightfield {
  return toHeightfield(runToEnd(buildLand(recipe, imported, false), progress), recipe, imported);
}

/**
 * Generates a landscape. The same parameters give the same bytes on every machine.
 * @throws RangeError naming each parameter that is unknown or out of range.
 * @example
 * const { width, height, heights } = generate({ preset: 'alps', seed: 7, size: 513 });
 */
export function generate(options: RecipeOptions = {}): Heightfield {
  return buildHeightfield(resolveRecipe(options));
}
