import { createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import { fromLink } from '../../recipe/link.ts';
import type { LandFile } from '../../recipe/recipe.ts';
import type { ImportedLand } from '../../worker/protocol.ts';
import { savedLinks } from './saved-links.ts';

// Opened land, in IndexedDB. It is kept as it was read, and not as the file, so that a better reader never changes it.

/** Besides those that saved landscapes need, only this many of the files used last are kept. */
const UNSAVED_FILES = 3;

/** Stands apart from its land, so that listing the shelf loads no heights. */
interface Label extends Required<LandFile> {
  readonly used: number;
}

const labelKey = (id: string): string => `label ${id}`;
const landKey = (id: string): string => `land ${id}`;

let database: UseStore | undefined;

function shelf(): UseStore {
  database ??= createStore('massif', 'land');
  return database;
}

export function isSameFile(wanted: LandFile, file: LandFile): boolean {
  return wanted.id ? wanted.id === file.id : wanted.name === file.name;
}

/** The last used comes first. */
async function labels(): Promise<Label[]> {
  const names = (await keys<string>(shelf())).filter((key) => key.startsWith(labelKey('')));
  const all = await Promise.all(names.map((key) => get<Label>(key, shelf())));
  return all.filter((label) => label !== undefined).sort((a, b) => b.used - a.used);
}

/** Throws away the files that are neither saved nor among the last used. */
export async function tidyShelf(): Promise<void> {
  const saved = new Set([...savedLinks().values()].map((fragment) => fromLink(fragment).file?.id));
  const stale = (await labels()).filter(({ id }) => !saved.has(id)).slice(UNSAVED_FILES);
  await delMany(
    stale.flatMap(({ id }) => [labelKey(id), landKey(id)]),
    shelf(),
  );
}

/** Keeps the land, or marks it as the last used. Rejects if the storage is full or blocked. */
export async function shelve(land: ImportedLand): Promise<void> {
  const { id, name } = land;
  // The label goes first, so that no land is ever left without one to be tidied by.
  await set(labelKey(id), { id, name, used: Date.now() } satisfies Label, shelf());
  await tidyShelf();
  if (!(await keys(shelf())).includes(landKey(id))) await set(landKey(id), land, shelf());
}

export async function fromShelf(file: LandFile): Promise<ImportedLand | undefined> {
  const label = (await labels()).find((kept) => isSameFile(file, kept));
  const land = label && (await get<ImportedLand>(landKey(label.id), shelf()));
  return land && { ...land, name: file.name };
}
