// Time slicing: long work on the main thread runs in short slices, and yields to the page between them.
import { type Clock, sleep } from './clock.ts';

const SLICE_MS = 12;

/** Lets the page handle waiting input. */
export function yieldToPage(clock: Clock): Promise<void> {
  return sleep(clock, 0);
}

/** Runs a generator that yields often to its end. Gives undefined once it is no longer `wanted`. */
export async function runTimeSliced<Result>(
  clock: Clock,
  work: Generator<void, Result>,
  wanted: () => boolean = () => true,
): Promise<Result | undefined> {
  for (let since = clock.now(); ; ) {
    const step = work.next();
    if (step.done) return step.value;
    if (clock.now() - since < SLICE_MS) continue;
    await yieldToPage(clock);
    if (!wanted()) return undefined;
    since = clock.now();
  }
}
