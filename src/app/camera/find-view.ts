import { DEFAULT_RECIPE, type Recipe } from '../../recipe/recipe.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Rig } from '../../viewer/rig.ts';
import type { Store } from '../../viewer/store.ts';
import { faceHighGround } from '../../views/block.ts';
import type { composeViews } from '../../views/compose-views.ts';
import { byId } from '../dom.ts';
import { dismiss, notify } from '../messages.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';
import { changeStyle } from '../panel/dependent-changes.ts';
import { excursionAfter, excursionOf, showOnBlock } from './excursion.ts';

function rankShown(store: Store): number | undefined {
  return store.recipe.camera === 'orbit' ? undefined : excursionOf(store)?.rank;
}

/** The block stands as the page put it, so turning it takes nothing from the user. */
function isUnturned({ recipe, file, scene }: Store): boolean {
  const { camera, style, azimuth, panEast, panNorth, surroundings, ocean, strokes } = recipe;
  const plain = camera === 'orbit' && style === 'natural' && !surroundings && !ocean && !file && !scene.lesson;
  return (
    plain && strokes.length === 0 && panEast === 0 && panNorth === 0 && (azimuth - DEFAULT_RECIPE.azimuth) % 90 === 0
  );
}

/** A new seed, with the camera to go with it. */
export function applySeed(store: Store, seed: Recipe['seed']): void {
  const { excursion } = store.scene;
  if (seed === store.recipe.seed) return;
  if (excursion && rankShown(store) !== undefined)
    store.apply({ seed }, { excursion: { ...excursion, rank: 0 }, pendingCamera: 'view' });
  else store.apply({ seed }, isUnturned(store) ? { pendingCamera: 'side' } : {});
}

/** Find a view, and the way back. A press is a step at once, which is completed when the land and the finder are there. */
export function wireFindView({ store, landscape, commands }: Page, rig: Rig): void {
  function giveUp(): void {
    const excursion = store.recipe.camera === 'orbit' ? undefined : store.scene.excursion;
    store.amend({}, { excursion, pendingCamera: undefined });
  }
  const withFinder = onDemand('Find a view', () => import('../../views/compose-views.ts'), giveUp);

  function showView(compose: typeof composeViews, scenery: Scenery): void {
    const { excursion, preferences } = store.scene;
    const rank = excursion?.rank ?? 0;
    const style = changeStyle(store.recipe, 'natural', preferences);
    const views = compose(scenery, { ...store.recipe, ...excursion?.block, ...style }, rank + 1);
    if (views.length === 0) {
      giveUp();
      notify('view', 'There is no land to look at: all is level, or under water.');
      return;
    }
    dismiss('view');
    // After the last view, the first comes again.
    const shown = rank < views.length ? rank : 0;
    const changes = { ...style, ...views[shown].parameters };
    store.amend(changes, { excursion: excursionAfter(store, changes, shown), pendingCamera: undefined });
  }
  function turnBlock(scenery: Scenery): void {
    const side = isUnturned(store) ? faceHighGround(scenery, store.recipe) : {};
    store.amend(side, { pendingCamera: undefined });
  }
  const finishedLand = (): Scenery | undefined =>
    store.scene.pendingCamera === 'view' && !landscape.building ? landscape.scenery : undefined;

  landscape.subscribe(() => {
    if (store.scene.pendingCamera === 'side' && landscape.scenery) turnBlock(landscape.scenery);
    if (finishedLand())
      withFinder(({ composeViews }) => {
        const scenery = finishedLand();
        if (scenery) showView(composeViews, scenery);
      });
  });
  const showWayBack = (): void => {
    byId('view-block').hidden = store.recipe.camera === 'orbit' && !excursionOf(store);
  };
  store.subscribe(showWayBack);
  showWayBack();
  commands.define({
    'find-view'() {
      rig.finish();
      if (store.scene.pendingCamera === 'view') return;
      store.apply({}, { excursion: excursionAfter(store, {}, (rankShown(store) ?? -1) + 1), pendingCamera: 'view' });
    },
    'view-block': () => showOnBlock(rig),
  });
}
