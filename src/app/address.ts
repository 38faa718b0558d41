import { fromLink, toFragment } from '../recipe/link.ts';
import { WINDOW_PICTURE } from '../recipe/page-state.ts';
import { OPENING_PRESET } from '../recipe/presets.ts';
import { RECIPE_VERSION, type Reading, resolveRecipe } from '../recipe/recipe.ts';
import { MAX_VIEWER_SIZE } from '../recipe/sizes.ts';
import { type Scene, type SceneChanges, shownRecipe, valuesAfterLesson } from '../viewer/scene.ts';
import { Store } from '../viewer/store.ts';
import { isSameFile } from './land/file-cache.ts';
import { separateLesson } from './lesson/look.ts';
import { dismiss, warn } from './messages.ts';

/** Safari allows 100 changes of address in 30 seconds. */
const WRITE_INTERVAL = 350;
const MAX_PROBLEMS_SHOWN = 8;

/** Reports what could not be used, and gives the recipe as the viewer can show it. */
export function acceptReading({ recipe, problems, file }: Reading): Reading {
  const tooLarge = recipe.size > MAX_VIEWER_SIZE;
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN);
  if (problems.length > lines.length) lines.push(`${problems.length - lines.length} more values could not be used.`);
  if (tooLarge) lines.push(`size cannot be “${recipe.size}” in the viewer, which shows it at ${MAX_VIEWER_SIZE}.`);
  if (lines.length > 0) warn('recipe', `${lines.join('\n')}\nThe rest was applied.`);
  else dismiss('recipe');
  return { recipe: tooLarge ? { ...recipe, size: MAX_VIEWER_SIZE } : recipe, problems, file };
}

/** Shows the scene of a link, a saved landscape or a file. */
export function openReading(store: Store, link: Reading, picture = link.page?.picture ?? store.scene.picture): void {
  const { recipe, file } = acceptReading(link);
  const { land } = store;
  const { own, ...lesson } = separateLesson(recipe, file, link.page);
  store.open(own, file && land && isSameFile(file, land) ? land : file, { ...lesson, picture });
}

export function readAddress(): Reading {
  return location.hash.length > 1
    ? fromLink(location.hash)
    : { recipe: resolveRecipe({ preset: OPENING_PRESET }), problems: [] };
}

/** What a reload keeps, but a link does not pass on. */
function keptOf({ preferences, excursion, pendingCamera }: SceneChanges): SceneChanges {
  return { preferences, excursion, pendingCamera };
}

export function storeFromAddress(): Store {
  const link = readAddress();
  const { recipe, file } = acceptReading(link);
  const { own, ...lesson } = separateLesson(recipe, file, link.page);
  const { preferences = {}, ...kept } = keptOf(history.state ?? {});
  return new Store(own, file, { ...lesson, ...kept, picture: link.page?.picture ?? WINDOW_PICTURE, preferences });
}

/** A link shows what the screen does, so in a lesson it gives the lesson's recipe, and the landscape's own values after that. */
export function fragmentOf(scene: Scene): string {
  return toFragment(shownRecipe(scene), scene.file, { picture: scene.picture, afterLesson: valuesAfterLesson(scene) });
}

export function linkTo({ scene }: Store): string {
  return new URL(`#${fragmentOf(scene)}`, location.href).href;
}

/** The markup that shows the scene in another page. */
export function embedCode({ recipe }: Store): string {
  const address = new URL(`?embed#${toFragment(recipe)}`, location.href).href.replaceAll('&', '&amp;');
  return `<iframe src="${address}" title="A landscape made with Massif" style="width:100%;max-width:800px;aspect-ratio:8/5;border:0" loading="lazy"></iframe>`;
}

/** Keeps the address bar and the store in step, both ways. What only a reload keeps goes beside the address. */
export function followAddress(store: Store): void {
  let timer: ReturnType<typeof setTimeout> | undefined;

  function write(): void {
    clearTimeout(timer);
    timer = undefined;
    try {
      history.replaceState(keptOf(store.scene), '', linkTo(store));
    } catch {
      timer = setTimeout(write, 10 * WRITE_INTERVAL);
    }
  }

  /** A newer Massif's link holds values that this one would drop, so it stays until the user changes something. */
  function restoreOrWrite(link: string): void {
    if (Number(new URLSearchParams(new URL(link).hash.slice(1)).get('v')) > RECIPE_VERSION)
      history.replaceState(keptOf(store.scene), '', link);
    else write();
  }

  store.subscribe(() => {
    if (store.inGesture) timer ??= setTimeout(write, WRITE_INTERVAL);
    else write();
  });
  addEventListener('hashchange', () => {
    const link = location.href;
    const reading = readAddress();
    openReading(store, reading, reading.page?.picture ?? WINDOW_PICTURE);
    restoreOrWrite(link);
  });
  restoreOrWrite(location.href);
}
