import type { ImportedLand } from '../../worker/protocol.ts';
import { textButton } from '../dom.ts';
import { dismiss, warn } from '../messages.ts';
import type { Page } from '../page.ts';
import { cacheLand, loadCachedLand } from './file-cache.ts';
import { describeStorageFault } from './saved-links.ts';

/** Keeps land for the next visit, and says so if it cannot. */
export async function cacheOrWarn(land: ImportedLand): Promise<void> {
  try {
    await cacheLand(land);
  } catch (error) {
    warn(
      'file cache',
      `${land.name} is not kept, because ${describeStorageFault(error)}. After a reload, open it again.`,
    );
  }
}

/** Fetches the land of any file that the store knows only by name. Where it is missing, asks the user for it. */
export function restoreFiles({ store, landscape, commands }: Page): void {
  async function fetchLand(): Promise<void> {
    dismiss('missing land');
    const { file } = store;
    if (!file || store.land) return;
    const land = await loadCachedLand(file).catch(() => undefined);
    if (store.file !== file) return;
    if (land) return store.supply(land);
    warn(
      'missing land',
      `This scene shows land from ${file.name}, which this browser has not kept.`,
      textButton('Open that file', () => commands.run('open')),
    );
    landscape.giveUp();
  }

  /** Later files, or another tab's, may have pushed this one out of the cache. A failure was reported on opening it. */
  function markAsUsed(): void {
    if (store.land) cacheLand(store.land).catch(() => {});
  }

  store.subscribe((_, fileBefore) => {
    if (fileBefore === store.file) return;
    fetchLand();
    markAsUsed();
  });
  addEventListener('focus', markAsUsed);
  fetchLand();
}
