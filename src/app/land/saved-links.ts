/** One key for each saved landscape, holding its link's fragment, so that two tabs never overwrite each other's. */
export const SAVED_PREFIX = 'massif.landscape.';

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

/** Completes the sentence "… because". */
export function describeStorageFault(error: unknown): string {
  return `this browser’s storage is ${(error as DOMException | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked'}`;
}
