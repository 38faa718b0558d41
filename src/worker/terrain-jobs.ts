import { sceneryOf, terrainScenery } from '../scenery/scenery.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { buildTerrain } from '../terrain/pipeline.ts';
import { BASE_CELLS } from '../terrain/raster/grid.ts';
import { untouchedLand } from '../terrain/sources/file/imported-land.ts';
import { StageCache } from '../terrain/stages/stage.ts';
import type { Hydrology } from '../terrain/terrain.ts';
import { describeFailure } from './failures.ts';
import { buffersIn, type JobReply, type TerrainJob, type TerrainReply, type TerrainRequest } from './protocol.ts';

/** What the jobs need of their thread. */
export interface JobHost {
  send(reply: TerrainReply, transfer: ArrayBuffer[]): void;
  /** Resolves once the messages that are waiting have been heard. */
  yieldToMessages(): Promise<void>;
}

/** Does a terrain worker's jobs, one at a time. Edits that queue up during a job collapse into the last one. */
export class TerrainJobs {
  readonly #host: JobHost;
  #cache = new StageCache();
  #file: Heightfield | undefined;
  #lastLayers: Hydrology | undefined;
  /** The job to do, or in hand. */
  #wanted: TerrainJob | undefined;
  #running = false;

  constructor(host: JobHost) {
    this.#host = host;
  }

  receive(request: TerrainRequest): void {
    this.#host.send({ type: 'heard' }, []);
    if (request.type === 'land') {
      this.#file = request.land;
      // No stage's result can hold for other land, so this only gives the memory back.
      this.#cache = new StageCache();
    }
    // Copied and not transferred, since the cached stages share them.
    else if (request.type === 'layers') this.#host.send({ type: 'layers', hydrology: this.#lastLayers }, []);
    else this.#wanted = request.type === 'build' ? request : undefined;
    if (this.#wanted && !this.#running) this.#work();
  }

  async #work(): Promise<void> {
    this.#running = true;
    for (let request = this.#wanted; request; request = this.#wanted) {
      const { job } = request;
      await this.#run(request).catch((error: unknown) =>
        this.#send({ job, type: 'failed', message: describeFailure(error) }),
      );
      if (this.#wanted === request) this.#wanted = undefined;
      await this.#host.yieldToMessages();
    }
    this.#running = false;
  }

  async #run(request: TerrainJob): Promise<void> {
    const { job, recipe, mode } = request;
    const file = this.#file;
    // A file's draft is a whole run on a small copy.
    const smallCopy = file !== undefined && mode === 'draft';
    const work = buildTerrain(smallCopy ? { ...recipe, detail: 0 } : recipe, { file, cache: this.#cache });
    let shown = false;
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) {
        this.#lastLayers = next.value.hydrology;
        const untouched = file && untouchedLand(file, next.value, recipe);
        const scenery = untouched ? sceneryOf(untouched) : terrainScenery(next.value, recipe, file);
        this.#send({ job, type: smallCopy ? 'preview' : 'done', scenery });
        return smallCopy ? this.#send({ job, type: 'drafted' }) : undefined;
      }
      const { progress, preview } = next.value;
      if (mode === 'full') this.#send({ job, type: 'progress', progress });
      if (preview && (mode === 'draft' || preview.cells > BASE_CELLS)) {
        this.#send({ job, type: 'preview', scenery: terrainScenery(preview.finish(), recipe) });
        if (mode === 'draft' && preview.cells >= BASE_CELLS) return this.#send({ job, type: 'drafted' });
        shown = true;
      }
      // Every job that starts shows one level, or a steady drag would show nothing at all.
      if (mode === 'full' || shown) {
        await this.#host.yieldToMessages();
        if (this.#wanted !== request) return;
      }
    }
  }

  #send(reply: JobReply): void {
    this.#host.send(reply, buffersIn(reply));
  }
}
