import type { Recipe } from '../../recipe/recipe.ts';
import { pick } from '../../render/camera/pick.ts';
import { NAMED_VIEWS, resetView, topView, turn } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId, usesTouch } from '../dom.ts';
import { notify } from '../messages.ts';
import { pickOnCanvas } from './pick-on-canvas.ts';
import { standOn, switchCamera } from './switch.ts';

const TURNTABLE_DEGREES_PER_SECOND = 9;

function toggleTurntable(rig: Rig): void {
  const button = byId('turntable');
  const wasOn = button.ariaPressed === 'true';
  rig.finish();
  if (wasOn) return;
  const spin = (seconds: number): boolean => {
    rig.store.edit(turn(rig.store.recipe, TURNTABLE_DEGREES_PER_SECOND * seconds, 0));
    return true;
  };
  rig.animate(spin, () => button.setAttribute('aria-pressed', 'false'));
  button.ariaPressed = 'true';
}

async function chooseWhereToStand(rig: Rig): Promise<void> {
  rig.finish();
  const [, place] = (await pickOnCanvas(`${usesTouch() ? 'Tap' : 'Click'} the spot to stand on.`, false)) ?? [];
  if (!place) return;
  rig.jump((context) => {
    const spot = pick(context.world, context.view.rayThrough(place.x, place.y));
    if (!spot) notify('stand', 'There is no ground to stand on there.');
    return spot ? standOn(context, spot) : {};
  });
}

/** The bar of views. */
export function wireViewButtons(rig: Rig): void {
  const { store } = rig;
  const switchTo = (camera: Recipe['camera']): void => rig.jump((context) => switchCamera(context, camera));
  const actions: Record<string, () => void> = {
    'view-top': () => rig.jump(topView),
    'view-isometric': () => store.apply(NAMED_VIEWS.isometric),
    'view-low': () => store.apply(NAMED_VIEWS.low),
    'view-reset': () => store.apply(resetView(store.recipe)),
    turntable: () => toggleTurntable(rig),
    fly: () => switchTo(store.recipe.camera === 'fly' ? 'orbit' : 'fly'),
    stand: () => (store.recipe.camera === 'stand' ? switchTo('orbit') : chooseWhereToStand(rig)),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener('click', action);

  function update(): void {
    for (const camera of ['fly', 'stand']) byId(camera).ariaPressed = String(store.recipe.camera === camera);
  }
  store.subscribe(update);
  update();
}
