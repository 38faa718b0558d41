import { terrainScenery } from '../scenery/scenery.ts';
import { buildLand } from '../terrain/generate.ts';
import { BASE_CELLS } from '../terrain/grid.ts';
import { buffersIn, describeFailure, type TerrainReply, type TerrainRequest } from './protocol.ts';

let newest: TerrainRequest | undefined;
let running = false;

function send(reply: TerrainReply): void {
  postMessage(reply, { transfer: buffersIn(reply) });
}

/** Lets waiting messages in. A timer would do, but nested timers are held back by 4 ms each. */
function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

async function run(request: TerrainRequest): Promise<void> {
  const { job, recipe, mode, land } = request;
  const sketch = land !== undefined && mode === 'draft';
  const build = buildLand(sketch ? { ...recipe, detail: 0 } : recipe, land, true);
  let shown = false;
  for (let step = build.next(); ; step = build.next()) {
    if (step.done) {
      send({ job, type: sketch ? 'preview' : 'done', scenery: terrainScenery(step.value, recipe, land) });
      return sketch ? send({ job, type: 'drafted' }) : undefined;
    }
    const { progress, preview } = step.value;
    if (mode === 'full') send({ job, type: 'progress', progress });
    if (preview && (mode === 'draft' || preview.cells > BASE_CELLS)) {
      send({ job, type: 'preview', scenery: terrainScenery(preview.finish(), recipe) });
      if (mode === 'draft' && preview.cells >= BASE_CELLS) return send({ job, type: 'drafted' });
      shown = true;
    }
    // Every job that starts shows one level, or a steady drag would show nothing at all.
    // A full run pauses too: Chromium lets a terminated worker finish its task, for up to two seconds.
    if (mode === 'full' || shown) {
      await pause();
      if (newest !== request) return;
    }
  }
}

addEventListener('message', async ({ data }: MessageEvent<TerrainRequest>) => {
  newest = data;
  if (running) return;
  running = true;
  // Edits that queue up during a job collapse into the last one.
  for (let request: TerrainRequest | undefined; request !== newest; await pause()) {
    request = newest;
    const { job } = request;
    await run(request).catch((error: unknown) => send({ job, type: 'failed', message: describeFailure(error) }));
  }
  running = false;
});
