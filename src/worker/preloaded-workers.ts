import TerrainWorker from './terrain.worker.ts?worker';

/** Over a slow network, the page waits no longer than this many milliseconds for its workers. */
const HEAD_START = 300;

const loaded: Worker[] = [];

/** One that fails is dropped, and the client then meets the fault itself. */
function loadWorker(): Promise<void> {
  return new Promise((resolve) => {
    const worker = new TerrainWorker();
    worker.onmessage = (): void => {
      worker.onmessage = worker.onerror = null;
      loaded.push(worker);
      resolve();
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      worker.terminate();
      resolve();
    };
    worker.postMessage({ type: 'stop' });
    setTimeout(resolve, HEAD_START);
  });
}

/** Loads a client's two workers. They cannot load while the page's thread is blocked, as it is while a WebGL context is made. */
export async function preloadWorkers(): Promise<void> {
  await Promise.allSettled([loadWorker(), loadWorker()]);
}

export function takeWorker(): Worker {
  return loaded.shift() ?? new TerrainWorker();
}
