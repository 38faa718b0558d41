import { fromLink, toFragment } from '../../recipe/link.ts';
import type { Store } from '../../viewer/store.ts';
import { openReading } from '../address.ts';
import { byId, element, iconButton, textButton } from '../dom.ts';
import { evictUnusedFiles } from '../land/file-cache.ts';
import { cacheOrWarn } from '../land/restore.ts';
import { describeStorageFault, SAVED_PREFIX, savedLinks } from '../land/saved-links.ts';
import { dismiss, notify, warn } from '../messages.ts';

/** A name in use gets a number, so that saving never replaces a landscape. */
function freeName(wanted: string): string {
  const taken = savedLinks();
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted} ${copy}`;
  return name;
}

export function buildSavedLandscapes(store: Store): void {
  const input = byId<HTMLInputElement>('save-name');

  function row([name, fragment]: [string, string]): HTMLElement {
    function remove(): void {
      if (!confirm(`Delete “${name}”?`)) return;
      localStorage.removeItem(SAVED_PREFIX + name);
      // Where storage is blocked, there is no file to clear away.
      evictUnusedFiles().catch(() => {});
      list();
      input.focus();
    }
    return element(
      'li',
      {},
      textButton(name, () => openReading(store, fromLink(fragment))),
      iconButton('close', `Delete ${name}`, remove),
    );
  }

  function list(): void {
    byId('saved-list').replaceChildren(...[...savedLinks()].map(row));
  }

  byId('save-form').addEventListener('submit', (event) => {
    event.preventDefault();
    const name = freeName(input.value.trim() || 'Untitled');
    try {
      localStorage.setItem(SAVED_PREFIX + name, toFragment(store.recipe, store.file));
    } catch (error) {
      warn('storage', `“${name}” was not saved, because ${describeStorageFault(error)}. Copy the link to keep it.`);
      return;
    }
    dismiss('storage');
    if (store.land) cacheOrWarn(store.land);
    notify('saved', `Saved “${name}”.`);
    input.value = '';
    list();
  });
  addEventListener('storage', list);
  list();
}
