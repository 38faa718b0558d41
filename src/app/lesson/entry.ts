import { PARAMETERS } from '../../recipe/parameters.ts';
import { changedParameters, needsNewHeights, type Recipe } from '../../recipe/recipe.ts';
import type { Rig } from '../../viewer/rig.ts';
import type { Store } from '../../viewer/store.ts';
import { byId, textButton } from '../dom.ts';
import { dismiss, notify } from '../messages.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import { lessonFor } from './look.ts';

const OFFER_MS = 15_000;

/** Changes to the land outlast a lesson, although they may have been made only to show something. */
function offerToTakeBack(store: Store, before: Recipe): void {
  const changed = changedParameters(before, store.recipe);
  if (changed.length === 0) return;
  const labels = new Intl.ListFormat('en-GB').format(changed.map((name) => PARAMETERS[name].label));
  const takeBack = textButton('Take them back', () => {
    dismiss('lesson');
    store.apply(Object.fromEntries(changed.map((name) => [name, before[name]])));
  });
  notify('lesson', `Your landscape keeps the changes to ${labels} from the lesson.`, OFFER_MS, takeBack);
}

/** The button "How it is made". The page is in lesson mode for just as long as the store has a lesson. */
export function wireLesson(page: Page, rig: Rig): void {
  const { store, modes, commands } = page;
  function close(): void {
    const before = store.scene.beforeLesson;
    store.apply({}, { lesson: undefined, beforeLesson: undefined });
    if (before) offerToTakeBack(store, before);
  }
  const withCard = onDemand('The steps', async () =>
    modes.define('lesson', (await import('./card.ts')).buildCard(page, rig)),
  );
  function toggle(): void {
    if (store.scene.lesson) close();
    else if (store.file)
      notify('lesson', 'Land from a file has no steps. Close the file to see how a fractal is made.');
    else store.apply({}, { lesson: lessonFor(store.recipe), beforeLesson: store.recipe });
  }
  function followStore(): void {
    byId('how').hidden = store.file !== undefined;
    if (store.scene.lesson) {
      dismiss('lesson');
      modes.setLasting('lesson');
      withCard(() => {});
    } else if (modes.lasting === 'lesson') modes.setLasting('view');
  }
  commands.define({ how: toggle });
  store.subscribe(followStore);
  // The offer holds only for the landscape that the lesson left.
  store.subscribe((before) => needsNewHeights(before, store.recipe) && dismiss('lesson'));
  followStore();
  modes.subscribe(() => modes.lasting !== 'lesson' && store.scene.lesson && close());
}
