import { randomBytes } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const PARTIAL_SUFFIX = '.partial';

const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
const LONGEST_WAIT_MS = 1500;

export function partialName(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 80)}.${randomBytes(4).toString('hex')}${PARTIAL_SUFFIX}`);
}

/** The bytes are on the disk when this returns, so a rename that follows cannot expose half a file. */
export async function writeDurably(path: string, bytes: Uint8Array | string): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await file.writeFile(bytes);
    await file.datasync();
  } finally {
    await file.close();
  }
}

/** On Windows a virus scanner or an indexer may hold a new file for a moment. */
export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let wait = 10; ; wait *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (wait > LONGEST_WAIT_MS || !LOCKED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await sleep(wait);
    }
  }
}

/** The file appears whole or not at all. */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const partial = partialName(path);
  try {
    await writeDurably(partial, bytes);
    await renameWhenFree(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
