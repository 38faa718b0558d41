import { DEFAULT_RECIPE, type Recipe } from '../../recipe/recipe.ts';
import { resetView } from '../../viewer/moves.ts';

/** The relief, as a share of the map's width, at which offsets show well. */
const TALLNESS = 0.3;

const BARE = { style: 'atlas', contours: 0, legend: false, waterLevel: -1 } as const;

/** Offsets are small beside the map, and trees, snow and the sea would hide them. */
export function lookForSteps(recipe: Recipe): Partial<Recipe> {
  const view = recipe.camera === 'orbit' && recipe.zoom <= 1.5 ? {} : resetView(recipe);
  if (recipe.style !== 'natural') return view;
  const exaggeration = Math.max(
    recipe.exaggeration,
    Math.min(4, Number(((TALLNESS * recipe.extent) / recipe.relief).toFixed(1))),
  );
  return { ...view, ...BARE, exaggeration };
}

/** For steps that came by link, with no earlier look to go back to. */
export function lookAfterSteps(recipe: Recipe): Partial<Recipe> {
  const { contours, legend, waterLevel, exaggeration } = DEFAULT_RECIPE;
  const bare = Object.entries(BARE).every(([name, value]) => recipe[name as keyof Recipe] === value);
  return bare ? { style: 'natural', contours, legend, waterLevel, exaggeration } : {};
}
