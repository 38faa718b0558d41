import { terrainScenery } from '../scenery/scenery.ts';
import { buildLand } from '../terrain/generate.ts';
import { BASE_CELLS } from '../terrain/grid.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { StageCache } from '../terrain/stage-cache.ts';
import type { Hydrology } from '../terrain/terrain.ts';
import {
  buffersIn,
  describeFailure,
  type JobReply,
  type TerrainJob,
  type TerrainReply,
  type TerrainRequest,
} from './protocol.ts';

const cache = new StageCache();
let land: Heightfield | undefined;
let lastLayers: Hydrology | undefined;
/** The job to do, or in hand. */
let wanted: TerrainJob | undefined;
let running = false;

function send(reply: JobReply): void {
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

async function run(request: TerrainJob): Promise<void> {
  const { job, recipe, mode } = request;
  const file = land;
  const sketch = file !== undefined && mode === 'draft';
  const build = buildLand(sketch ? { ...recipe, detail: 0 } : recipe, file, true, cache);
  let shown = false;
  for (let step = build.next(); ; step = build.next()) {
    if (step.done) {
      lastLayers = step.value.hydrology;
      send({ job, type: sketch ? 'preview' : 'done', scenery: terrainScenery(step.value, recipe, file) });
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
    if (mode === 'full' || shown) {
      await pause();
      if (wanted !== request) return;
    }
  }
}

/** Edits that queue up during a job collapse into the last one. */
async function work(): Promise<void> {
  running = true;
  for (let request = wanted; request; request = wanted) {
    const { job } = request;
    await run(request).catch((error: unknown) => send({ job, type: 'failed', message: describeFailure(error) }));
    if (wanted === request) wanted = undefined;
    await pause();
  }
  running = false;
}

addEventListener('message', ({ data }: MessageEvent<TerrainRequest>) => {
  if (data.type === 'land') land = data.land;
  // Copied and not transferred, since the kept stages share them.
  else if (data.type === 'layers') postMessage({ type: 'layers', hydrology: lastLayers } satisfies TerrainReply);
  else wanted = data.type === 'build' ? data : undefined;
  if (wanted && !running) work();
});
