import type { Recipe } from '../../recipe/recipe.ts';
import type { Landscape } from '../../viewer/landscape.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';
import { lookAfterSteps, lookForSteps } from './look.ts';

/** The button "How it is made". Its card shows whenever the recipe has a step. */
export function wireLesson(rig: Rig, landscape: Landscape): void {
  const { store } = rig;
  const withCard = onDemand('The steps', async () => (await import('./card.ts')).buildCard(rig, landscape));
  const isOpen = (): boolean => store.recipe.step !== 'all' && !store.file;
  let before: Partial<Recipe> | undefined;
  byId('how').addEventListener('click', () => {
    if (store.file) return;
    const { recipe } = store;
    if (isOpen()) {
      store.apply({ ...(before ?? lookAfterSteps(recipe)), step: 'all', stepPoint: 0 });
      before = undefined;
      return;
    }
    // Another method gives other land, so the method comes back with the look.
    const changes = { ...lookForSteps(recipe), generator: recipe.generator };
    before = Object.fromEntries(Object.keys(changes).map((name) => [name, recipe[name as keyof Recipe]]));
    store.apply({ ...changes, step: 0 });
  });
  // A stroke would not show on the bare fractal.
  byId('draw').addEventListener('click', () => isOpen() && byId('how').click());
  function update(): void {
    byId('how').hidden = store.file !== undefined;
    if (isOpen()) withCard(() => {});
  }
  store.subscribe(update);
  update();
}
