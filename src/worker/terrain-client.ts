import type { Recipe } from '../recipe/recipe.ts';
import type { Scenery } from '../scenery/scenery.ts';
import { BASE_CELLS, gridOf } from '../terrain/raster/grid.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { type Clock, SYSTEM_CLOCK } from '../time/clock.ts';
import { describeStop } from './failures.ts';
import { takeWorker } from './preloaded-workers.ts';
import type {
  ImportedLand,
  JobReply,
  TerrainBesideHeights,
  TerrainJob,
  TerrainReply,
  TerrainRequest,
} from './protocol.ts';
import { slowStagesKey } from './slow-stages.ts';

export interface TerrainListener {
  /** `final` is false for a preview, and for the result of an edit that has since been overtaken. */
  scenery(scenery: Scenery, final: boolean): void;
  progress(share: number): void;
  failed(message: string): void;
}

/** The workers and the timer, which a test replaces. */
export interface ClientHost extends Pick<Clock, 'setTimer'> {
  spawn(): Pick<Worker, 'postMessage' | 'addEventListener' | 'terminate'>;
}

const BROWSER: ClientHost = { spawn: takeWorker, setTimer: SYSTEM_CLOCK.setTimer };

type Mode = TerrainJob['mode'];

/** A worker, and what it is known to hold. */
interface Thread {
  readonly worker: ReturnType<ClientHost['spawn']>;
  land?: ImportedLand;
  /** Those who wait for its layers, in order. */
  readonly askers: { resolve(terrain: TerrainBesideHeights | undefined): void; reject(error: Error): void }[];
  /** The requests that it has not yet answered, and whether it has answered any, and so has loaded. */
  unheard: number;
  loaded: boolean;
  /** The last job that it was sent. */
  job?: number;
  cancelWatchdog?(): void;
}

/** Up to this size, the draft is the finished land. */
const DRAFT_SIZE = BASE_CELLS + 1;
/** A drag's next edit usually comes within this many milliseconds, and would only stop the full run. */
const FULL_RUN_DELAY = 60;
/** A worker that hears nothing for so many milliseconds is replaced. It loses its stages' results, but one step of a huge drawing may take minutes. */
const PATIENCE = 2000;
/** If it was the page that was busy, the worker's answer arrives within this time. */
const GRACE = 100;

/**
 * Generates in two workers. One answers each edit with the coarse levels, and the other does the long work once the
 * edits pause. Both live on, so that an edit reruns only the stages that it touches.
 */
export class TerrainClient {
  readonly #listener: TerrainListener;
  readonly #host: ClientHost;
  readonly #threads: Partial<Record<Mode, Thread>> = {};
  #recipe: Recipe | undefined;
  #land: ImportedLand | undefined;
  #job = 0;
  /** Nothing from an earlier job may be shown. */
  #oldestWanted = 0;
  /** This job's draft has been overtaken by its full run. */
  #shownInFull: number | undefined;
  #final: { mode: Mode; scenery: Scenery } | undefined;
  /** The key of the slow stages that the full worker holds, if it has not started on others since. */
  #builtKey: string | undefined;
  #cancelFullRun: (() => void) | undefined;
  #retried = false;

  constructor(listener: TerrainListener, host: ClientHost = BROWSER) {
    this.#host = host;
    this.#listener = listener;
  }

  generate(recipe: Recipe, land: ImportedLand | undefined): void {
    if (land !== this.#land) this.cancel();
    this.#land = land;
    this.#recipe = recipe;
    this.#retried = false;
    const first = !this.#threads.draft;
    this.#restart();
    // The first land is no step of a drag, so its long work starts beside its draft.
    if (first && this.#threads.draft && (land || recipe.size > DRAFT_SIZE)) this.#send('full');
  }

  /** Gives up the work in hand. Nothing of it is heard again. */
  cancel(): void {
    this.#overtake();
    this.#oldestWanted = this.#job;
  }

  /** Ends the workers. Another `generate` starts new ones. */
  dispose(): void {
    this.cancel();
    for (const mode of ['draft', 'full'] as const) this.#end(mode);
  }

  /** The land last reported as final, with its layers, for an export. */
  async finalTerrain(): Promise<Terrain> {
    const thread = this.#final && this.#threads[this.#final.mode];
    if (!this.#final || !thread) throw new Error('The landscape is not finished.');
    const { heights } = this.#final.scenery;
    const answer = await new Promise<TerrainBesideHeights | undefined>((resolve, reject) => {
      thread.askers.push({ resolve, reject });
      this.#post(thread, { type: 'layers' });
    });
    if (!answer) throw new Error('The landscape is not finished.');
    const { region, ...terrain } = answer;
    return { ...terrain, heights: gridOf(region, heights) };
  }

  #overtake(): void {
    this.#job++;
    this.#final = undefined;
    this.#builtKey = undefined;
    this.#cancelFullRun?.();
    if (this.#threads.full) this.#post(this.#threads.full, { type: 'stop' });
  }

  get #slowKey(): string | undefined {
    return slowStagesKey(this.#recipe as Recipe, this.#land !== undefined);
  }

  #restart(): void {
    // The quick stages alone take less time than a draft would.
    if (this.#builtKey !== undefined && this.#builtKey === this.#slowKey) {
      this.#job++;
      this.#final = undefined;
      this.#send('full');
      return;
    }
    this.#overtake();
    this.#send('draft');
  }

  #send(mode: Mode): void {
    try {
      this.#threads[mode] ??= this.#spawn(mode);
      const thread = this.#threads[mode];
      if (thread.land !== this.#land)
        this.#post(thread, { type: 'land', land: mode === 'draft' ? this.#land?.draft : this.#land?.field });
      thread.land = this.#land;
      thread.job = this.#job;
      this.#post(thread, { type: 'build', job: this.#job, recipe: this.#recipe as Recipe, mode });
    } catch {
      this.#crashed(mode);
    }
  }

  #spawn(mode: Mode): Thread {
    const worker = this.#host.spawn();
    const thread: Thread = { worker, askers: [], unheard: 0, loaded: false };
    const crash = (event: Event): void => {
      event.preventDefault();
      if (this.#threads[mode] === thread) this.#crashed(mode, event);
    };
    worker.addEventListener('error', crash);
    worker.addEventListener('messageerror', crash);
    worker.addEventListener('message', ({ data }: MessageEvent<TerrainReply>) => {
      if (data.type === 'layers') thread.askers.shift()?.resolve(data.terrain);
      else if (this.#threads[mode] !== thread) return;
      else if (data.type === 'heard') this.#heard(thread);
      else this.#receive(data, mode);
    });
    return thread;
  }

  #post(thread: Thread, request: TerrainRequest): void {
    thread.worker.postMessage(request);
    if (thread.unheard++ === 0 && thread.loaded) this.#watch(thread);
  }

  #heard(thread: Thread): void {
    thread.loaded = true;
    thread.cancelWatchdog?.();
    if (--thread.unheard > 0) this.#watch(thread);
  }

  #watch(thread: Thread): void {
    const replace = (): void => {
      const mode = thread === this.#threads.draft ? 'draft' : 'full';
      this.#end(mode);
      if (mode === 'full') this.#builtKey = undefined;
      if (thread.job === this.#job) this.#send(mode);
    };
    thread.cancelWatchdog = this.#host.setTimer(() => {
      thread.cancelWatchdog = this.#host.setTimer(replace, GRACE);
    }, PATIENCE);
  }

  #end(mode: Mode): void {
    const thread = this.#threads[mode];
    thread?.cancelWatchdog?.();
    thread?.worker.terminate();
    for (const { reject } of thread?.askers ?? []) reject(new Error('The terrain worker stopped.'));
    this.#threads[mode] = undefined;
  }

  #crashed(mode: Mode, event?: Event): void {
    this.#end(mode);
    this.#builtKey = undefined;
    if (this.#retried) {
      this.#listener.failed(describeStop('The terrain worker stopped twice.', event));
      return;
    }
    this.#retried = true;
    this.#restart();
  }

  #receive(reply: JobReply, mode: Mode): void {
    if (reply.job < this.#oldestWanted || (mode === 'draft' && reply.job === this.#shownInFull)) return;
    const current = reply.job === this.#job;
    if ('scenery' in reply) {
      // An overtaken result still shows, if it is newer than what is on screen.
      this.#oldestWanted = reply.job;
      if (mode === 'full') this.#shownInFull = reply.job;
      const final = current && reply.type === 'done';
      if (final) this.#final = { mode, scenery: reply.scenery };
      if (final && mode === 'full') this.#builtKey = this.#slowKey;
      this.#listener.scenery(reply.scenery, final);
    } else if (!current) return;
    else if (reply.type === 'progress') this.#listener.progress(reply.progress);
    else if (reply.type === 'failed') this.#listener.failed(reply.message);
    else if (this.#threads.full?.job !== this.#job)
      this.#cancelFullRun = this.#host.setTimer(() => this.#send('full'), FULL_RUN_DELAY);
  }
}
