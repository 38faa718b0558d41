import { EXTRAS, riseOf, SCALES, type Stroke, snapped } from '../../recipe/strokes/stroke.ts';
import { element } from '../dom.ts';
import { strokeOf } from './gestures.ts';
import { formatLength } from './ground-picker.ts';
import type { ToolState } from './tool-state.ts';
import { BRUSH_RADII, type Brush, TOOL_TABLE, usableShare } from './tools.ts';

/** A labelled input with its value beside it. */
function control(properties: Partial<HTMLInputElement>): [HTMLElement, HTMLElement, HTMLInputElement, HTMLElement] {
  const [name, input, value] = [element('span'), element('input', properties), element('span', { ariaHidden: 'true' })];
  return [element('label', {}, name, input, value), name, input, value];
}

/** The width, strength and height of the brush, or of the chosen stroke. */
export function brushControls(toolState: ToolState, extent: () => number): HTMLElement {
  const [least, most] = [BRUSH_RADII.least, BRUSH_RADII.most].map((radius) => String(Math.log(radius)));
  const [widthRow, widthName, width, widthValue] = control({ type: 'range', min: least, max: most, step: '0.02' });
  const metres = element('input', { type: 'number', min: '0', step: 'any', ariaLabel: 'Width in metres' });
  widthValue.replaceWith(metres);
  /** The metres that are shown for a radius of one map width. */
  const perRadius = ({ tool }: Stroke): number => 2 * usableShare(tool) * extent();
  const [strengthRow, strengthName, strength, strengthValue] = control({
    type: 'range',
    min: '0',
    max: '1',
    step: '0.01',
  });
  const [gradeRow, gradeName, grade, gradeValue] = control({ type: 'range', min: '0', max: '0.6', step: '0.01' });
  const { min, max } = SCALES.height;
  const [heightRow, heightName, height, heightValue] = control({
    type: 'number',
    min: `${min}`,
    max: `${max}`,
    step: 'any',
  });
  const controls = element('div', { className: 'brush' }, widthRow, strengthRow, gradeRow, heightRow);
  const shown = (): Stroke | undefined =>
    toolState.tool === 'select' ? toolState.selected : strokeOf(toolState, toolState.tool, [[0, 0]]);

  function change(changes: Partial<Brush>): void {
    if (toolState.tool !== 'select') toolState.setBrush(toolState.tool, changes);
    else if (toolState.selected) {
      const stroke = { ...toolState.selected, ...changes };
      const radius = changes.radius ? snapped(changes.radius * toolState.frame.width, SCALES.radius) : stroke.radius;
      toolState.replaceSelected({ ...stroke, radius });
    }
  }
  width.oninput = (): void => change({ radius: Math.exp(width.valueAsNumber) });
  metres.oninput = (): void => {
    const stroke = shown();
    if (stroke && metres.valueAsNumber > 0)
      change({ radius: metres.valueAsNumber / perRadius(stroke) / toolState.frame.width });
  };
  strength.oninput = (): void => change({ strength: snapped(strength.valueAsNumber, SCALES.strength) });
  height.oninput = (): void =>
    change({ height: height.value ? snapped(height.valueAsNumber, SCALES.height) : undefined });
  grade.oninput = (): void => change({ grade: snapped(grade.valueAsNumber, SCALES.grade) || undefined });
  controls.onchange = (): void => toolState.finish();
  widthName.append('Width ', element('small', {}, 'm'));
  width.ariaLabel = 'Width';
  gradeName.textContent = 'Steepest';
  heightValue.textContent = 'm';

  toolState.subscribe(() => {
    const stroke = shown();
    controls.hidden = !stroke;
    if (!stroke) return;
    const { tool } = stroke;
    if (document.activeElement !== width) width.valueAsNumber = Math.log(stroke.radius / toolState.frame.width);
    width.ariaValueText = formatLength(stroke.radius * perRadius(stroke));
    if (document.activeElement !== metres)
      metres.valueAsNumber = Number((stroke.radius * perRadius(stroke)).toPrecision(2));
    strengthRow.hidden = !TOOL_TABLE[tool].strength || stroke.height !== undefined;
    strengthName.textContent = TOOL_TABLE[tool].strength ?? '';
    strength.valueAsNumber = stroke.strength;
    strengthValue.textContent = `${Math.round(100 * stroke.strength)}%`;
    gradeRow.hidden = EXTRAS[tool] !== 'grade';
    grade.valueAsNumber = stroke.grade ?? 0;
    grade.ariaValueText = gradeValue.textContent = stroke.grade ? `${Math.round(100 * stroke.grade)}%` : 'even';
    heightRow.hidden = EXTRAS[tool] !== 'height';
    heightName.textContent = tool === 'flatten' ? 'Level' : 'By';
    height.placeholder = tool === 'flatten' ? 'as the ground' : String(Number(riseOf(stroke, extent()).toPrecision(3)));
    if (document.activeElement !== height) height.value = String(stroke.height ?? '');
  });
  return controls;
}
