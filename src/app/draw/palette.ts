import { EARTHWORK_TOOLS, SKETCH_TOOLS, type Tool } from '../../recipe/strokes/stroke.ts';
import { byId, element, iconButton, textButton, usesTouch } from '../dom.ts';
import { brushControls } from './brush-controls.ts';
import type { Desk } from './desk.ts';
import { GROWTH, scaled } from './reshape.ts';
import { SELECT, TOOL_TABLE } from './tools.ts';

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
    { id: 'palette', className: 'card', ariaLabel: 'Drawing tools' },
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
