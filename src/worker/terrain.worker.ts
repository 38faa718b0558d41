import { terrainScenery } from '../scenery/terrain-scenery.ts';
import { buildTerrain } from '../terrain/build.ts';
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
  const { job, recipe, mode } = request;
  const build = buildTerrain(recipe);
  let shown = false;
  for (let step = build.next(); ; step = build.next()) {
    if (step.done) return send({ job, type: 'done', scenery: terrainScenery(step.value, recipe) });
    const { progress, preview } = step.value;
    if (mode === 'full') send({ job, type: 'progress', progress });
    if (preview && (mode === 'draft' || preview.cells > BASE_CELLS)) {
      send({ job, type: 'preview', scenery: terrainScenery(preview.finish(), recipe) });
      if (mode === 'draft' && preview.cells >= BASE_CELLS) return send({ job, type: 'drafted' });
      shown = true;
    }
    // Every job that starts shows one level, or a steady drag would show nothing at all.
    if (mode === 'draft' && shown) {
      await pause();
      if (newest !== request) return;
    }
  }
}

addEventListener('message', async ({ data }: MessageEvent<TerrainRequest>) => {
  newest = data;
  if (running) return;
  running = true;
  // Edits that queued up meanwhile collapse into the last one.
  await pause();
  for (let request: TerrainRequest | undefined; request !== newest; await pause()) {
    request = newest;
    const { job } = request;
    await run(request).catch((error: unknown) => send({ job, type: 'failed', message: describeFailure(error) }));
  }
  running = false;
});
