import {
  EARTHWORK_TOOLS,
  EXTRAS,
  riseOf,
  SCALES,
  SKETCH_TOOLS,
  type Stroke,
  snapped,
  type Tool,
} from '../../recipe/strokes/stroke.ts';
import { byId, element, iconButton, textButton, usesTouch } from '../dom.ts';
import type { Desk } from './desk.ts';
import { strokeOf } from './gestures.ts';
import { formatLength } from './ground.ts';
import { GROWTH, scaled } from './reshape.ts';
import { BRUSH_RADII, type Brush, SELECT, TOOL_TABLE, usableShare } from './tools.ts';

const CAMERA_HINTS = {
  mouse: 'To turn, right-drag or drag beside the land.',
  touch: 'Two fingers pan and zoom. Drag beside the land to turn.',
};

export interface PaletteActions {
  close(): void;
  blank(): void;
  trace(picture: File): void;
  toggleGuide(): void;
}

function toolButton(desk: Desk, tool: Tool | 'select'): HTMLButtonElement {
  const { label, icon } = tool === 'select' ? SELECT : TOOL_TABLE[tool];
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.ariaHidden = 'true';
  path.setAttribute('d', icon);
  svg.append(path);
  const button = element('button', { type: 'button', onclick: () => desk.take(tool) }, svg, label);
  desk.subscribe(() => button.setAttribute('aria-pressed', String(desk.tool === tool)));
  return button;
}

/** A labelled input with its value beside it. */
function control(properties: Partial<HTMLInputElement>): [HTMLElement, HTMLElement, HTMLInputElement, HTMLElement] {
  const [name, input, value] = [element('span'), element('input', properties), element('span', { ariaHidden: 'true' })];
  return [element('label', {}, name, input, value), name, input, value];
}

/** The width, strength and height of the brush, or of the chosen stroke. */
function brushControls(desk: Desk, extent: () => number): HTMLElement {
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
    desk.tool === 'select' ? desk.selected : strokeOf(desk, desk.tool, [[0, 0]]);

  function change(changes: Partial<Brush>): void {
    if (desk.tool !== 'select') desk.setBrush(desk.tool, changes);
    else if (desk.selected) {
      const stroke = { ...desk.selected, ...changes };
      const radius = changes.radius ? snapped(changes.radius * desk.frame.width, SCALES.radius) : stroke.radius;
      desk.replaceSelected({ ...stroke, radius });
    }
  }
  width.oninput = (): void => change({ radius: Math.exp(width.valueAsNumber) });
  metres.oninput = (): void => {
    const stroke = shown();
    if (stroke && metres.valueAsNumber > 0)
      change({ radius: metres.valueAsNumber / perRadius(stroke) / desk.frame.width });
  };
  strength.oninput = (): void => change({ strength: snapped(strength.valueAsNumber, SCALES.strength) });
  height.oninput = (): void =>
    change({ height: height.value ? snapped(height.valueAsNumber, SCALES.height) : undefined });
  grade.oninput = (): void => change({ grade: snapped(grade.valueAsNumber, SCALES.grade) || undefined });
  controls.onchange = (): void => desk.finish();
  widthName.append('Width ', element('small', {}, 'm'));
  width.ariaLabel = 'Width';
  gradeName.textContent = 'Steepest';
  heightValue.textContent = 'm';

  desk.subscribe(() => {
    const stroke = shown();
    controls.hidden = !stroke;
    if (!stroke) return;
    const { tool } = stroke;
    if (document.activeElement !== width) width.valueAsNumber = Math.log(stroke.radius / desk.frame.width);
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

function selectionButtons(desk: Desk): HTMLElement {
  function resize(factor: number): void {
    if (desk.selected) desk.replaceSelected(scaled(desk.selected, factor));
    desk.finish();
  }
  const next = textButton('Next', () => desk.selectNext(1));
  const changes = [
    textButton('Smaller', () => resize(1 / GROWTH)),
    textButton('Larger', () => resize(GROWTH)),
    textButton('Delete', () => desk.deleteSelected()),
  ];
  const clear = textButton('Clear all', () => desk.store.apply({ strokes: [] }));
  const row = element('div', { className: 'buttons' }, next, ...changes, clear);
  desk.subscribe(() => {
    row.hidden = desk.tool !== 'select';
    next.disabled = clear.disabled = desk.strokes.length === 0;
    for (const button of changes) button.disabled = !desk.selected;
  });
  return row;
}

function hintOf({ tool, selected, selectedNumber = 0, strokes }: Desk): string {
  if (tool !== 'select') return TOOL_TABLE[tool].hint;
  const chosen = selected
    ? `${TOOL_TABLE[selected.tool].label}, stroke ${selectedNumber + 1} of ${strokes.length}. `
    : '';
  return chosen + SELECT.hint;
}

/** Builds the palette above the panel. Gives it and its Guide button, which is hidden until there is a guide. */
export function buildPalette(desk: Desk, extent: () => number, actions: PaletteActions): [HTMLElement, HTMLElement] {
  const picker = element('input', { type: 'file', accept: 'image/png,image/jpeg,image/webp', hidden: true });
  picker.ariaLabel = 'Picture to trace';
  picker.onchange = (): void => {
    if (picker.files?.[0]) actions.trace(picker.files[0]);
    picker.value = '';
  };
  const guide = Object.assign(textButton('Guide', actions.toggleGuide), {
    hidden: true,
    title: 'Show the traced picture',
  });
  const header = element(
    'header',
    {},
    element('h2', {}, 'Draw'),
    guide,
    Object.assign(textButton('Blank', actions.blank), { title: 'Start from open sea' }),
    textButton('Trace a map…', () => picker.click()),
    picker,
    iconButton('close', 'Stop drawing', actions.close),
  );
  const tools = [...SKETCH_TOOLS, ...EARTHWORK_TOOLS, 'select' as const].map((tool) => toolButton(desk, tool));
  const hint = element('p', { className: 'help', ariaLive: 'polite' });
  desk.subscribe(() => {
    const text = usesTouch() ? hintOf(desk).replace('Click', 'Tap') : hintOf(desk);
    if (hint.textContent !== text) hint.textContent = text;
  });
  const palette = element(
    'section',
    { id: 'palette', ariaLabel: 'Drawing tools' },
    header,
    element('div', { className: 'tools' }, ...tools),
    selectionButtons(desk),
    brushControls(desk, extent),
    hint,
    element('p', { className: 'help' }, CAMERA_HINTS[usesTouch() ? 'touch' : 'mouse']),
  );
  byId('panel').before(palette);
  return [palette, guide];
}
