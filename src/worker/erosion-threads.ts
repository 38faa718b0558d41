// Further workers for a large map's fine erosion. A terrain worker starts them from its own script, which is loaded already.
import type { ErosionBase } from '../terrain/detail/erosion/base.ts';
import { erodeWindow } from '../terrain/detail/erosion/window.ts';
import type { Region } from '../terrain/raster/grid.ts';
import type { StartThreads, Thread } from '../terrain/stages/thread-pool.ts';
import { buffersIn } from './protocol.ts';

/** The `name` of a worker that erodes windows. */
export const EROSION_WORKER = 'erosion';
/** Each takes about 60 MB. */
const MOST_WORKERS = 5;

function startWorker(base: unknown): Thread {
  const worker = new Worker(location.href, { type: 'module', name: EROSION_WORKER });
  const waiting: ((result: unknown) => void)[] = [];
  worker.onmessage = ({ data }): void => waiting.shift()?.(data);
  // The terrain worker does what this one leaves undone, and is not to be taken for crashed.
  worker.onerror = (event): void => event.preventDefault();
  worker.postMessage(base);
  return {
    perform(window) {
      worker.postMessage(window);
      return new Promise((resolve) => waiting.push(resolve));
    },
    end: () => worker.terminate(),
  };
}

export const startErosionWorkers: StartThreads = (base, wanted) => {
  // The package's workers have their script inline, and no address to start another from.
  if (!location.protocol.startsWith('http')) return [];
  const count = Math.min(wanted, MOST_WORKERS, navigator.hardwareConcurrency - 1);
  try {
    return Array.from({ length: count }, () => startWorker(base));
  } catch {
    // A browser or a page's policy that lets no worker start another.
    return [];
  }
};

/** The first message is the base, and each later one a window to erode. */
export function serveErosion(): void {
  let base: ErosionBase | undefined;
  addEventListener('message', ({ data }: MessageEvent<ErosionBase | Region>) => {
    if (!base) base = data as ErosionBase;
    else {
      const window = erodeWindow(base, data as Region);
      postMessage(window, { transfer: buffersIn(window) });
    }
  });
}
