// A hidden tab's timers wake once a second, and later once a minute. Those of a worker keep time, so they stand in.
import TimerWorker from './timer.worker.ts?worker';

const callbacks = new Map<number, () => void>();
let lastId = 0;
let worker: Worker | undefined;

function fire(id: number): void {
  const callback = callbacks.get(id);
  callbacks.delete(id);
  callback?.();
}

/** Starts the worker, which lives until the tab is in sight again. */
function startWorker(): Worker {
  const started = new TimerWorker();
  started.addEventListener('message', ({ data }: MessageEvent<number>) => fire(data));
  function stop(): void {
    started.terminate();
    worker = undefined;
  }
  document.addEventListener('visibilitychange', stop, { once: true });
  return started;
}

/** Gives a function that cancels the call. */
export function setHiddenTimer(callback: () => void, delay: number): () => void {
  const id = ++lastId;
  // The page's own timer still fires, in case the worker cannot load or is stopped.
  const timer = setTimeout(() => fire(id), delay);
  function cancel(): void {
    clearTimeout(timer);
    callbacks.delete(id);
  }
  callbacks.set(id, () => {
    cancel();
    callback();
  });
  worker ??= startWorker();
  worker.postMessage([id, delay]);
  return cancel;
}
