import { EXTRAS, riseOf, SCALES, type Stroke, snapped } from '../../recipe/strokes/stroke.ts';
import { element } from '../dom.ts';
import { LiveNumberInput } from '../fields/number-input.ts';
import type { NumberRange } from '../fields/parse-number.ts';
import { strokeOf } from './gestures.ts';
import { formatLength } from './ground-picker.ts';
import type { ToolState } from './tool-state.ts';
import { BRUSH_RADII, type Brush, TOOL_TABLE, usableShare } from './tools.ts';

const HEIGHT_RANGE: NumberRange = {
  ...SCALES.height,
  unit: 'm',
  automatic: true,
  round: (height) => snapped(height, SCALES.height),
};

/** A labelled input with its value beside it. */
function control(properties: Partial<HTMLInputElement>): [HTMLElement, HTMLElement, HTMLInputElement, HTMLElement] {
  const [name, input, value] = [element('span'), element('input', properties), element('span', { ariaHidden: 'true' })];
  return [element('label', {}, name, input, value), name, input, value];
}

/** Of the widths that give a stroke this radius, one with the fewest digits. `perRadius` is the metres for a radius of 1. */
function plainWidth(radius: number, perRadius: number): number {
  for (let digits = 1; ; digits++) {
    const width = Number((radius * perRadius).toPrecision(digits));
    if (digits === 8 || snapped(width / perRadius, { ...SCALES.radius, min: 0, max: Infinity }) === radius)
      return width;
  }
}

/** The width, strength and height of the brush, or of the chosen stroke. */
export function brushControls(toolState: ToolState, extent: () => number): HTMLElement {
  const [least, most] = [BRUSH_RADII.least, BRUSH_RADII.most].map((radius) => String(Math.log(radius)));
  const [widthRow, widthName, width, widthValue] = control({ type: 'range', min: least, max: most, step: '0.02' });
  const metres = element('input', { ariaLabel: 'Width in metres' });
  widthValue.replaceWith(metres);
  const [strengthRow, strengthName, strength, strengthValue] = control({
    type: 'range',
    min: '0',
    max: '1',
    step: '0.01',
  });
  const [gradeRow, gradeName, grade, gradeValue] = control({ type: 'range', min: '0', max: '0.6', step: '0.01' });
  const [heightRow, heightName, height, heightValue] = control({});
  const controls = element('div', { className: 'brush' }, widthRow, strengthRow, gradeRow, heightRow);
  const shown = (): Stroke | undefined =>
    toolState.tool === 'select' ? toolState.selected : strokeOf(toolState, toolState.tool, [[0, 0]]);
  const perRadius = (): number => 2 * usableShare(shown()?.tool ?? 'land') * extent();
  const radiusFor = (across: number): number => snapped(across / perRadius(), SCALES.radius);

  /** The brush as it was before the typing began. A chosen stroke is taken back by the store. */
  let brushBefore: Brush | undefined;
  function change(changes: Partial<Brush>): void {
    if (toolState.tool !== 'select') {
      brushBefore ??= toolState.brushOf(toolState.tool);
      toolState.setBrush(toolState.tool, changes);
    } else if (toolState.selected) {
      const stroke = { ...toolState.selected, ...changes };
      const radius = changes.radius ? snapped(changes.radius * toolState.frame.width, SCALES.radius) : stroke.radius;
      toolState.replaceSelected({ ...stroke, radius });
    }
  }
  const gesture = {
    commit(): void {
      brushBefore = undefined;
      toolState.finish();
    },
    revert(): void {
      if (toolState.tool !== 'select' && brushBefore)
        toolState.setBrush(toolState.tool, { height: undefined, ...brushBefore });
      toolState.store.revert();
    },
  };
  const setWidth = (across: number): void => change({ radius: radiusFor(across) / toolState.frame.width });

  /** A stroke's width goes in steps, and the last that was typed stands for its own. */
  let typedWidth = 0;
  function shownWidth(): number {
    const radius = shown()?.radius ?? 0;
    return typedWidth > 0 && radiusFor(typedWidth) === radius ? typedWidth : plainWidth(radius, perRadius());
  }
  const widthField = new LiveNumberInput(metres, {
    ...gesture,
    label: 'Width',
    get range(): NumberRange {
      const [min, max] = [SCALES.radius.min, SCALES.radius.max].map((radius) =>
        Number((radius * perRadius()).toPrecision(4)),
      );
      return { min, max, unit: 'm' };
    },
    get value(): number {
      return shownWidth();
    },
    get step(): number {
      return Math.max(10 ** Math.floor(Math.log10(shownWidth()) - 1), Math.ceil(perRadius() / SCALES.radius.steps));
    },
    edit(across = 0) {
      typedWidth = across;
      setWidth(across);
    },
  });
  const heightField = new LiveNumberInput(height, {
    ...gesture,
    get label(): string {
      return shown()?.tool === 'flatten' ? 'Level' : 'The height';
    },
    range: HEIGHT_RANGE,
    get value(): number | undefined {
      return shown()?.height;
    },
    step: 1,
    edit: (level) => change({ height: level }),
  });
  width.oninput = (): void =>
    setWidth(Number((Math.exp(width.valueAsNumber) * toolState.frame.width * perRadius()).toPrecision(2)));
  strength.oninput = (): void => change({ strength: snapped(strength.valueAsNumber, SCALES.strength) });
  grade.oninput = (): void => change({ grade: snapped(grade.valueAsNumber, SCALES.grade) || undefined });
  controls.onchange = gesture.commit;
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
    width.ariaValueText = formatLength(stroke.radius * perRadius());
    widthField.update();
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
    heightField.update();
  });
  return controls;
}
