// Leaving the block for a view from within the land, and going back to it.
import type { ParameterName } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { applyMove, type Move, resetView } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import { cameraOf, type Excursion } from '../../viewer/scene.ts';
import type { Store } from '../../viewer/store.ts';
import { switchCamera } from './switch.ts';

const BACK = { excursion: undefined, pendingCamera: undefined };

/** A lesson has its own copy of the camera, and leaves the landscape's excursion alone. */
export function excursionOf({ scene }: Store): Excursion | undefined {
  return scene.lesson ? undefined : scene.excursion;
}

/** The excursion once these changes are made. It remembers what they replace, unless it already has an earlier value. */
export function excursionAfter(store: Store, changes: Partial<Recipe>, rank?: number): Excursion {
  const { recipe } = store;
  const replaced = Object.fromEntries((Object.keys(changes) as ParameterName[]).map((name) => [name, recipe[name]]));
  // A link may open within the land, with no block to remember.
  const camera = recipe.camera === 'orbit' ? cameraOf(recipe) : { ...resetView(recipe), surroundings: false };
  return { block: { ...replaced, ...camera, ...excursionOf(store)?.block }, rank };
}

export function leaveBlock(store: Store, changes: Partial<Recipe>): void {
  store.edit(changes, store.scene.lesson ? {} : { ...BACK, excursion: excursionAfter(store, changes) });
}

/** Moves the camera on the block, which gets back the light that it had. There is no context until land has come. */
export function showOnBlock(rig: Rig, move?: (recipe: Recipe, context?: ViewContext) => Move | undefined): void {
  rig.finish();
  const { store, context } = rig;
  const { block } = excursionAfter(store, {});
  const view = move?.({ ...store.recipe, ...block }, context && applyMove(context, block));
  store.apply({ ...block, ...view }, store.scene.lesson ? {} : BACK);
}

/** Goes back to the block as it was. A camera that never left one circles what it looks at. */
export function returnToBlock(rig: Rig): void {
  if (excursionOf(rig.store)) showOnBlock(rig);
  else rig.jump((context) => switchCamera(context, 'orbit'));
}
