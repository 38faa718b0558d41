import { randomBytes } from 'node:crypto';
import { open, readFile, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ReadSettings } from '../formats/catalogue.ts';
import { READ_OPTIONS } from '../formats/catalogue.ts';
import { AmbiguousFileError, checkFileSize } from '../formats/codec.ts';
import { type Decoded, decode } from '../formats/decode.ts';
import { kebabCase } from '../recipe/parameters.ts';
import { about, UsageError } from './errors.ts';

export const PARTIAL_SUFFIX = '.partial';

const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
const LONGEST_WAIT_MS = 1500;

export function readInput(path: string, settings: Partial<ReadSettings>): Promise<Decoded> {
  return about(path, async () => {
    checkFileSize((await stat(path)).size);
    try {
      return await decode(await readFile(path), { ...settings, name: basename(path) });
    } catch (error) {
      if (!(error instanceof AmbiguousFileError)) throw error;
      const option = READ_OPTIONS[error.option];
      const values = 'options' in option ? option.options.filter((value) => value !== 'auto').join('|') : 'N';
      throw new UsageError(`${error.message} Give --${kebabCase(error.option)} ${values}.`);
    }
  });
}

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
