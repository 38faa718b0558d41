import TerrainWorker from './terrain.worker.ts?worker';

/** Over a slow network, the page waits no longer than this many milliseconds for its workers. */
const HEAD_START = 300;

const loaded: Worker[] = [];

/** One that fails is not offered, and the client then meets the fault itself. */
function offerOnceLoaded(worker: Worker): Promise<void> {
  return new Promise((resolve) => {
    worker.onmessage = (): void => {
      worker.onmessage = worker.onerror = null;
      loaded.push(worker);
      resolve();
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      resolve();
    };
    worker.postMessage({ type: 'stop' });
    setTimeout(resolve, HEAD_START);
  });
}

/**
 * Loads a client's two workers, runs `start`, and ends those that it has not taken. A worker cannot load while the page's
 * thread is blocked, as it is while a WebGL context is made.
 */
export async function withLoadedWorkers(start: () => void): Promise<void> {
  const workers: Worker[] = [];
  const load = async (): Promise<void> => offerOnceLoaded(workers[workers.push(new TerrainWorker()) - 1]);
  await Promise.allSettled([load(), load()]);
  const unloaded = workers.filter((worker) => !loaded.includes(worker));
  start();
  for (const worker of [...unloaded, ...loaded.splice(0)]) {
    worker.onmessage = null;
    worker.terminate();
  }
}

export function takeWorker(): Worker {
  return loaded.shift() ?? new TerrainWorker();
}
