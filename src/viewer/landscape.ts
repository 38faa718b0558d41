import { Display, type DisplayListener } from '../render/display/display.ts';
import { WebGlCanvas } from '../render/display/webgl-canvas.ts';
import type { Scenery } from '../scenery/scenery.ts';
import { SYSTEM_CLOCK } from '../time/clock.ts';
import { describeFailure } from '../worker/failures.ts';
import { LandBuilder, type LandSource } from './land-builder.ts';
import type { LessonSteps } from './lesson-steps.ts';
import { createNearDetail } from './near-detail.ts';
import { Snapshot } from './snapshot.ts';
import type { Store } from './store.ts';

export interface LandscapeListener extends Partial<Pick<DisplayListener, 'contextLost' | 'contextRestored'>> {
  started?(): void;
  progress?(share: number): void;
  /** Gives the reason why the land could not be built or drawn, and none once that has passed. */
  fault(work: 'built' | 'drawn' | 'given near detail', reason?: string): void;
}

/** Keeps a canvas showing a store's recipe. The page and `massif/viewer` are both built on it. */
export class Landscape {
  /** Undefined in a browser without WebGL2. */
  readonly display: Display | undefined;
  readonly #store: Store;
  readonly #builder: LandBuilder;
  readonly #subscribers: (() => void)[] = [];
  #drawingFailed = false;

  constructor(store: Store, canvas: HTMLCanvasElement, listener: LandscapeListener) {
    this.#store = store;
    // The worker starts first, so that it runs while the GPU is being set up.
    this.#builder = new LandBuilder(this.#source, {
      scenery: (scenery, coarse) => (scenery ? this.display?.setScenery(scenery, coarse) : this.display?.clear()),
      overlays: (overlays) => this.display?.setOverlays(overlays),
      started: listener.started,
      progress: listener.progress,
      fault: (reason) => listener.fault('built', reason),
      changed: () => this.#report(),
    });
    const webGl = WebGlCanvas.create(canvas, SYSTEM_CLOCK);
    const displayListener: DisplayListener = {
      ...listener,
      detailFailed: (error) => listener.fault('given near detail', describeFailure(error)),
      settled: () => this.#report(),
      faulted: (error) => {
        if (error === undefined || !this.#drawingFailed)
          listener.fault('drawn', error === undefined ? error : describeFailure(error));
        this.#drawingFailed = error !== undefined;
      },
    };
    this.display = webGl && new Display(webGl, store.recipe, displayListener, SYSTEM_CLOCK, createNearDetail());
    store.subscribe(() => {
      this.display?.setRecipe(store.recipe);
      this.#builder.setSource(this.#source);
    });
  }

  get state(): 'working' | 'ready' | 'error' {
    if (!this.display || this.#drawingFailed || this.#builder.failed) return 'error';
    return !this.building && !this.#store.scene.pendingCamera && this.display.settled ? 'ready' : 'working';
  }

  get building(): boolean {
    return this.#builder.building;
  }

  /** A draft while the land is `building`, and undefined until one has come. */
  get scenery(): Scenery | undefined {
    return this.#builder.scenery;
  }

  /** Undefined until a step has been asked for. */
  get steps(): LessonSteps | undefined {
    return this.#builder.steps;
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

  /** A save takes one when it is pressed, and reads nothing else afterwards. */
  snapshot(): Snapshot {
    return new Snapshot(this.#store, this.#builder);
  }

  /** The file that the store names is not to be had, so there is nothing to wait for. */
  giveUp(): void {
    this.#builder.giveUp();
  }

  cancelBuild(): void {
    this.#builder.cancel();
  }

  retryBuild(): void {
    this.#builder.retry();
  }

  dispose(): void {
    this.display?.dispose();
    this.#builder.dispose();
  }

  get #source(): LandSource {
    return { recipe: this.#store.recipe, file: this.#store.scene.file };
  }

  #report(): void {
    for (const listener of this.#subscribers) listener();
  }
}
