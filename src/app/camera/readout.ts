import { pick } from '../../render/camera/pick.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { formatHeight } from '../../scenery/nice-numbers.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Landscape } from '../../viewer/landscape.ts';
import type { Rig } from '../../viewer/rig.ts';
import { byId, TAP_PIXELS } from '../dom.ts';

function describeSpot({ world, view }: ViewContext, x: number, y: number): string | undefined {
  const spot = pick(world, view.rayThrough(x, y));
  if (!spot) return undefined;
  const { min, max, unitless } = world.scenery;
  const format = (value: number): string => formatHeight(value, Math.min(1, (max - min) / 200 || 1), unitless.heights);
  const { height, slope } = world.groundAt(spot.x, spot.z);
  const depth = world.waterAt(spot.x, spot.z) - height;
  return `${format(height)} · slope ${Math.round(slope)}°${depth > 0 ? ` · under ${format(depth)} of water` : ''}`;
}

/** Shows the height and slope under the pointer, or at a tap, in a place of its own beside the views. */
export function showReadout(canvas: HTMLCanvasElement, rig: Rig, landscape: Landscape): void {
  const readout = byId('readout');
  let read: Scenery | undefined;
  let pressed = { x: 0, y: 0 };

  function update({ buttons, clientX, clientY }: PointerEvent): void {
    const { context } = rig;
    const text = context && buttons === 0 ? describeSpot(context, clientX, clientY) : undefined;
    read = context?.world.scenery;
    readout.hidden = !text;
    readout.textContent = text ?? '';
  }

  canvas.addEventListener('pointermove', update);
  canvas.addEventListener('pointerup', (event) => {
    const dragged = Math.hypot(event.x - pressed.x, event.y - pressed.y) > TAP_PIXELS;
    if (event.pointerType !== 'touch' || !dragged) update(event);
  });
  addEventListener('pointerdown', (event) => {
    pressed = event;
    readout.hidden = true;
  });
  canvas.addEventListener('pointerleave', ({ pointerType }) => {
    if (pointerType !== 'touch') readout.hidden = true;
  });
  // Any change may move the land from under the pointer.
  rig.store.subscribe(() => readout.toggleAttribute('hidden', true));
  landscape.subscribe(() => {
    if (rig.context?.world.scenery !== read) readout.hidden = true;
  });
}
