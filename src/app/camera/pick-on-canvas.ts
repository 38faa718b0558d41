import { Vector2 } from 'three';
import { middleOf } from '../../render/camera/viewport.ts';
import { byId, placeBox } from '../dom.ts';
import { dismiss, notify } from '../messages.ts';

let asking: AbortController | undefined;

function stopPicking(): void {
  asking?.abort();
}

/**
 * Waits for one click or drag on the canvas, and gives where it began and ended. Enter gives the middle of
 * the view. Escape, or any button outside the canvas, gives undefined.
 */
export function pickOnCanvas(hint: string, showBox: boolean): Promise<[Vector2, Vector2] | undefined> {
  stopPicking();
  const [canvas, box] = [byId('view'), byId('dragged-box')];
  asking = new AbortController();
  const options = { capture: true, signal: asking.signal };
  const placeOf = ({ clientX, clientY }: PointerEvent): Vector2 => new Vector2(clientX, clientY);
  let from: Vector2 | undefined;

  canvas.classList.add('pointing');
  canvas.focus({ preventScroll: true });
  notify('pointing', hint, Infinity);
  return new Promise((resolve) => {
    function finish(start: Vector2, end: Vector2): void {
      resolve([start, end]);
      stopPicking();
    }
    function press(event: PointerEvent): void {
      event.stopPropagation();
      canvas.setPointerCapture(event.pointerId);
      from = placeOf(event);
    }
    function drag(event: PointerEvent): void {
      if (!from || !showBox) return;
      const to = placeOf(event);
      const { x, y } = from.clone().min(to);
      box.hidden = false;
      placeBox(box, { x, y, width: Math.abs(to.x - from.x), height: Math.abs(to.y - from.y) });
    }
    function key(event: KeyboardEvent): void {
      const middle = new Vector2(...middleOf(byId('free').getBoundingClientRect()));
      if (event.key === 'Enter' && event.target === canvas) finish(middle, middle);
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      stopPicking();
    }
    canvas.addEventListener('pointerdown', press, options);
    canvas.addEventListener('pointermove', drag, options);
    canvas.addEventListener('pointerup', (event) => from && finish(from, placeOf(event)), options);
    addEventListener('keydown', key, options);
    addEventListener('click', ({ target }) => (target as Element).closest('button') && stopPicking(), options);
    options.signal.addEventListener('abort', () => {
      canvas.classList.remove('pointing');
      box.hidden = true;
      dismiss('pointing');
      resolve(undefined);
    });
  });
}
