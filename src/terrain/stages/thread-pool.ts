// Shares a work's tasks with other threads, while the thread that runs the work does its part too.
import type { SharedWork } from './work.ts';

export interface Thread {
  /** Answers in the order of asking. */
  perform(task: unknown): Promise<unknown>;
  end(): void;
}

/** Starts at most `wanted` threads, each with a copy of the work's context. */
export type StartThreads = (context: unknown, wanted: number) => Thread[];

/** A thread takes a while to start, so it is worth having only for this many tasks. */
const TASKS_FOR_EACH = 4;
/** A thread has this many in hand, since its answer is heard only between this thread's own tasks. */
const IN_HAND = 2;

export class ThreadPool {
  readonly #start: StartThreads | undefined;
  #threads: Thread[] = [];
  #work: SharedWork | undefined;
  /** The tasks that other threads have taken and not yet answered, oldest first. */
  readonly #lent = new Set<unknown>();

  constructor(start: StartThreads | undefined) {
    this.#start = start;
  }

  /** The caller goes on with the work, and must let messages be heard between its steps. */
  share(work: SharedWork): void {
    const wanted = Math.floor(work.tasks.length / TASKS_FOR_EACH) - 1;
    this.#work = work;
    this.#threads = wanted > 0 ? (this.#start?.(work.context, wanted) ?? []) : [];
    for (const thread of this.#threads) for (let n = 0; n < IN_HAND; n++) this.#feed(thread, work);
  }

  /**
   * Completes the work once its own steps are done. It waits for no thread, but does the last of their tasks itself,
   * so one that fails or never starts loses nothing.
   */
  async finish(hearMessages: () => Promise<void>): Promise<void> {
    for (const task of [...this.#lent].reverse()) {
      await hearMessages();
      if (this.#lent.delete(task)) this.#work?.complete(this.#work.perform(task));
    }
  }

  end(): void {
    this.#lent.clear();
    for (const thread of this.#threads.splice(0)) thread.end();
  }

  #feed(thread: Thread, work: SharedWork): void {
    const task = work.tasks.pop();
    if (task === undefined) return;
    this.#lent.add(task);
    thread.perform(task).then(
      (result) => {
        if (!this.#lent.delete(task)) return;
        work.complete(result);
        this.#feed(thread, work);
      },
      // `finish` does the task, and meets the fault itself if it lies in the task.
      () => {},
    );
  }
}
