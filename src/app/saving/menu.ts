import { byId } from '../dom.ts';

const GAP_PIXELS = 8;

/** It hangs from its button, or stands on it where the toolbar is at the foot of the screen. */
function place(menu: HTMLElement, button: HTMLElement): void {
  const { top, right, bottom } = button.getBoundingClientRect();
  const rises = top > innerHeight - bottom;
  menu.style.maxHeight = `${(rises ? top : innerHeight - bottom) - 2 * GAP_PIXELS}px`;
  menu.style.top = `${rises ? top - GAP_PIXELS - menu.offsetHeight : bottom + GAP_PIXELS}px`;
  menu.style.left = `${Math.max(GAP_PIXELS, right - menu.offsetWidth)}px`;
}

/** The entry that a key moves the focus to. A letter finds the next one that starts with it. */
function entryFor(key: string, entries: readonly HTMLElement[]): HTMLElement | undefined {
  const at = entries.indexOf(document.activeElement as HTMLElement);
  const onwards = [...entries.slice(at + 1), ...entries.slice(0, at + 1)];
  const byKey: Record<string, HTMLElement | undefined> = {
    ArrowDown: onwards[0],
    ArrowUp: entries.at(Math.max(at, 0) - 1),
    Home: entries[0],
    End: entries.at(-1),
  };
  return byKey[key] ?? onwards.find(({ textContent }) => textContent[0].toLowerCase() === key.toLowerCase());
}

/** Wires the Save menu, whose entries are commands' buttons, and gives the function that opens and closes it. */
export function buildSaveMenu(): () => void {
  const [button, menu] = [byId('save'), byId('save-menu')];
  const entries = [...menu.querySelectorAll('button')];
  let opening = new AbortController();

  function close(): void {
    opening.abort();
    // A dialog gives the focus back to where it found it, which must not be a hidden entry.
    if (menu.contains(document.activeElement)) button.focus();
    menu.hidden = true;
    button.ariaExpanded = 'false';
  }
  function closeIfOutside({ target }: Event): void {
    if (![button, menu].some((part) => part.contains(target as Node))) close();
  }
  function pressKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Escape' || event.key === 'Tab') close();
    const entry = entryFor(event.key, entries);
    entry?.focus();
    if (entry) event.preventDefault();
  }
  function open(): void {
    opening = new AbortController();
    const options = { capture: true, signal: opening.signal };
    menu.hidden = false;
    button.ariaExpanded = 'true';
    place(menu, button);
    entries[0].focus();
    menu.addEventListener('click', close, options);
    addEventListener('keydown', pressKey, options);
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, closeIfOutside, options);
    addEventListener('resize', () => place(menu, button), options);
  }
  return () => (menu.hidden ? open() : close());
}
