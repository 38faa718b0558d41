import { lessonPartOf, type PageState } from '../../recipe/page-state.ts';
import { DEFAULT_RECIPE, type LandFile, type Recipe } from '../../recipe/recipe.ts';
import { resetView } from '../../viewer/moves.ts';
import type { Scene } from '../../viewer/scene.ts';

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

/** A new lesson's copy of the recipe. */
export function lessonFor(recipe: Recipe): Partial<Recipe> {
  return { ...lessonPartOf(recipe), ...lookForSteps(recipe), generator: 'classic', step: 0, stepPoint: 0 };
}

/** For a recipe file or an older link, which has a step but does not say what comes after the lesson. */
function lookAfterSteps(recipe: Recipe): Partial<Recipe> {
  const { contours, legend, waterLevel, exaggeration } = DEFAULT_RECIPE;
  const bare = Object.entries(BARE).every(([name, value]) => recipe[name as keyof Recipe] === value);
  return bare ? { style: 'natural', contours, legend, waterLevel, exaggeration } : {};
}

/** Parts a recipe that may show a step into the landscape's own, and the lesson's copy. */
export function separateLesson(
  shown: Recipe,
  file: LandFile | undefined,
  page: PageState = {},
): { own: Recipe } & Pick<Scene, 'lesson' | 'beforeLesson'> {
  if (shown.step === 'all' || file) return { own: shown };
  const own: Recipe = { ...shown, ...(page.afterLesson ?? lookAfterSteps(shown)), step: 'all', stepPoint: 0 };
  return { own, lesson: lessonPartOf(shown), beforeLesson: own };
}
