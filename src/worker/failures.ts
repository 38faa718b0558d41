// Puts errors into words for the user.
import { isOutOfMemory } from '../formats/memory.ts';

const NOT_FETCHED =
  'A part of Massif could not be fetched over the network. Try again when you are online. If that fails too, reload the page.';

export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (isOutOfMemory(error) || /^invalid (typed )?array( buffer)? length/i.test(message))
    return 'There is not enough memory. Try a smaller size.';
  // As Chromium and Firefox, Safari and Vite say it.
  return /dynamically imported module|module script failed|^Unable to preload/.test(message) ? NOT_FETCHED : message;
}

/** For a worker's `error` event, which has a message only if the worker's code was there to fail. */
export function describeStop(whatStopped: string, event?: Event): string {
  return event?.type === 'error' && !('message' in event)
    ? NOT_FETCHED
    : `${whatStopped} Try a smaller size, or reload the page.`;
}
