import { ARROWS } from '../../viewer/moves.ts';
import { byId, element } from '../dom.ts';
import type { Page } from '../page.ts';
import { type CommandName, SHORTCUTS } from './commands.ts';

/** Gives true if it used the key. */
export type KeyHandler = (event: KeyboardEvent) => boolean;

/** A text field takes every key, and has an undo of its own. A list or a slider takes only the arrows. */
function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (target instanceof HTMLInputElement && target.type === 'text') return true;
  return key in ARROWS && Boolean((target as Element).matches?.('select, [type=range]'));
}

/** The key's own letter if that is Latin. Other scripts, and layouts whose digits need Shift, go by its position. */
function shortcutKey({ key, code, shiftKey }: KeyboardEvent): string {
  const byPosition = /^Digit/.test(code)
    ? !shiftKey && key !== '+' && key !== '-'
    : /^Key/.test(code) && !/^[ -\u024f]$/.test(key);
  return (byPosition ? code.slice(-1) : key).toLowerCase();
}

function commandFor(event: KeyboardEvent): CommandName | undefined {
  const key = shortcutKey(event);
  if (event.altKey) return undefined;
  if (!event.ctrlKey && !event.metaKey) return SHORTCUTS.find((shortcut) => shortcut.key === key)?.name;
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo';
  return key === 'y' ? 'redo' : undefined;
}

/** Offers each key to the control that has the focus, the mode, the camera and the commands, in that order. */
export function listenToKeyboard({ modes, commands }: Page, moveCamera: KeyHandler | undefined): void {
  for (const { key, label } of SHORTCUTS)
    byId('shortcuts').append(element('dt', {}, element('kbd', {}, key.toUpperCase())), element('dd', {}, label));

  function press(event: KeyboardEvent): boolean {
    const escapes = event.key === 'Escape';
    // Escape ends a temporary mode wherever the focus is.
    if (!(escapes && modes.isTemporary)) {
      if (belongsToControl(event)) return false;
      if (modes.active?.pressKey?.(event) || moveCamera?.(event)) return true;
    }
    if (escapes && modes.current !== 'view') {
      if (!event.repeat) modes.leave();
      return true;
    }
    const command = commandFor(event);
    // Only undo and redo repeat while they are held.
    if (command && (!event.repeat || event.ctrlKey || event.metaKey)) commands.run(command);
    return command !== undefined;
  }

  // Capturing, because lil-gui stops key events from bubbling.
  addEventListener(
    'keydown',
    (event) => {
      // A modal dialog or an open menu has the keyboard to itself.
      if (document.querySelector('dialog:modal, [role=menu]:not([hidden])') || !press(event)) return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
}
