import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { notify } from '../messages.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import { lessonFor } from './look.ts';

/** The button "How it is made". The page is in lesson mode for just as long as the store has a lesson. */
export function wireLesson(page: Page, rig: Rig): void {
  const { store, modes, commands } = page;
  const close = (): void => store.apply({}, { lesson: undefined });
  const withCard = onDemand('The steps', async () =>
    modes.define('lesson', (await import('./card.ts')).buildCard(page, rig)),
  );
  function toggle(): void {
    if (store.scene.lesson) close();
    else if (store.file)
      notify('lesson', 'Land from a file has no steps. Close the file to see how a fractal is made.');
    else store.apply({}, { lesson: lessonFor(store.recipe) });
  }
  function followStore(): void {
    byId('how').hidden = store.file !== undefined;
    if (store.scene.lesson) {
      modes.setLasting('lesson');
      withCard(() => {});
    } else if (modes.lasting === 'lesson') modes.setLasting('view');
  }
  commands.define({ how: toggle });
  store.subscribe(followStore);
  followStore();
  modes.subscribe(() => modes.lasting !== 'lesson' && store.scene.lesson && close());
}
