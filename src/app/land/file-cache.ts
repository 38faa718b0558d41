import { createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import { fromLink } from '../../recipe/link.ts';
import type { LandFile } from '../../recipe/recipe.ts';
import type { ImportedLand } from '../../worker/protocol.ts';
import { savedLinks } from './saved-links.ts';

// A least-recently-used cache of opened land, in IndexedDB. It holds the decoded heights and not the file,
// so that a better reader never changes them.

/** Besides those that saved landscapes need, only this many of the files used last are kept. */
const UNSAVED_FILES = 3;

/** Stored apart from its land, so that listing the cache loads no heights. */
interface CacheEntry extends Required<LandFile> {
  readonly used: number;
}

const entryKey = (id: string): string => `label ${id}`;
const landKey = (id: string): string => `land ${id}`;

let database: UseStore | undefined;

function objectStore(): UseStore {
  database ??= createStore('massif', 'land');
  return database;
}

export function isSameFile(wanted: LandFile, file: LandFile): boolean {
  return wanted.id ? wanted.id === file.id : wanted.name === file.name;
}

/** The last used comes first. */
async function listEntries(): Promise<CacheEntry[]> {
  const names = (await keys<string>(objectStore())).filter((key) => key.startsWith(entryKey('')));
  const all = await Promise.all(names.map((key) => get<CacheEntry>(key, objectStore())));
  return all.filter((entry) => entry !== undefined).sort((a, b) => b.used - a.used);
}

/** Throws away the files that are neither saved nor among the last used. */
export async function evictUnusedFiles(): Promise<void> {
  const saved = new Set([...savedLinks().values()].map((fragment) => fromLink(fragment).file?.id));
  const stale = (await listEntries()).filter(({ id }) => !saved.has(id)).slice(UNSAVED_FILES);
  await delMany(
    stale.flatMap(({ id }) => [entryKey(id), landKey(id)]),
    objectStore(),
  );
}

/** Keeps the land, or marks it as the last used. Rejects if the storage is full or blocked. */
export async function cacheLand(land: ImportedLand): Promise<void> {
  const { id, name } = land;
  // The entry goes first, since land without one could never be evicted.
  await set(entryKey(id), { id, name, used: Date.now() } satisfies CacheEntry, objectStore());
  await evictUnusedFiles();
  if (!(await keys(objectStore())).includes(landKey(id))) await set(landKey(id), land, objectStore());
}

export async function loadCachedLand(file: LandFile): Promise<ImportedLand | undefined> {
  const entry = (await listEntries()).find((kept) => isSameFile(file, kept));
  const land = entry && (await get<ImportedLand>(landKey(entry.id), objectStore()));
  return land && { ...land, name: file.name };
}
