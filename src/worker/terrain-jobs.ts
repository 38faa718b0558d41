import { cropsGeneratedLand } from '../recipe/crop-window.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { sceneryOf, terrainScenery } from '../scenery/scenery.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { buildTerrain, FINE_BASE_CELLS } from '../terrain/pipeline.ts';
import { BASE_CELLS } from '../terrain/raster/grid.ts';
import { untouchedLand } from '../terrain/sources/file/imported-land.ts';
import { StageCache } from '../terrain/stages/stage.ts';
import { type StartThreads, ThreadPool } from '../terrain/stages/thread-pool.ts';
import type { Work } from '../terrain/stages/work.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { describeFailure } from './failures.ts';
import {
  buffersIn,
  type JobReply,
  type TerrainBesideHeights,
  type TerrainJob,
  type TerrainReply,
  type TerrainRequest,
} from './protocol.ts';

/** What the jobs need of their thread. */
export interface JobHost {
  send(reply: TerrainReply, transfer: ArrayBuffer[]): void;
  /** Resolves once the messages that are waiting have been heard. */
  yieldToMessages(): Promise<void>;
  readonly startThreads?: StartThreads;
}

const CROP_DRAFT_SIZE = 129;

/** Files and crops have no coarse levels to show, so their draft is a whole run on fewer samples. */
function smallCopyOf(recipe: Recipe, file: Heightfield | undefined): Recipe | undefined {
  if (file) return { ...recipe, detail: 0 };
  return cropsGeneratedLand(recipe) && recipe.size > BASE_CELLS + 1 ? { ...recipe, size: CROP_DRAFT_SIZE } : undefined;
}

/** Does a terrain worker's jobs, one at a time. Edits that queue up during a job collapse into the last one. */
export class TerrainJobs {
  readonly #host: JobHost;
  #cache = new StageCache();
  #file: Heightfield | undefined;
  #lastTerrain: TerrainBesideHeights | undefined;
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
    else if (request.type === 'layers') this.#host.send({ type: 'layers', terrain: this.#lastTerrain }, []);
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
    const { recipe, mode } = request;
    const file = this.#file;
    const small = mode === 'draft' ? smallCopyOf(recipe, file) : undefined;
    const work = buildTerrain(small ?? recipe, { file, cache: this.#cache });
    const pool = new ThreadPool(this.#host.startThreads);
    try {
      await this.#follow(request, work, pool, small);
    } finally {
      pool.end();
    }
  }

  /** Reports a build as it goes, until it is done or stale. */
  async #follow(request: TerrainJob, work: Work<Terrain>, pool: ThreadPool, small: Recipe | undefined): Promise<void> {
    const { job, recipe, mode } = request;
    const file = this.#file;
    let shown = false;
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) {
        await pool.finish(this.#host.yieldToMessages);
        const { heights, ...rest } = next.value;
        const { values, ...region } = heights;
        this.#lastTerrain = { ...rest, region };
        const untouched = file && untouchedLand(file, next.value, recipe);
        const scenery = untouched ? sceneryOf(untouched) : terrainScenery(next.value, small ?? recipe, file);
        const origin =
          small || file || recipe.fineDetail === 'noise' || region.cells < FINE_BASE_CELLS
            ? undefined
            : { recipe, region };
        this.#send({ job, type: small ? 'preview' : 'done', scenery: { ...scenery, origin } });
        return small ? this.#send({ job, type: 'drafted' }) : undefined;
      }
      const { progress, preview, shared } = next.value;
      if (shared) pool.share(shared);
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
