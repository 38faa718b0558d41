import type { Recipe } from '../recipe/recipe.ts';
import type { Store } from '../viewer/store.ts';
import { byId, element } from './dom.ts';

/** Each key presses a button, so that there is one code path and the help sheet cannot go stale. */
const SHORTCUTS = [
  { key: 'n', button: 'dice', label: 'New seed' },
  { key: 'd', button: 'draw', label: 'Draw' },
  { key: 'm', button: 'how', label: 'How it is made' },
  { key: 'p', button: 'screenshot', label: 'Save a picture' },
  { key: 'r', button: 'refine', label: 'Refine the picture on screen' },
  { key: 'x', button: 'export', label: 'Export' },
  { key: 'o', button: 'open', label: 'Open a file' },
  { key: 'l', button: 'copy-link', label: 'Copy the link' },
  { key: '1', button: 'view-top', label: 'Top view' },
  { key: '2', button: 'view-isometric', label: 'Isometric view' },
  { key: '3', button: 'view-low', label: 'Low view' },
  { key: '0', button: 'view-reset', label: 'Reset the view' },
  { key: 't', button: 'turntable', label: 'Turntable' },
  { key: 'f', button: 'fly', label: 'Fly' },
  { key: 'g', button: 'stand', label: 'Stand on the ground' },
  { key: 'h', button: 'toggle-panel', label: 'Hide or show the controls' },
  { key: '?', button: 'help', label: 'This sheet' },
];

/** False while the user types, chooses from a list or has a dialog open. */
export function isForPage({ target }: KeyboardEvent): boolean {
  return !(target as Element).closest?.('input, select, textarea') && !document.querySelector('dialog[open]');
}

/** By position, so that they form the same cluster on every keyboard layout. */
const FLIGHT_KEYS = ['KeyW', 'KeyA', 'KeyS', 'KeyD', 'KeyQ', 'KeyE'];

/** Such a key only moves the camera, whichever shortcut's letter the layout gives it. */
export function isFlightKey({ code }: KeyboardEvent, { camera }: Recipe): boolean {
  return camera !== 'orbit' && FLIGHT_KEYS.includes(code);
}

/** The key's own letter if that is Latin. Other scripts, and layouts whose digits need Shift, go by its position. */
function shortcutKey({ key, code, shiftKey }: KeyboardEvent): string {
  const byPosition = /^Digit/.test(code)
    ? !shiftKey && key !== '+' && key !== '-'
    : /^Key/.test(code) && !/^[ -\u024f]$/.test(key);
  return (byPosition ? code.slice(-1) : key).toLowerCase();
}

function buttonFor(event: KeyboardEvent, recipe: Recipe): string | undefined {
  const key = shortcutKey(event);
  if (event.altKey) return undefined;
  if (!event.ctrlKey && !event.metaKey) {
    const unclaimed = isForPage(event) && !event.repeat && !isFlightKey(event, recipe);
    return unclaimed ? SHORTCUTS.find((shortcut) => shortcut.key === key)?.button : undefined;
  }
  // A text field has an undo of its own.
  if (
    (event.target as Element).matches?.('input[type=text], input[type=number], #save-name') ||
    document.querySelector('dialog[open]')
  )
    return undefined;
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo';
  return key === 'y' ? 'redo' : undefined;
}

export function listenToShortcuts(store: Store): void {
  for (const { key, label } of SHORTCUTS) {
    byId('shortcuts').append(element('dt', {}, element('kbd', {}, key.toUpperCase())), element('dd', {}, label));
  }
  // Capturing, because lil-gui stops key events from bubbling.
  addEventListener(
    'keydown',
    (event) => {
      const button = buttonFor(event, store.recipe);
      if (!button) return;
      event.preventDefault();
      byId(button).click();
    },
    true,
  );
}
