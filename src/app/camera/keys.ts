import { middleOf } from '../../render/camera/viewport.ts';
import { ARROWS, fly, pan, TURN_DEGREES, turn, ZOOMS, zoomAt } from '../../viewer/moves.ts';
import type { Rig } from '../../viewer/rig.ts';
import type { KeyHandler } from '../input/keyboard.ts';
import { returnToBlock } from './excursion.ts';

const PAN_PIXELS = 30;
/** By position, so that they form the same cluster on every keyboard layout. In flight they come before any shortcut. */
const FLIGHT_KEYS = ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'KeyQ', 'KeyE'];

/** The keys that move the camera. A key held down is one gesture. */
export function cameraKeys(rig: Rig): KeyHandler {
  const held = new Set<string>();
  let fast = false;
  let flying = false;
  let moved = false;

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

  function press(event: KeyboardEvent): boolean {
    fast = event.shiftKey;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const arrow = ARROWS[event.key];
    const orbits = rig.store.recipe.camera === 'orbit';
    if (!orbits && FLIGHT_KEYS.includes(event.code)) {
      if (!flying) keepFlying(performance.now());
      flying = true;
      held.add(event.code);
    } else if (arrow && !(event.target as Element).closest('#panel')) {
      // Within the panel, arrow keys scroll it.
      const [right, up] = arrow;
      const way = orbits ? TURN_DEGREES : -TURN_DEGREES;
      rig.move((context) =>
        event.shiftKey
          ? pan(context, -right * PAN_PIXELS, up * PAN_PIXELS)
          : turn(context.recipe, right * way, up * way),
      );
    } else if (ZOOMS[event.key]) {
      rig.move((context) => zoomAt(context, ZOOMS[event.key], ...middleOf(context.view.viewport.safeArea)));
    } else if (event.key === 'Escape' && !orbits) {
      returnToBlock(rig);
    } else return false;
    moved = true;
    return true;
  }

  addEventListener(
    'keyup',
    (event) => {
      fast = event.shiftKey;
      held.delete(event.code);
      if (moved && held.size === 0) rig.store.commit();
      moved = false;
    },
    true,
  );
  addEventListener('blur', () => held.clear());
  return press;
}
