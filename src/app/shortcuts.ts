import { byId, element } from './dom.ts';

/** Each key presses a button, so that there is one code path and the help sheet cannot go stale. */
const SHORTCUTS = [
  { key: 'n', button: 'dice', label: 'New seed' },
  { key: 'p', button: 'screenshot', label: 'Save a picture' },
  { key: 'x', button: 'export', label: 'Export' },
  { key: 'o', button: 'open', label: 'Open a file' },
  { key: 'l', button: 'copy-link', label: 'Copy the link' },
  { key: '1', button: 'view-top', label: 'Top view' },
  { key: '2', button: 'view-isometric', label: 'Isometric view' },
  { key: '3', button: 'view-low', label: 'Low view' },
  { key: '0', button: 'view-reset', label: 'Reset the view' },
  { key: 't', button: 'turntable', label: 'Turntable' },
  { key: 'f', button: 'fly', label: 'Fly' },
  { key: 'h', button: 'toggle-panel', label: 'Hide or show the controls' },
  { key: '?', button: 'help', label: 'This sheet' },
];

/** False while the user types, chooses from a list or has a dialog open. */
export function isForPage({ target }: KeyboardEvent): boolean {
  return !(target as Element).closest?.('input, select, textarea') && !document.querySelector('dialog[open]');
}

function buttonFor(event: KeyboardEvent): string | undefined {
  const key = event.key.toLowerCase();
  if (event.altKey) return undefined;
  if (!event.ctrlKey && !event.metaKey)
    return isForPage(event) && !event.repeat ? SHORTCUTS.find((shortcut) => shortcut.key === key)?.button : undefined;
  // A text field has an undo of its own.
  if (
    (event.target as Element).matches?.('input[type=text], input[type=number], #save-name') ||
    document.querySelector('dialog[open]')
  )
    return undefined;
  if (key === 'z') return event.shiftKey ? 'redo' : 'undo';
  return key === 'y' ? 'redo' : undefined;
}

export function listenToShortcuts(): void {
  for (const { key, label } of SHORTCUTS) {
    byId('shortcuts').append(element('dt', {}, element('kbd', {}, key.toUpperCase())), element('dd', {}, label));
  }
  // Capturing, because lil-gui stops key events from bubbling.
  addEventListener(
    'keydown',
    (event) => {
      const button = buttonFor(event);
      if (!button) return;
      event.preventDefault();
      byId(button).click();
    },
    true,
  );
}
