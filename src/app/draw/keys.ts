import { Vector2 } from 'three';
import { SCALES, snapped } from '../../recipe/strokes/stroke.ts';
import { middleOf } from '../../render/camera/viewport.ts';
import { ARROWS } from '../../viewer/moves.ts';
import { byId } from '../dom.ts';
import { startStroke } from './gestures.ts';
import type { GroundPicker } from './ground-picker.ts';
import { GROWTH, moved, scaled } from './reshape.ts';
import type { ToolState } from './tool-state.ts';
import { BRUSH_RADII } from './tools.ts';

/** In widths of the shown land, and with Shift. */
const NUDGE = { usual: 0.005, far: 0.04 };

const SIZES: Record<string, number> = { '+': GROWTH, '=': GROWTH, '-': 1 / GROWTH };
const WIDTHS: Record<string, number> = { ']': GROWTH, '[': 1 / GROWTH };

function changeSelected(toolState: ToolState, ground: GroundPicker, { key, shiftKey }: KeyboardEvent): boolean {
  const stroke = toolState.selected;
  if (!stroke) return false;
  if (ARROWS[key]) {
    const [right, up] = ARROWS[key].map((way) => way * (shiftKey ? NUDGE.far : NUDGE.usual) * toolState.frame.width);
    const [across, ahead] = ground.axes;
    toolState.replaceSelected(moved(stroke, right * across[0] + up * ahead[0], right * across[1] + up * ahead[1]));
  } else if (SIZES[key]) toolState.replaceSelected(scaled(stroke, SIZES[key]));
  else if (WIDTHS[key])
    toolState.replaceSelected({ ...stroke, radius: snapped(stroke.radius * WIDTHS[key], SCALES.radius) });
  else if (key === 'Delete' || key === 'Backspace') toolState.deleteSelected();
  else if (key === 'Escape') toolState.setTool('select');
  else return false;
  return true;
}

/** False if the key means nothing here. An edit that it starts ends when it is let go. */
export function pressKey(toolState: ToolState, ground: GroundPicker, event: KeyboardEvent): boolean {
  const { key, target } = event;
  const { tool } = toolState;
  if (key === ',' || key === '.') toolState.selectNext(key === '.' ? 1 : -1);
  else if (tool === 'select') return changeSelected(toolState, ground, event);
  else if (WIDTHS[key]) {
    const radius = toolState.brushOf(tool).radius * WIDTHS[key];
    toolState.setBrush(tool, { radius: Math.min(BRUSH_RADII.most, Math.max(BRUSH_RADII.least, radius)) });
  } else if (key === 'Enter' && target === byId('view') && !event.repeat)
    startStroke(toolState, tool, ground, new Vector2(...middleOf(byId('free').getBoundingClientRect())))?.end();
  else return false;
  return true;
}
