import { needsNewHeights } from '../recipe/recipe.ts';
import { Display, type DisplayListener } from '../render/display/display.ts';
import { WebGlCanvas } from '../render/display/webgl-canvas.ts';
import type { Scenery } from '../scenery/scenery.ts';
import { SYSTEM_CLOCK } from '../time/clock.ts';
import { describeFailure } from '../worker/failures.ts';
import { TerrainClient } from '../worker/terrain-client.ts';
import type { LessonSteps } from './lesson-steps.ts';
import type { Store } from './store.ts';

export interface LandscapeListener extends Partial<Pick<DisplayListener, 'contextLost' | 'contextRestored'>> {
  progress?(share: number): void;
  /** Gives the reason why the land could not be built or drawn, and none once that has passed. */
  fault(work: 'built' | 'drawn', reason?: string): void;
}

/** Keeps a canvas showing a store's recipe. The page and `massif/viewer` are both built on it. */
export class Landscape {
  /** Undefined in a browser without WebGL2. */
  readonly display: Display | undefined;
  readonly #store: Store;
  readonly #listener: LandscapeListener;
  readonly #terrain: TerrainClient;
  readonly #waiting: (() => void)[] = [];
  readonly #subscribers: (() => void)[] = [];
  #heights: 'working' | 'ready' | 'error' = 'working';
  #drawingFailed = false;
  #scenery: Scenery | undefined;
  #steps: LessonSteps | undefined;
  #loadingSteps = false;
  #disposed = false;

  constructor(store: Store, canvas: HTMLCanvasElement, listener: LandscapeListener) {
    this.#store = store;
    this.#listener = listener;
    this.#terrain = new TerrainClient({
      scenery: (scenery, final) => {
        this.#scenery = scenery;
        if (final) this.#heights = 'ready';
        if (!this.#steps?.lesson?.scenery && !this.#awaitsStep) this.#show();
        this.#report();
      },
      progress: (share) => listener.progress?.(share),
      // A worker that cannot start says so at once, which may be before this is constructed.
      failed: (message) => queueMicrotask(() => this.#fail(message)),
    });
    // The worker starts first, so that it runs while the GPU is being set up.
    this.#generate();
    const webGl = WebGlCanvas.create(canvas, SYSTEM_CLOCK);
    const displayListener: DisplayListener = {
      ...listener,
      settled: () => this.#report(),
      faulted: (error) => {
        if (error === undefined || !this.#drawingFailed)
          listener.fault('drawn', error === undefined ? error : describeFailure(error));
        this.#drawingFailed = error !== undefined;
      },
    };
    this.display = webGl && new Display(webGl, store.recipe, displayListener, SYSTEM_CLOCK);
    store.subscribe((before, fileBefore) => {
      const newLand = fileBefore !== store.file || (!this.#awaitsLand && needsNewHeights(before, store.recipe));
      if (newLand) this.#generate();
      this.display?.setRecipe(store.recipe);
      if (newLand || before.step !== store.recipe.step) this.#followStep();
      else if (before.stepPoint !== store.recipe.stepPoint) this.#steps?.pointAt(store.recipe.stepPoint);
      this.#report();
    });
    this.#followStep();
  }

  get state(): 'working' | 'ready' | 'error' {
    if (!this.display || this.#drawingFailed || this.#heights === 'error') return 'error';
    return !this.building && this.display.settled ? 'ready' : 'working';
  }

  get building(): boolean {
    return this.#heights === 'working' || (this.#heights === 'ready' && this.#awaitsStep);
  }

  /** The size and range of the land, once its heights are final. */
  get dimensions(): Pick<Scenery, 'width' | 'height' | 'spacingX' | 'spacingY' | 'min' | 'max'> | undefined {
    return this.#heights === 'ready' ? this.#scenery : undefined;
  }

  /** Undefined until a step has been asked for. */
  get steps(): LessonSteps | undefined {
    return this.#steps;
  }

  /** Keeps an element's `data-state` and `data-refining` true. */
  writeStateTo(element: HTMLElement): void {
    const { state } = this;
    if (element.dataset.state !== state) element.dataset.state = state;
    element.toggleAttribute('data-refining', state === 'ready' && this.display?.refining === true);
  }

  /** The listener hears whenever `state`, `building`, the refining or the step on screen may have changed. */
  subscribe(listener: () => void): void {
    this.#subscribers.push(listener);
  }

  /** Resolves once the display has the final heights for the store's recipe, and gives the finished land. */
  async finalHeights(): Promise<Scenery> {
    while (this.building) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    if (this.#heights === 'error' || !this.#scenery)
      throw new Error(this.#awaitsLand ? `Open ${this.#store.file?.name} first.` : 'The landscape could not be built.');
    return this.#scenery;
  }

  /** The finished land, with its layers. It must follow `finalHeights` at once. */
  finalTerrain(): ReturnType<TerrainClient['finalTerrain']> {
    return this.#terrain.finalTerrain();
  }

  /** The file that the store names is not to be had, so there is nothing to wait for. */
  giveUp(): void {
    this.#heights = 'error';
    this.#report();
  }

  dispose(): void {
    this.#disposed = true;
    this.#terrain.dispose();
    this.#steps?.dispose();
    this.display?.dispose();
    this.#scenery = undefined;
    this.giveUp();
  }

  get #awaitsLand(): boolean {
    return this.#store.file !== undefined && !this.#store.land;
  }

  get #awaitsStep(): boolean {
    return this.#loadingSteps || this.#steps?.building === true;
  }

  #generate(): void {
    this.#listener.fault('built');
    this.#heights = 'working';
    this.#listener.progress?.(0);
    if (this.#awaitsLand) {
      this.#terrain.cancel();
      this.#scenery = undefined;
      this.display?.clear();
    } else this.#terrain.generate(this.#store.recipe, this.#store.land);
  }

  /** The code for steps loads when one is first asked for. */
  async #followStep(): Promise<void> {
    const { recipe, file } = this.#store;
    if (this.#steps) return this.#steps.follow(file ? { ...recipe, step: 'all' } : recipe);
    if (file || recipe.step === 'all' || this.#loadingSteps) return;
    this.#loadingSteps = true;
    try {
      const { LessonSteps } = await import('./lesson-steps.ts');
      if (this.#disposed) return;
      this.#steps = new LessonSteps({ changed: () => this.#showStep(), failed: (message) => this.#fail(message) });
      this.#followStep();
    } catch (error) {
      this.#fail(describeFailure(error));
    } finally {
      this.#loadingSteps = false;
    }
    if (!this.#awaitsStep) this.#showStep();
  }

  #showStep(): void {
    this.display?.setOverlays(this.#steps?.overlays ?? []);
    this.#show();
    this.#report();
  }

  #show(): void {
    const instead = this.#steps?.lesson?.scenery;
    const scenery = instead ?? this.#scenery;
    if (scenery) this.display?.setScenery(scenery, instead ? this.#awaitsStep : this.#heights !== 'ready');
  }

  #fail(message: string): void {
    this.#heights = 'error';
    this.#listener.fault('built', message);
    this.#report();
  }

  #report(): void {
    for (const listener of this.#subscribers) listener();
    if (!this.building) for (const resume of this.#waiting.splice(0)) resume();
  }
}
