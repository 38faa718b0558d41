// Saves all the saved landscapes to one file, with the imported land that they need, and opens such a file again.
import { BACKUP_EXTENSION, BACKUP_INDEX, extensionOf } from '../../formats/catalogue.ts';
import { fromLink } from '../../recipe/link.ts';
import { runFileTask } from '../../worker/file-client.ts';
import type { ImportedLand } from '../../worker/protocol.ts';
import { notify, runTask, type Task, warn } from '../messages.ts';
import { download } from '../saving/download.ts';
import { cacheLand, loadCachedLand } from './file-cache.ts';
import { describeStorageFault, savedLinks, saveLink } from './saved-links.ts';

/** In a zip, the first entry's name starts at this byte. */
const FIRST_NAME = 30;

const countOf = (count: number): string => `${count} landscape${count === 1 ? '' : 's'}`;

export function saveBackup(): void {
  const name = `massif-landscapes.${BACKUP_EXTENSION}`;
  const landscapes = [...savedLinks()].map(([title, link]) => ({ name: title, link }));
  runTask(`Saving ${name}…`, `${name} could not be saved.`, async (task) => {
    const [lands, missing] = [new Map<string, ImportedLand>(), new Set<string>()];
    for (const { file } of landscapes.map(({ link }) => fromLink(link))) {
      if (!file || lands.has(file.id ?? '')) continue;
      const land = await loadCachedLand(file).catch(() => undefined);
      if (land) lands.set(land.id, land);
      else missing.add(file.name);
    }
    download(await runFileTask('packBackup', { landscapes, lands: [...lands.values()] }, task), name);
    const saved = `Saved ${countOf(landscapes.length)} to ${name}. Open that file here, or in another browser, to get them back.`;
    if (missing.size === 0) notify('backup', saved, Infinity);
    else warn('backup', `${saved} It lacks the land from ${[...missing].join(', ')}, which this browser has not kept.`);
  });
}

export async function isBackup(file: File): Promise<boolean> {
  const firstName = await file.slice(FIRST_NAME, FIRST_NAME + BACKUP_INDEX.length).text();
  return extensionOf(file.name) === BACKUP_EXTENSION || firstName === BACKUP_INDEX;
}

/** Adds the file's landscapes to the saved ones. None is replaced, and none is added twice. */
export async function restoreBackup(file: File, task: Task): Promise<void> {
  const { landscapes, lands } = await runFileTask('unpackBackup', file, task);
  const saved = [...savedLinks()];
  // An earlier opening may have given it a number.
  const fresh = landscapes.filter(
    ({ name, link }) => !saved.some(([title, kept]) => kept === link && title.startsWith(name)),
  );
  let added = 0;
  try {
    // The links go first, since they keep their land from being evicted.
    for (const { name, link } of fresh) {
      saveLink(name, link);
      added++;
    }
    for (const land of lands) await cacheLand(land);
  } catch (error) {
    const lacking = added === fresh.length ? ', but not all of their imported land' : '';
    throw new Error(
      `${added} of its ${countOf(fresh.length)} could be added${lacking}, because ${describeStorageFault(error)}.`,
    );
  }
  const known = landscapes.length - fresh.length;
  if (added === 0) return notify('backup', `Every landscape in ${file.name} is already under Saved landscapes.`);
  const others = known > 0 ? ` ${countOf(known)} ${known === 1 ? 'was' : 'were'} there already.` : '';
  notify('backup', `Added ${countOf(added)} to Saved landscapes, at the foot of the panel.${others}`, Infinity);
}
