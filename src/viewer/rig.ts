import { MathUtils } from 'three';
import { changedParameters, type Recipe } from '../recipe/recipe.ts';
import type { ViewContext } from '../render/camera/view-context.ts';
import type { Display } from '../render/display/display.ts';
import { focusPath } from './moves.ts';
import type { Store } from './store.ts';

const FOCUS_SECONDS = 0.35;

function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** Moves the camera by editing the recipe, so the sliders, the link and the history always follow. */
export class Rig {
  readonly store: Store;
  /** In Draw mode a plain drag on the land draws, and while it does the camera keeps still. So it does while a box is dragged. */
  drawState: 'off' | 'idle' | 'stroking' = 'off';
  readonly #display: Display;
  #stopAnimation: (() => void) | undefined;
  #animating = false;

  constructor(store: Store, display: Display) {
    this.store = store;
    this.#display = display;
    // Any other change, such as an undo, takes the camera over.
    store.subscribe((before) => {
      if (!this.#animating && changedParameters(before, store.recipe).length > 0) this.stop();
    });
  }

  get context(): ViewContext | undefined {
    return this.#display.viewContext(this.store.recipe);
  }

  move(move: (context: ViewContext) => Partial<Recipe>): void {
    const { context } = this;
    if (context) this.store.edit(move(context));
  }

  /** A move that is a whole gesture by itself. */
  jump(move: (context: ViewContext) => Partial<Recipe>): void {
    this.finish();
    this.move(move);
    this.store.commit();
  }

  /** Calls `step` with the seconds since the last frame until it gives false. The whole run is one gesture. */
  animate(step: (seconds: number) => boolean, ended?: () => void): void {
    this.stop();
    let last = performance.now();
    const tick = (): void => {
      const now = performance.now();
      this.#animating = true;
      const more = step(Math.min(0.25, (now - last) / 1000));
      this.#animating = false;
      last = now;
      if (more) frame = requestAnimationFrame(tick);
      else this.finish();
    };
    let frame = requestAnimationFrame(tick);
    this.#stopAnimation = (): void => {
      cancelAnimationFrame(frame);
      ended?.();
    };
  }

  stop(): void {
    this.#stopAnimation?.();
    this.#stopAnimation = undefined;
  }

  /** Ends whatever gesture is under way. */
  finish(): void {
    this.stop();
    this.store.commit();
  }

  /** Eases along a path of moves, which is given the share of the way. */
  follow(path: (share: number) => Partial<Recipe>, duration: number): void {
    let share = prefersStillness() ? 1 : 0;
    this.animate((seconds) => {
      share += seconds / duration;
      this.store.edit(path(MathUtils.smoothstep(share, 0, 1)));
      return share < 1;
    });
  }

  focusOn(x: number, y: number): void {
    const { context } = this;
    const path = context && focusPath(context, x, y);
    if (path) this.follow(path, FOCUS_SECONDS);
  }
}
