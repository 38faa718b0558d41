// Long work is written as generator functions, which pause so that a worker can report progress or give up.
import type { Terrain } from '../terrain.ts';

/** Tasks that any thread can do, given a copy of `context`. The work does those that nobody else has taken. */
export interface SharedWork<Context = unknown, Task = unknown, Result = unknown> {
  readonly context: Context;
  /** The tasks that nobody has taken. */
  readonly tasks: Task[];
  perform(task: Task): Result;
  /** The work's result is whole only once every task has been completed. */
  complete(result: Result): void;
}

/** A pause in the work, at which a caller may report progress, show a preview or give up. */
export interface Checkpoint<Preview = Terrain> {
  /** From 0 to 1. */
  readonly progress: number;
  /** Present when a coarser level is complete. Finishing it for display costs time, so that is left to the caller. */
  readonly preview?: { readonly cells: number; finish(): Preview };
  /** Present when the work that follows can be shared among threads. A caller that has none ignores it. */
  readonly shared?: SharedWork;
}

export type Work<Result, Preview = Terrain> = Generator<Checkpoint<Preview>, Result>;

/** Work that cannot pause once it has begun. */
export function* inOneStep<Result>(compute: () => Result): Work<Result, never> {
  yield { progress: 0 };
  return compute();
}

/** Work that has nothing left to do. */
export function* finished<Result>(result: Result): Work<Result, never> {
  yield* [];
  return result;
}

function* mapCheckpoints<Result, From, To>(
  work: Work<Result, From>,
  change: (checkpoint: Checkpoint<From>) => Checkpoint<To>,
): Work<Result, To> {
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
    yield change(next.value);
  }
}

/** Runs some work as the part of a longer one between two shares of its progress. */
export function scaleProgress<Result, Preview>(
  work: Work<Result, Preview>,
  from: number,
  to: number,
): Work<Result, Preview> {
  return mapCheckpoints(work, (checkpoint) => ({ ...checkpoint, progress: from + (to - from) * checkpoint.progress }));
}

/** Puts each preview through `change`. Without that, the previews are dropped. */
export function mapPreviews<Result, From, To = never>(
  work: Work<Result, From>,
  change?: (preview: From) => To,
): Work<Result, To> {
  return mapCheckpoints(work, ({ preview, ...checkpoint }) => ({
    ...checkpoint,
    preview: preview && change && { cells: preview.cells, finish: () => change(preview.finish()) },
  }));
}

export function runToEnd<Result>(work: Work<Result, unknown>, progress?: (share: number) => void): Result {
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
    progress?.(next.value.progress);
  }
}
