/** One key for each saved landscape, holding its link's fragment, so that two tabs never overwrite each other's. */
const SAVED_PREFIX = 'massif.landscape.';

const listeners: (() => void)[] = [];
let announcing = false;

/** Once for all the changes of one task, since a backup adds many links and each listener reads them all. */
function announceChange(): void {
  if (announcing) return;
  announcing = true;
  queueMicrotask(() => {
    announcing = false;
    for (const listener of listeners) listener();
  });
}

/** Each saved landscape's name and fragment, in order of name. */
export function savedLinks(): Map<string, string> {
  try {
    const saved = Object.entries<string>(localStorage).filter(([key]) => key.startsWith(SAVED_PREFIX));
    saved.sort(([a], [b]) => a.localeCompare(b));
    return new Map(saved.map(([key, fragment]) => [key.slice(SAVED_PREFIX.length), fragment]));
  } catch {
    return new Map();
  }
}

/** The listener hears of other tabs' changes too. */
export function subscribeToSavedLinks(listener: () => void): void {
  listeners.push(listener);
  addEventListener('storage', listener);
}

/** Gives the name that it got. One in use gets a number, so that saving never replaces a landscape. Throws if storage is full or blocked. */
export function saveLink(wanted: string, fragment: string): string {
  let name = wanted;
  for (let copy = 2; localStorage.getItem(SAVED_PREFIX + name) !== null; copy++) name = `${wanted} ${copy}`;
  localStorage.setItem(SAVED_PREFIX + name, fragment);
  announceChange();
  return name;
}

export function deleteLink(name: string): void {
  localStorage.removeItem(SAVED_PREFIX + name);
  announceChange();
}

/** Completes the sentence "… because". */
export function describeStorageFault(error: unknown): string {
  return `this browser’s storage is ${(error as DOMException | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked'}`;
}
