// Files are written under a hidden name and then renamed, so that they appear whole or not at all.
import { createHash, randomBytes } from 'node:crypto';
import { open, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Parts } from '../formats/codec.ts';
import { about } from './errors.ts';

const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
const LONGEST_WAIT_MS = 1500;
/** Shards on several machines may share a folder. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 6);
/** A partial file's name gives its writer's machine and process, unless an earlier Massif wrote it. */
const PARTIAL = /^\..*\.(?:([\da-f]{6})-(\d+)-)?[\da-f]{8}\.partial$/s;
/** No writer leaves its file alone for this long. */
const ABANDONED_MS = 3_600_000;

export function partialName(path: string): string {
  const writer = `${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}`;
  return join(dirname(path), `.${basename(path).slice(0, 70)}.${writer}.partial`);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Removes, among the `names` in a folder, the partial files that a killed run has left. */
export async function removeAbandoned(folder: string, names: readonly string[]): Promise<void> {
  for (const name of names) {
    const [isPartial, machine, pid] = PARTIAL.exec(name) ?? [];
    const file = isPartial && (await stat(join(folder, name)).catch(() => undefined));
    if (!file) continue;
    if ((machine === MACHINE && !isRunning(Number(pid))) || Date.now() - file.mtimeMs > ABANDONED_MS)
      await rm(join(folder, name), { force: true }).catch(() => {});
  }
}

/** The bytes are on the disk when this returns, so a rename that follows cannot expose half a file. */
export async function writeDurably(path: string, parts: Parts, stopping?: AbortSignal): Promise<void> {
  const file = await open(path, 'wx');
  try {
    for (const part of parts) {
      await file.writeFile(part);
      // Writing an empty part does not yield to the event loop, so no signal would be heard.
      await nextTurn();
      stopping?.throwIfAborted();
    }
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

export interface WriteOptions {
  readonly stopping?: AbortSignal;
  /** A small file that must change with this one, or not at all. */
  readonly sidecar?: { readonly path: string; readonly bytes: Uint8Array };
}

export async function writeWhole(path: string, parts: Parts, { stopping, sidecar }: WriteOptions = {}): Promise<void> {
  const partial = partialName(path);
  try {
    await writeDurably(partial, parts, stopping);
    if (!sidecar) return await renameWhenFree(partial, path);
    const before = await readFile(sidecar.path).catch(() => undefined);
    await about(sidecar.path, () => writeWhole(sidecar.path, [sidecar.bytes]));
    await renameWhenFree(partial, path).catch(async (error: unknown) => {
      await (before ? writeWhole(sidecar.path, [before]) : rm(sidecar.path));
      throw error;
    });
  } finally {
    await rm(partial, { force: true });
  }
}

/** As `writeWhole`, after removing what a killed run has left of this file. */
export async function writeAfresh(path: string, parts: Parts, options: WriteOptions): Promise<void> {
  const names = await readdir(dirname(path)).catch(() => []);
  await removeAbandoned(
    dirname(path),
    names.filter((name) => name.startsWith(`.${basename(path)}.`)),
  );
  await writeWhole(path, parts, options);
}
