import { Vector2 } from 'three';
import { SCALES, snapped } from '../../recipe/strokes/stroke.ts';
import { middleOf } from '../../render/frame.ts';
import { ARROWS } from '../../viewer/moves.ts';
import { byId } from '../dom.ts';
import type { Desk } from './desk.ts';
import { drawing } from './gestures.ts';
import type { Ground } from './ground.ts';
import { GROWTH, moved, scaled } from './reshape.ts';
import { BRUSH_RADII } from './tools.ts';

/** In widths of the shown land, and with Shift. */
const NUDGE = { usual: 0.005, far: 0.04 };

const SIZES: Record<string, number> = { '+': GROWTH, '=': GROWTH, '-': 1 / GROWTH };
const WIDTHS: Record<string, number> = { ']': GROWTH, '[': 1 / GROWTH };

function changeSelected(desk: Desk, ground: Ground, { key, shiftKey }: KeyboardEvent): boolean {
  const stroke = desk.selected;
  if (!stroke) return false;
  if (ARROWS[key]) {
    const [right, up] = ARROWS[key].map((way) => way * (shiftKey ? NUDGE.far : NUDGE.usual) * desk.frame.width);
    const [across, ahead] = ground.axes;
    desk.replaceSelected(moved(stroke, right * across[0] + up * ahead[0], right * across[1] + up * ahead[1]));
  } else if (SIZES[key]) desk.replaceSelected(scaled(stroke, SIZES[key]));
  else if (WIDTHS[key])
    desk.replaceSelected({ ...stroke, radius: snapped(stroke.radius * WIDTHS[key], SCALES.radius) });
  else if (key === 'Delete' || key === 'Backspace') desk.deleteSelected();
  else if (key === 'Escape') desk.take('select');
  else return false;
  return true;
}

/** False if the key means nothing here. An edit that it starts ends when it is let go. */
export function pressKey(desk: Desk, ground: Ground, event: KeyboardEvent): boolean {
  const { key, target } = event;
  const { tool } = desk;
  if (key === ',' || key === '.') desk.selectNext(key === '.' ? 1 : -1);
  else if (tool === 'select') return changeSelected(desk, ground, event);
  else if (WIDTHS[key]) {
    const radius = desk.brushOf(tool).radius * WIDTHS[key];
    desk.setBrush(tool, { radius: Math.min(BRUSH_RADII.most, Math.max(BRUSH_RADII.least, radius)) });
  } else if (key === 'Enter' && target === byId('view') && !event.repeat)
    drawing(desk, tool, ground, new Vector2(...middleOf(byId('free').getBoundingClientRect())))?.end();
  else return false;
  return true;
}
