import { serveClipmap } from './clipmap-jobs.ts';
import { EROSION_WORKER, serveErosion, startErosionWorkers } from './erosion-threads.ts';
import { CLIPMAP_WORKER, type TerrainRequest } from './protocol.ts';
import { TerrainJobs } from './terrain-jobs.ts';

/** A timer would do, but nested timers are held back by 4 ms each. */
function yieldToMessages(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

function serveJobs(): void {
  const jobs = new TerrainJobs({
    send: (reply, transfer) => postMessage(reply, { transfer }),
    yieldToMessages,
    startThreads: startErosionWorkers,
  });
  addEventListener('message', ({ data }: MessageEvent<TerrainRequest>) => jobs.receive(data));
}

if (self.name === EROSION_WORKER) serveErosion();
else if (self.name === CLIPMAP_WORKER) serveClipmap();
else serveJobs();
