import { Vector2 } from 'three';
import { middleOf } from '../../render/camera/viewport.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId, placeBox, textButton } from '../dom.ts';
import { dismiss, notify } from '../messages.ts';
import { ignoreSecondPress } from './double-click.ts';
import type { Mode, Modes } from './modes.ts';

export interface Pointing {
  readonly hint: string;
  readonly showsBox: boolean;
  /** Gets where a click or a drag began and ended. Enter gives the middle of the view. */
  pointed(from: Vector2, to: Vector2): void;
}

/** A mode that waits for a click or a drag on the land. Two fingers, or another button, still move the camera. */
export function pointingMode(
  modes: Modes,
  rig: Rig,
  { hint, showsBox, pointed }: Pointing,
): Required<Omit<Mode, 'busy'>> {
  const [canvas, box] = [byId('view'), byId('dragged-box')];
  const placeOf = ({ clientX, clientY }: PointerEvent): Vector2 => new Vector2(clientX, clientY);
  const down = new Set<number>();
  let from: Vector2 | undefined;

  function cancel(): void {
    from = undefined;
    box.hidden = true;
  }
  function press(event: PointerEvent): void {
    down.add(event.pointerId);
    cancel();
    if (down.size === 1 && event.button === 0) from = placeOf(event);
    rig.drawState = from ? 'stroking' : 'off';
  }
  function drag(event: PointerEvent): void {
    if (!from || !showsBox) return;
    const to = placeOf(event);
    const { x, y } = from.clone().min(to);
    box.hidden = false;
    placeBox(box, { x, y, width: Math.abs(to.x - from.x), height: Math.abs(to.y - from.y) });
  }
  function release(event: PointerEvent): void {
    const start = event.type === 'pointerup' ? from : undefined;
    cancel();
    down.delete(event.pointerId);
    // The finger that is left after a pinch must not turn the land.
    rig.drawState = down.size > 0 ? 'stroking' : 'off';
    if (!start) return;
    ignoreSecondPress(event);
    pointed(start, placeOf(event));
  }

  return {
    enter(signal) {
      const options = { capture: true, signal };
      canvas.classList.add('pointing');
      canvas.focus({ preventScroll: true });
      notify(
        'pointing',
        hint,
        Infinity,
        textButton('Cancel', () => modes.leave()),
      );
      canvas.addEventListener('pointerdown', press, options);
      canvas.addEventListener('pointermove', drag, options);
      canvas.addEventListener('pointerup', release, options);
      canvas.addEventListener('pointercancel', release, options);
    },
    leave() {
      canvas.classList.remove('pointing');
      cancel();
      down.clear();
      rig.drawState = 'off';
      dismiss('pointing');
    },
    pressKey({ key, target }) {
      if (key !== 'Enter' || target !== canvas) return false;
      const middle = new Vector2(...middleOf(byId('free').getBoundingClientRect()));
      pointed(middle, middle);
      return true;
    },
  };
}
