import { NO_CROP } from '../recipe/crop-window.ts';
import { type Recipe, type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import { frameOf, frameOfRegion, strokesInFrame, wrappedStrokes } from '../recipe/strokes/file-frame.ts';
import { type Heightfield, lazyLayers } from './heightfield.ts';
import { buildTerrain } from './pipeline.ts';
import { type Footprint, placeAfter } from './sources/file/crop.ts';
import { runToEnd } from './stages/work.ts';
import type { Terrain } from './terrain.ts';

function fileOrigin(imported: Footprint, recipe: Recipe): Partial<Heightfield> {
  const place = placeAfter(imported, recipe);
  const strokes = recipe.strokes.length > 0 && strokesInFrame(recipe.strokes, frameOf(imported, recipe));
  return { ...(place && { place }), ...(strokes && { strokes }) };
}

function placeOnWhole({ whole, heights, spacingX, spacingY }: Terrain, recipe: Recipe): Partial<Heightfield> {
  if (!whole) return {};
  const field = toHeightfield(whole, { ...recipe, ...NO_CROP, size: whole.heights.width });
  const isPart = Math.min(heights.width, heights.height) <= heights.cells;
  const strokes = isPart && recipe.strokes.length > 0 && strokesInFrame(wrappedStrokes(recipe), frameOfRegion(heights));
  return { whole: { field, west: heights.x * spacingX, north: heights.y * spacingY }, ...(strokes && { strokes }) };
}

/** `imported` is the file's land, if the terrain was built from one. */
export function toHeightfield(terrain: Terrain, recipe: Recipe, imported?: Footprint): Heightfield {
  const { heights, spacingX, spacingY, hydrology } = terrain;
  const { width, height, values } = heights;
  const origin = imported ? fileOrigin(imported, recipe) : { recipe, ...placeOnWhole(terrain, recipe) };
  const roads = terrain.roads && { ...terrain.roads, west: heights.x * spacingX, north: heights.y * spacingY };
  const field = { width, height, heights: values, spacingX, spacingY, ...origin, ...(roads && { roads }) };
  return hydrology ? { ...field, layers: lazyLayers(hydrology, width, height) } : field;
}

export function buildHeightfield(recipe: Recipe, imported?: Heightfield): Heightfield {
  return toHeightfield(
    runToEnd(buildTerrain(recipe, { file: imported, previews: false, fullLayers: true })),
    recipe,
    imported,
  );
}

/**
 * Generates a landscape. The same parameters give the same bytes on every machine.
 * @throws RangeError naming each parameter that is unknown or out of range.
 * @example
 * const { width, height, heights } = generate({ preset: 'alps', seed: 7, size: 513 });
 */
export function generate(options: RecipeOptions = {}): Heightfield {
  const field = buildHeightfield(resolveRecipe(options));
  // Plain arrays, which the caller may change.
  return field.layers ? { ...field, layers: { ...field.layers } } : field;
}
