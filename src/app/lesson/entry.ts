import type { Recipe } from '../../recipe/recipe.ts';
import type { Landscape } from '../../viewer/landscape.ts';
import { resetView } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId } from '../dom.ts';
import { onDemand } from '../on-demand.ts';

/** The relief, as a share of the map's width, at which offsets show well. */
const TALLNESS = 0.36;

/** Offsets are small beside the map, and trees and snow would hide them. */
function lookForSteps(recipe: Recipe): Partial<Recipe> {
  const view = recipe.camera === 'orbit' && recipe.zoom <= 1.5 ? {} : resetView(recipe);
  if (recipe.style !== 'natural') return view;
  const exaggeration = Math.max(
    recipe.exaggeration,
    Math.min(4, Number(((TALLNESS * recipe.extent) / recipe.relief).toFixed(1))),
  );
  return { ...view, style: 'atlas', contours: 0, legend: false, exaggeration };
}

/** The button "How it is made". Its card shows whenever the recipe has a step. */
export function wireLesson(rig: Rig, landscape: Landscape): void {
  const { store } = rig;
  const withCard = onDemand('The steps', async () => (await import('./card.ts')).buildCard(rig, landscape));
  const isOpen = (): boolean => store.recipe.step !== 'all' && !store.file;
  let lookBefore: Partial<Recipe> = {};
  byId('how').addEventListener('click', () => {
    if (store.file) return;
    const { recipe } = store;
    const changes = isOpen() ? { ...lookBefore, step: 'all' as const } : { ...lookForSteps(recipe), step: 0 };
    lookBefore = isOpen()
      ? {}
      : Object.fromEntries(Object.keys(changes).map((name) => [name, recipe[name as keyof Recipe]]));
    store.apply(changes);
  });
  function update(): void {
    byId('how').hidden = store.file !== undefined;
    if (isOpen()) withCard(() => {});
  }
  store.subscribe(update);
  update();
}
