import { EARTHWORK_TOOLS, SKETCH_TOOLS, type Tool } from '../../recipe/strokes/stroke.ts';
import { byId, element, iconButton, textButton, usesTouch } from '../dom.ts';
import { brushControls } from './brush-controls.ts';
import { GROWTH, scaled } from './reshape.ts';
import type { ToolState } from './tool-state.ts';
import { SELECT, TOOL_TABLE } from './tools.ts';

const CAMERA_HINTS = {
  mouse: 'To turn, right-drag or drag beside the land.',
  touch: 'Two fingers pan and zoom. Drag beside the land to turn.',
};

export interface PaletteActions {
  close(): void;
  blank(): void;
  trace(picture: File): void;
}

function toolButton(toolState: ToolState, tool: Tool | 'select'): HTMLButtonElement {
  const { label, icon } = tool === 'select' ? SELECT : TOOL_TABLE[tool];
  const [svg, path] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.ariaHidden = 'true';
  path.setAttribute('d', icon);
  svg.append(path);
  const button = element('button', { type: 'button', onclick: () => toolState.setTool(tool) }, svg, label);
  toolState.subscribe(() => button.setAttribute('aria-pressed', String(toolState.tool === tool)));
  return button;
}

function selectionButtons(toolState: ToolState): HTMLElement {
  function resize(factor: number): void {
    if (toolState.selected) toolState.replaceSelected(scaled(toolState.selected, factor));
    toolState.finish();
  }
  const next = textButton('Next', () => toolState.selectNext(1));
  const changes = [
    textButton('Smaller', () => resize(1 / GROWTH)),
    textButton('Larger', () => resize(GROWTH)),
    textButton('Delete', () => toolState.deleteSelected()),
  ];
  for (const button of [next, ...changes.slice(0, 2)]) button.className = 'repeats';
  const clear = textButton('Clear all', () => toolState.store.apply({ strokes: [] }));
  const row = element('div', { className: 'buttons' }, next, ...changes, clear);
  toolState.subscribe(() => {
    row.hidden = toolState.tool !== 'select';
    next.disabled = clear.disabled = toolState.strokes.length === 0;
    for (const button of changes) button.disabled = !toolState.selected;
  });
  return row;
}

function hintOf({ tool, selected, selectedNumber = 0, strokes }: ToolState): string {
  if (tool !== 'select') return TOOL_TABLE[tool].hint;
  const chosen = selected
    ? `${TOOL_TABLE[selected.tool].label}, stroke ${selectedNumber + 1} of ${strokes.length}. `
    : '';
  return chosen + SELECT.hint;
}

/** Builds the palette above the panel. */
export function buildPalette(toolState: ToolState, extent: () => number, actions: PaletteActions): HTMLElement {
  const picker = element('input', { type: 'file', accept: 'image/png,image/jpeg,image/webp', hidden: true });
  picker.ariaLabel = 'Picture to trace';
  picker.onchange = (): void => {
    if (picker.files?.[0]) actions.trace(picker.files[0]);
    picker.value = '';
  };
  const guide = Object.assign(
    textButton('Guide', () => toolState.showGuide(!toolState.guideShown)),
    {
      title: 'Show the traced picture',
    },
  );
  toolState.subscribe(() => {
    guide.hidden = !toolState.store.scene.guide;
    guide.ariaPressed = String(toolState.guideShown);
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
  const tools = [...SKETCH_TOOLS, ...EARTHWORK_TOOLS, 'select' as const].map((tool) => toolButton(toolState, tool));
  const hint = element('p', { className: 'help', ariaLive: 'polite' });
  toolState.subscribe(() => {
    const text = usesTouch() ? hintOf(toolState).replace('Click', 'Tap') : hintOf(toolState);
    if (hint.textContent !== text) hint.textContent = text;
  });
  const palette = element(
    'section',
    { id: 'palette', className: 'card', ariaLabel: 'Drawing tools', hidden: true },
    header,
    element('div', { className: 'tools' }, ...tools),
    selectionButtons(toolState),
    brushControls(toolState, extent),
    hint,
    element('p', { className: 'help' }, CAMERA_HINTS[usesTouch() ? 'touch' : 'mouse']),
  );
  byId('panel').before(palette);
  return palette;
}
