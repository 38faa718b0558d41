import type { Lesson } from '../lesson/build.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { describeStop } from './failures.ts';
import LessonWorker from './lesson.worker.ts?worker';
import type { LessonReply } from './protocol.ts';

/** Builds steps in a worker of its own, one after another. */
export class LessonClient {
  readonly #waiting: { resolve(lesson: Lesson): void; reject(error: Error): void }[] = [];
  #worker: Worker | undefined;

  build(recipe: Recipe): Promise<Lesson> {
    this.#worker ??= this.#spawn();
    this.#worker.postMessage(recipe);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** The next step starts another worker. */
  stop(event?: Event): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.splice(0))
      reject(new Error(describeStop('The worker for the steps stopped.', event)));
  }

  #spawn(): Worker {
    const worker = new LessonWorker();
    worker.addEventListener('message', ({ data }: MessageEvent<LessonReply>) => {
      const asker = this.#waiting.shift();
      if ('lesson' in data) asker?.resolve(data.lesson);
      else asker?.reject(new Error(data.failure));
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.stop(event);
    });
    return worker;
  }
}
