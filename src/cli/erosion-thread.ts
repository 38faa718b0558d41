import { parentPort, workerData } from 'node:worker_threads';
import { erodeWindow } from '../terrain/detail/erosion/window.ts';
import type { Region } from '../terrain/raster/grid.ts';

parentPort?.on('message', (region: Region) => {
  const window = erodeWindow(workerData, region);
  parentPort?.postMessage(window, [window.heights.values.buffer as ArrayBuffer]);
});
