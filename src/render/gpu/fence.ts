import { type Clock, sleep } from '../../time/clock.ts';

const POLL_MS = 2;

/** Resolves once the GPU has finished all work sent so far, or has been lost. It never blocks the page. */
export async function waitForFence(gl: WebGL2RenderingContext, clock: Clock): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await sleep(clock, POLL_MS);
  gl.deleteSync(fence);
}
