import { fromLink, toFragment } from '../../recipe/link.ts';
import { acceptReading } from '../address.ts';
import { byId, element, iconButton } from '../dom.ts';
import { dismiss, notify, warn } from '../messages.ts';
import type { Store } from '../store.ts';

/** One key for each landscape, holding its link's fragment, so that two tabs never overwrite each other's. */
const KEY_PREFIX = 'massif.landscape.';

function savedNames(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(KEY_PREFIX));
    return keys.map((key) => key.slice(KEY_PREFIX.length)).sort((a, b) => a.localeCompare(b));
  } catch {
    return [];
  }
}

/** A name in use gets a number, so that saving never replaces a landscape. */
function freeName(wanted: string): string {
  const taken = new Set(savedNames());
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted} ${copy}`;
  return name;
}

export function buildSavedLandscapes(store: Store): void {
  const input = byId<HTMLInputElement>('save-name');

  function row(name: string): HTMLElement {
    const fragment = localStorage.getItem(KEY_PREFIX + name) ?? '';
    const open = (): void => store.open(acceptReading(fromLink(fragment)));
    function remove(): void {
      if (!confirm(`Delete “${name}”?`)) return;
      localStorage.removeItem(KEY_PREFIX + name);
      list();
      input.focus();
    }
    return element(
      'li',
      {},
      element('button', { type: 'button', onclick: open }, name),
      iconButton('close', `Delete ${name}`, remove),
    );
  }

  function list(): void {
    byId('saved-list').replaceChildren(...savedNames().map(row));
  }

  byId('save-form').addEventListener('submit', (event) => {
    event.preventDefault();
    if (store.land) {
      warn('storage', 'Land from a file cannot be saved in the browser. Export it as a GeoTIFF to keep it.');
      return;
    }
    const name = freeName(input.value.trim() || 'Untitled');
    try {
      localStorage.setItem(KEY_PREFIX + name, toFragment(store.recipe));
    } catch (error) {
      const cause = (error as DOMException).name === 'QuotaExceededError' ? 'is full' : 'is blocked';
      warn('storage', `“${name}” was not saved, because this browser’s storage ${cause}. Copy the link to keep it.`);
      return;
    }
    dismiss('storage');
    notify('saved', `Saved “${name}”.`);
    input.value = '';
    list();
  });
  addEventListener('storage', list);
  list();
}
