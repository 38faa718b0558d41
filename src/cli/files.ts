import { randomBytes } from 'node:crypto';
import { open, readFile, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { ReadSettings } from '../formats/catalogue.ts';
import { READ_OPTIONS } from '../formats/catalogue.ts';
import { AmbiguousFileError, checkFileSize } from '../formats/codec.ts';
import { type Decoded, decode } from '../formats/decode.ts';
import { kebabCase } from '../recipe/parameters.ts';
import { about, UsageError } from './errors.ts';

export const PARTIAL_SUFFIX = '.partial';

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

/** The file appears whole or not at all. */
export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const partial = partialName(path);
  try {
    await writeDurably(partial, bytes);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
