import { middleOf } from '../../render/camera/viewport.ts';
import { ARROWS, fly, pan, TURN_DEGREES, turn, ZOOMS, zoomAt } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import { isFlightKey, isForPage } from '../shortcuts.ts';
import { switchCamera } from './switch.ts';

const PAN_PIXELS = 30;

/** The keys that move the camera. A key held down is one gesture. */
export function listenToCameraKeys(rig: Rig): void {
  const held = new Set<string>();
  let fast = false;
  let flying = false;

  /** Not one of the rig's animations, which looking around with the mouse would stop. */
  function keepFlying(last: number): void {
    requestAnimationFrame(() => {
      const now = performance.now();
      if (held.size === 0 || rig.store.recipe.camera === 'orbit') {
        held.clear();
        flying = false;
        rig.store.commit();
        return;
      }
      const step = Math.min(0.25, (now - last) / 1000) * (fast ? 4 : 1.2);
      const axis = (plus: string, minus: string): number => (Number(held.has(plus)) - Number(held.has(minus))) * step;
      rig.move((context) => fly(context, axis('KeyD', 'KeyA'), axis('KeyE', 'KeyQ'), axis('KeyW', 'KeyS')));
      keepFlying(now);
    });
  }

  addEventListener('keydown', (event) => {
    fast = event.shiftKey;
    if (!isForPage(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (isFlightKey(event, rig.store.recipe)) {
      if (!flying) keepFlying(performance.now());
      flying = true;
      held.add(event.code);
    } else if (arrow && !(event.target as Element).closest('#panel')) {
      // Within the panel, arrow keys scroll it.
      const [right, up] = arrow;
      const way = rig.store.recipe.camera === 'orbit' ? TURN_DEGREES : -TURN_DEGREES;
      rig.move((context) =>
        event.shiftKey
          ? pan(context, -right * PAN_PIXELS, up * PAN_PIXELS)
          : turn(context.recipe, right * way, up * way),
      );
    } else if (ZOOMS[event.key]) {
      rig.move((context) => zoomAt(context, ZOOMS[event.key], ...middleOf(context.view.viewport.safeArea)));
    } else if (event.key === 'Escape') {
      rig.jump((context) => switchCamera(context, 'orbit'));
    } else return;
    event.preventDefault();
  });
  addEventListener(
    'keyup',
    (event) => {
      fast = event.shiftKey;
      held.delete(event.code);
      if (held.size === 0 && isForPage(event) && (ARROWS[event.key] || ZOOMS[event.key])) rig.store.commit();
    },
    true,
  );
  addEventListener('blur', () => held.clear());
}
