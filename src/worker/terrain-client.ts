import type { Recipe } from '../recipe/recipe.ts';
import type { Scenery } from '../scenery/scenery.ts';
import type { ImportedLand, TerrainReply, TerrainRequest } from './protocol.ts';

export interface TerrainListener {
  /** `final` is false for a preview, and for the result of an edit that has since been overtaken. */
  scenery(scenery: Scenery, final: boolean): void;
  progress(share: number): void;
  failed(message: string): void;
}

type Mode = TerrainRequest['mode'];

/** A drag's next edit usually comes within this many milliseconds, and would only kill the full run. */
const FULL_RUN_DELAY = 60;

/**
 * Generates in two workers. The draft worker lives on and answers each edit with the coarse levels. The other does the
 * long work, and is terminated when that goes stale, which stops it and frees its memory.
 */
export class TerrainClient {
  readonly #listener: TerrainListener;
  readonly #workers: Partial<Record<Mode, Worker>> = {};
  #recipe: Recipe | undefined;
  #land: ImportedLand | undefined;
  #job = 0;
  #firstWanted = 0;
  #fullRunBusy = false;
  #fullRunTimer: ReturnType<typeof setTimeout> | undefined;
  #retried = false;

  constructor(listener: TerrainListener) {
    this.#listener = listener;
  }

  generate(recipe: Recipe, land: ImportedLand | undefined): void {
    if (land !== this.#land) this.cancel();
    this.#land = land;
    this.#recipe = recipe;
    this.#retried = false;
    this.#restart();
  }

  /** Gives up the work in hand. Nothing of it is heard again. */
  cancel(): void {
    this.#overtake();
    this.#firstWanted = this.#job;
  }

  #overtake(): void {
    this.#job++;
    clearTimeout(this.#fullRunTimer);
    if (this.#fullRunBusy) this.#discard('full');
  }

  #restart(): void {
    this.#overtake();
    this.#send('draft');
  }

  #discard(mode: Mode): void {
    this.#workers[mode]?.terminate();
    this.#workers[mode] = undefined;
    if (mode === 'full') this.#fullRunBusy = false;
  }

  #send(mode: Mode): void {
    try {
      this.#workers[mode] ??= this.#spawn(mode);
      this.#workers[mode].postMessage({
        job: this.#job,
        recipe: this.#recipe as Recipe,
        mode,
        land: mode === 'draft' ? this.#land?.draft : this.#land?.field,
      } satisfies TerrainRequest);
      if (mode === 'full') this.#fullRunBusy = true;
    } catch {
      this.#crashed(mode);
    }
  }

  #spawn(mode: Mode): Worker {
    const worker = new Worker(new URL('./terrain.worker.ts', import.meta.url), { type: 'module' });
    const crash = (event: Event): void => {
      event.preventDefault();
      if (this.#workers[mode] === worker) this.#crashed(mode);
    };
    worker.addEventListener('error', crash);
    worker.addEventListener('messageerror', crash);
    worker.addEventListener('message', ({ data }: MessageEvent<TerrainReply>) => {
      if (this.#workers[mode] === worker) this.#receive(data, mode);
    });
    return worker;
  }

  #crashed(mode: Mode): void {
    this.#discard(mode);
    if (this.#retried) {
      this.#listener.failed('The terrain worker stopped twice. Try a smaller size, or reload the page.');
      return;
    }
    this.#retried = true;
    this.#restart();
  }

  #receive(reply: TerrainReply, mode: Mode): void {
    const current = reply.job === this.#job;
    if (mode === 'full' && (reply.type === 'done' || reply.type === 'failed')) this.#fullRunBusy = false;
    if (reply.job < this.#firstWanted) return;
    // An overtaken draft is still newer than what is on screen.
    if ('scenery' in reply) this.#listener.scenery(reply.scenery, current && reply.type === 'done');
    else if (!current) return;
    else if (reply.type === 'progress') this.#listener.progress(reply.progress);
    else if (reply.type === 'failed') this.#listener.failed(reply.message);
    else this.#fullRunTimer = setTimeout(() => this.#send('full'), FULL_RUN_DELAY);
  }
}
