import { setHiddenTimer } from './hidden-timer.ts';

/** All that the page asks about time, so that a test can supply its own. Times are in milliseconds. */
export interface Clock {
  now(): number;
  /** Gives a function that cancels the call. */
  setTimer(callback: () => void, delay: number): () => void;
  requestFrame(callback: () => void): void;
}

/** It looks the globals up at each call, since the browser tests replace them. */
export const SYSTEM_CLOCK: Clock = {
  now: () => performance.now(),
  setTimer(callback, delay) {
    if (globalThis.document?.hidden) return setHiddenTimer(callback, delay);
    const timer = setTimeout(callback, delay);
    return () => clearTimeout(timer);
  },
  requestFrame: (callback) => void requestAnimationFrame(callback),
};

export function sleep(clock: Clock, delay: number): Promise<void> {
  return new Promise((resolve) => clock.setTimer(resolve, delay));
}
