import type { Shape } from '../formats/automatic.ts';
import { needsNewHeights } from '../recipe/recipe.ts';
import { Viewer } from '../render/viewer.ts';
import { describeFailure } from '../worker/protocol.ts';
import { TerrainClient } from '../worker/terrain-client.ts';
import { byId } from './dom.ts';
import { dismiss, notify, warn } from './messages.ts';
import type { Store } from './store.ts';

/** Turns the store's recipe into a picture, and keeps `<body data-state>` true. */
export class Studio {
  /** Undefined in a browser without WebGL2. */
  readonly viewer: Viewer | undefined;
  readonly #store: Store;
  readonly #terrain: TerrainClient;
  readonly #progress = byId<HTMLProgressElement>('progress');
  readonly #waiting: (() => void)[] = [];
  #heights: 'working' | 'ready' | 'error' = 'working';
  #drawingFailed = false;
  #shape: Shape | undefined;

  constructor(store: Store, canvas: HTMLCanvasElement) {
    this.#store = store;
    this.#terrain = new TerrainClient({
      scenery: (scenery, final) => {
        const { width, height, spacingX, spacingY } = scenery;
        this.#shape = { width, height, spacingX, spacingY };
        if (final) this.#heights = 'ready';
        this.viewer?.setScenery(scenery, !final);
        this.#report();
      },
      progress: (share) => {
        this.#progress.value = share;
      },
      failed: (message) => {
        this.#heights = 'error';
        warn('fault', `The landscape could not be built. ${message} Your recipe is safe in the address bar.`);
        this.#report();
      },
    });
    // The worker starts first, so that it runs while the GPU is being set up.
    this.#generate();
    this.viewer = Viewer.create(canvas, store.recipe, {
      settled: () => this.#report(),
      contextLost: () =>
        notify(
          'context',
          'The graphics card was reset. The picture returns when it is back; if it does not, reload the page.',
          Infinity,
        ),
      contextRestored: () => dismiss('context'),
      faulted: (error) => {
        if (error === undefined) dismiss('drawing');
        else if (!this.#drawingFailed)
          warn(
            'drawing',
            `The landscape could not be drawn. ${describeFailure(error)} Your recipe is safe in the address bar.`,
          );
        this.#drawingFailed = error !== undefined;
      },
    });
    if (!this.viewer)
      warn(
        'webgl',
        'Massif needs WebGL2, which this browser has not got or has switched off. Turn on hardware acceleration, or open this link in another browser.',
      );
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
      addEventListener(type, ({ buttons }) => this.viewer?.setHeld(buttons !== 0 && store.inGesture), true);
    }
    store.subscribe((before, fileBefore) => {
      if (fileBefore !== store.file || (!this.#awaitsLand && needsNewHeights(before, store.recipe))) this.#generate();
      this.viewer?.setRecipe(store.recipe);
      this.#report();
    });
    this.#report();
  }

  /** The size of the land, once its heights are final. */
  get shape(): Shape | undefined {
    return this.#heights === 'ready' ? this.#shape : undefined;
  }

  /** Resolves once the viewer has the final heights for the store's recipe. */
  async finalHeights(): Promise<void> {
    while (this.#heights === 'working') await new Promise<void>((resolve) => this.#waiting.push(resolve));
    if (this.#heights === 'error')
      throw new Error(this.#awaitsLand ? `Open ${this.#store.file?.name} first.` : 'The landscape could not be built.');
  }

  /** The land on screen, with its layers. It must follow `finalHeights` at once. */
  finalTerrain(): ReturnType<TerrainClient['finalTerrain']> {
    return this.#terrain.finalTerrain();
  }

  /** The file that the store names is not to be had, so there is nothing to wait for. */
  giveUp(): void {
    this.#heights = 'error';
    this.#report();
  }

  get #awaitsLand(): boolean {
    return this.#store.file !== undefined && !this.#store.land;
  }

  #generate(): void {
    dismiss('fault');
    this.#heights = 'working';
    this.#progress.value = 0;
    if (this.#awaitsLand) {
      this.#terrain.cancel();
      this.viewer?.clear();
    } else this.#terrain.generate(this.#store.recipe, this.#store.land);
  }

  #report(): void {
    const failed = !this.viewer || this.#drawingFailed || this.#heights === 'error';
    const state = failed ? 'error' : this.#heights === 'ready' && this.viewer?.settled ? 'ready' : 'working';
    if (document.body.dataset.state !== state) document.body.dataset.state = state;
    document.body.toggleAttribute('data-refining', state === 'ready' && this.viewer?.refining === true);
    this.#progress.hidden = this.#heights !== 'working';
    if (this.#heights !== 'working') for (const resume of this.#waiting.splice(0)) resume();
  }
}
