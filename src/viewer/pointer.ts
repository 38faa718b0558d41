import { Vector2 } from 'three';
import { pan, turn, zoomAt } from './moves.ts';
import type { Rig } from './rig.ts';

const ORBIT_DEGREES_PER_PIXEL = 0.3;
/** Looking around turns this many degrees for a drag as long as the lens, so a narrow one turns slowly. */
const LOOK_DEGREES = 90;
/** A wheel has no end of gesture, so a pause this long counts as one. */
const WHEEL_PAUSE_MS = 400;
const DOUBLE_TAP = { milliseconds: 350, pixels: 24 };
/** A wheel's notch is at least this many pixels, and a pinch comes in smaller steps. */
const NOTCH = 50;
/** Within a page, a finger turns the land only once it has gone this far, and more sideways than up or down. */
const SWIPE_PIXELS = 8;
/** Pixels in each of the wheel's three units: a pixel, a line and a page. */
const WHEEL_UNITS = [1, 32, 400];

/** Mouse, pen and touch on the canvas. Within a page that scrolls, the plain wheel is left to the page. */
export function listenToPointers(canvas: HTMLCanvasElement, rig: Rig, withinPage = false): void {
  const down = new Map<number, Vector2>();
  const placeOf = (event: MouseEvent): Vector2 =>
    new Vector2(event.clientX, event.clientY).sub(canvas.getBoundingClientRect());
  let lastTap = { time: -Infinity, place: new Vector2() };
  /** The browser may yet take this touch to scroll the page. */
  let mayScroll = false;
  let wheelTimer: ReturnType<typeof setTimeout> | undefined;

  canvas.addEventListener('pointerdown', (event) => {
    clearTimeout(wheelTimer);
    if (down.size === 0 && rig.drawState !== 'stroking') rig.finish();
    canvas.setPointerCapture(event.pointerId);
    down.set(event.pointerId, placeOf(event));
    mayScroll = withinPage && event.pointerType === 'touch' && down.size === 1;
  });

  canvas.addEventListener('pointermove', (event) => {
    const from = down.get(event.pointerId);
    if (!from) return;
    const to = placeOf(event);
    const { x: dx, y: dy } = to.clone().sub(from);
    mayScroll &&= Math.abs(dx) < Math.max(SWIPE_PIXELS, Math.abs(dy));
    if (mayScroll) return;
    const other = [...down.values()].find((place) => place !== from);
    down.set(event.pointerId, to);
    if (rig.drawState === 'stroking') return;
    const turns = event.buttons <= 1 || (event.buttons === 2 && rig.drawState === 'idle');
    if (other) {
      const middle = to.clone().lerp(other, 0.5);
      rig.move((context) => pan(context, dx / 2, dy / 2));
      rig.move((context) =>
        zoomAt(context, (1 + to.distanceTo(other)) / (1 + from.distanceTo(other)), middle.x, middle.y),
      );
    } else if (!turns || event.shiftKey || event.ctrlKey || event.metaKey) {
      rig.move((context) => pan(context, dx, dy));
    } else {
      rig.move(({ recipe, view }) => {
        const rate = recipe.camera === 'orbit' ? ORBIT_DEGREES_PER_PIXEL : LOOK_DEGREES / view.scaleY;
        return turn(recipe, -dx * rate, dy * rate);
      });
    }
  });

  for (const type of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, (event) => {
      if (!down.delete(event.pointerId) || down.size > 0) return;
      if (withinPage && type === 'pointercancel') rig.store.revert();
      const tapped =
        type === 'pointerup' && event.pointerType === 'touch' && !rig.store.inGesture && rig.drawState === 'off';
      rig.finish();
      // Not every phone turns a double tap into a dblclick.
      const place = placeOf(event);
      const again =
        event.timeStamp - lastTap.time < DOUBLE_TAP.milliseconds && place.distanceTo(lastTap.place) < DOUBLE_TAP.pixels;
      if (tapped && again) rig.focusOn(place.x, place.y);
      lastTap = { time: tapped ? event.timeStamp : -Infinity, place };
    });
  }

  canvas.addEventListener('dblclick', (event) => {
    if (lastTap.time === -Infinity && rig.drawState === 'off') rig.focusOn(...placeOf(event).toArray());
  });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());
  canvas.addEventListener(
    'wheel',
    (event) => {
      if (withinPage && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      if (rig.drawState === 'stroking') return;
      // A trackpad's pinch arrives as small wheel steps with Ctrl held.
      const pixels =
        event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey && Math.abs(event.deltaY) < NOTCH ? 5 : 1);
      rig.move((context) =>
        zoomAt(context, Math.exp(-Math.max(-500, Math.min(500, pixels)) / 600), ...placeOf(event).toArray()),
      );
      clearTimeout(wheelTimer);
      wheelTimer = setTimeout(() => rig.store.commit(), WHEEL_PAUSE_MS);
    },
    { passive: false },
  );
}
