import { fromLink } from '../../recipe/link.ts';
import { fragmentOf, openReading } from '../address.ts';
import { byId, element, iconButton, textButton } from '../dom.ts';
import { evictUnusedFiles } from '../land/file-cache.ts';
import { cacheOrWarn } from '../land/restore.ts';
import { deleteLink, describeStorageFault, savedLinks, saveLink, subscribeToSavedLinks } from '../land/saved-links.ts';
import { dismiss, notify, warn } from '../messages.ts';
import { onDemand } from '../on-demand.ts';
import type { Page } from '../page.ts';

const STORAGE_NOTES = {
  persistent: 'Kept in this browser only. It has agreed to keep them until you clear this site’s data.',
  erasable:
    'Kept in this browser only, which may erase them: Safari does so after a week away. Save them to a file to be safe.',
};

/** Says whether the browser will keep what is stored. Only a page that is served securely can ask. */
async function showPersistence(method: 'persist' | 'persisted'): Promise<void> {
  const persistent = await navigator.storage?.[method]?.().catch(() => false);
  byId('storage-note').textContent = STORAGE_NOTES[persistent ? 'persistent' : 'erasable'];
}

export function buildSavedLandscapes({ store, commands }: Page): void {
  const input = byId<HTMLInputElement>('save-name');

  function row([name, fragment]: [string, string]): HTMLElement {
    function remove(): void {
      if (!confirm(`Delete “${name}”?`)) return;
      deleteLink(name);
      // Where storage is blocked, there is no file to clear away.
      evictUnusedFiles().catch(() => {});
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
    const rows = [...savedLinks()].map(row);
    byId('saved-list').replaceChildren(...rows);
    byId('save-all').hidden = rows.length === 0;
  }

  byId('save-form').addEventListener('submit', (event) => {
    event.preventDefault();
    const name = input.value.trim() || 'Untitled';
    try {
      notify('saved', `Saved “${saveLink(name, fragmentOf(store.scene))}”.`);
    } catch (error) {
      warn('storage', `“${name}” was not saved, because ${describeStorageFault(error)}. Copy the link to keep it.`);
      return;
    }
    dismiss('storage');
    if (store.land) cacheOrWarn(store.land);
    input.value = '';
  });
  const withBackup = onDemand('Saving to a file', () => import('../land/backup.ts'));
  commands.define({ 'save-all': () => withBackup(({ saveBackup }) => saveBackup()) });

  // Some browsers ask the user, so the page asks only once there is something new to keep.
  let count = savedLinks().size;
  subscribeToSavedLinks(() => {
    const before = count;
    count = savedLinks().size;
    if (count > before && !document.hidden) showPersistence('persist');
    list();
  });
  showPersistence('persisted');
  list();
}
