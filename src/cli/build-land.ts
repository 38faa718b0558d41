// Builds land as the library does, with a large map's fine erosion shared among threads.
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Recipe } from '../recipe/recipe.ts';
import { toHeightfield } from '../terrain/generate.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { type BuildOptions, buildTerrain } from '../terrain/pipeline.ts';
import { type StartThreads, type Thread, ThreadPool } from '../terrain/stages/thread-pool.ts';

/** Each takes about 80 MB. */
const MOST_THREADS = 5;

function startThread(workerData: unknown): Thread {
  const worker = new Worker(new URL('./erosion-thread.js', import.meta.url), { workerData });
  const waiting: ((result: unknown) => void)[] = [];
  // The main thread does what this one leaves undone.
  worker.on('message', (result) => waiting.shift()?.(result)).on('error', () => {});
  return {
    perform(window) {
      worker.postMessage(window);
      return new Promise((resolve) => waiting.push(resolve));
    },
    end: () => worker.terminate(),
  };
}

const startThreads: StartThreads = (base, wanted) =>
  Array.from({ length: Math.min(wanted, MOST_THREADS, availableParallelism() - 1) }, () => startThread(base));

export async function buildLand(
  recipe: Recipe,
  { file, fullLayers }: Pick<BuildOptions, 'file' | 'fullLayers'>,
  progress: (share: number) => void,
): Promise<Heightfield> {
  const work = buildTerrain(recipe, { file, fullLayers, previews: false });
  const pool = new ThreadPool(startThreads);
  try {
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) {
        await pool.finish(() => setImmediate());
        return toHeightfield(next.value, recipe, file);
      }
      if (next.value.shared) pool.share(next.value.shared);
      progress(next.value.progress);
      await setImmediate();
    }
  } finally {
    pool.end();
  }
}
