// The store's state, and the pure functions on it.
import type { ColormapName } from '../recipe/colormaps.ts';
import type { PictureSettings } from '../recipe/page-state.ts';
import { PARAMETER_NAMES, PARAMETERS } from '../recipe/parameters.ts';
import { changedParameters, type LandFile, type Recipe } from '../recipe/recipe.ts';
import { MAX_VIEWER_SIZE, mostDetail } from '../recipe/sizes.ts';
import type { ImportedLand } from '../worker/protocol.ts';

/** How this user wants later edits to go. A reload keeps these, but a link does not pass them on. */
export interface Preferences {
  /** The Size that was last chosen. Presets open no larger. */
  readonly sizeLimit?: number;
  /** Extent and Relief change apart from each other. */
  readonly reliefUnlinked?: boolean;
  /** The colormap that each style was last seen with. */
  readonly colormaps?: Partial<Record<Recipe['style'], ColormapName>>;
}

/** The camera has left the block, by Find a view, Fly or Stand here. */
export interface Excursion {
  /** The values that this replaced, and that going back restores. */
  readonly block: Partial<Recipe>;
  /** Which of the land's found views shows, counted from 0. */
  readonly rank?: number;
}

export interface Scene {
  readonly recipe: Recipe;
  /** The file whose land the recipe reshapes in place of generating its own: that land, or only its name so far. */
  readonly file?: LandFile | ImportedLand;
  /** An open lesson's copy of some parameters. It is shown and edited in place of the recipe's own. */
  readonly lesson?: Partial<Recipe>;
  /** The recipe as it was when that lesson was opened. */
  readonly beforeLesson?: Recipe;
  /** The picture that the drawing was traced from. */
  readonly guide?: HTMLCanvasElement;
  readonly excursion?: Excursion;
  /** What the camera does once the land has been built: go to a found view, or turn to the block's best side. */
  readonly pendingCamera?: 'view' | 'side';
  readonly picture: PictureSettings;
  readonly preferences: Preferences;
}

export type SceneChanges = Partial<Omit<Scene, 'recipe' | 'file'>>;

/** Exaggeration stands among the camera's controls, but changes meshes too. */
const CAMERA_PARAMETERS = PARAMETER_NAMES.filter(
  (name) => PARAMETERS[name].group === 'camera' && name !== 'exaggeration',
);

export function landIn(file: Scene['file']): ImportedLand | undefined {
  return file && 'field' in file ? file : undefined;
}

export function cameraOf(recipe: Recipe): Partial<Recipe> {
  return Object.fromEntries(CAMERA_PARAMETERS.map((name) => [name, recipe[name]]));
}

export function shownRecipe({ recipe, lesson }: Scene): Recipe {
  return lesson ? { ...recipe, ...lesson } : recipe;
}

/** The landscape's own values, where an open lesson shows others. The style is always given, which tells this from an older link. */
export function valuesAfterLesson(scene: Scene): Partial<Recipe> | undefined {
  if (!scene.lesson) return undefined;
  const changed = changedParameters(
    { ...scene.recipe, step: 0, stepPoint: 0 },
    { ...shownRecipe(scene), step: 0, stepPoint: 0 },
  );
  return Object.fromEntries([...changed, 'style' as const].map((name) => [name, scene.recipe[name]]));
}

/** Gives the changes to the parameters that `layer` has, and the others. */
export function splitChanges(changes: Partial<Recipe>, layer: Partial<Recipe> = {}): Partial<Recipe>[] {
  return [true, false].map((own) =>
    Object.fromEntries(Object.entries(changes).filter(([name]) => name in layer === own)),
  );
}

/** A wider crop leaves room for less detail. */
export function withinLimits(scene: Scene): Scene {
  const [{ recipe }, land] = [scene, landIn(scene.file)];
  const detail = Math.min(recipe.detail, land ? mostDetail(land.field, recipe, MAX_VIEWER_SIZE) : Infinity);
  return detail === recipe.detail ? scene : { ...scene, recipe: { ...recipe, detail } };
}

export function applyChanges(scene: Scene, changes: Partial<Recipe>): Scene {
  const [toLesson, toRecipe] = splitChanges(changes, scene.lesson);
  const lesson = scene.lesson && { ...scene.lesson, ...toLesson };
  return withinLimits({ ...scene, lesson, recipe: { ...scene.recipe, ...toRecipe } });
}

export function differ(a: Scene, b: Scene): boolean {
  const settingsOf = ({ picture: { size, transparent, best }, preferences }: Scene): string =>
    JSON.stringify([size, transparent, best, preferences]);
  if (a === b) return false;
  return (
    a.file !== b.file ||
    a.guide !== b.guide ||
    a.excursion !== b.excursion ||
    a.pendingCamera !== b.pendingCamera ||
    changedParameters(a.recipe, b.recipe).length > 0 ||
    (a.lesson !== b.lesson && changedParameters(shownRecipe(a), shownRecipe(b)).length > 0) ||
    settingsOf(a) !== settingsOf(b)
  );
}

/** A view is the camera and its surroundings, the picture's settings and any lesson: all that only looks at the landscape. */
function withViewOf(scene: Scene, { recipe, picture, lesson, excursion }: Scene): Scene {
  const camera = { ...cameraOf(recipe), surroundings: recipe.surroundings };
  return { ...scene, recipe: { ...scene.recipe, ...camera }, picture, lesson, excursion };
}

export function onlyViewDiffers(a: Scene, b: Scene): boolean {
  return !differ(a, withViewOf(b, a));
}

/**
 * The steps that can still be redone after an edit, the next one last. A change of view loses only
 * the undone changes of view. The other steps take on the new view, up to one that brings a view of its own.
 */
export function rebaseRedoSteps(steps: readonly Scene[], before: Scene, after: Scene): Scene[] {
  if (steps.length === 0 || !onlyViewDiffers(before, after)) return [];
  const rebased: Scene[] = [];
  for (let n = steps.length - 1; n >= 0; n--) {
    const [previous, step] = [steps[n + 1] ?? before, steps[n]];
    if (onlyViewDiffers(previous, step)) continue;
    if (step.file !== previous.file || differ(step, withViewOf(step, previous)))
      return [...steps.slice(0, n + 1), ...rebased];
    rebased.unshift(withViewOf(step, after));
  }
  return rebased;
}
