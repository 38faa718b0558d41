// Keeps one clipmap centred on the screen's eye, and another on that of the pictures being saved.
import type { Scenery } from '../../scenery/scenery.ts';
import type { Clock } from '../../time/clock.ts';
import type { NearGround } from '../camera/near-ground.ts';
import { BlendedGround } from './blended-ground.ts';
import { Clipmap, type LevelBuilder } from './clipmap.ts';
import type { ClipmapView } from './layout.ts';

/** In milliseconds: how long a level takes to fade in, and the most of that which one frame counts for. */
const FADE = { whole: 400, frame: 50 };
/** A picture's levels are kept for this many milliseconds, since a video's next frame needs most of them again. */
const KEPT_FOR = 3000;

export class ClipmapCache {
  readonly #builder: LevelBuilder;
  readonly #clock: Clock;
  readonly #changed: (error?: unknown) => void;
  #screen: Clipmap | undefined;
  #view: ClipmapView | undefined;
  /** How far each of the screen's levels has come in, and when that was set. */
  #shares: number[] = [];
  #sharesAt = 0;
  #fading = false;
  #building = false;
  #picture: Clipmap | undefined;
  #cancelRelease: (() => void) | undefined;

  constructor(builder: LevelBuilder, clock: Clock, changed: (error?: unknown) => void) {
    this.#builder = builder;
    this.#clock = clock;
    this.#changed = changed;
  }

  get pending(): boolean {
    return this.#view !== undefined && this.#screen !== undefined && this.#screen.nextDue(this.#view) >= 0;
  }

  get fading(): boolean {
    return this.#fading;
  }

  follow(scenery: Scenery, view: ClipmapView | undefined, fade: boolean): void {
    if (this.#screen?.scenery.heights !== scenery.heights) this.#screen = new Clipmap(scenery, this.#builder);
    this.#view = view;
    const now = this.#clock.now();
    const step = fade ? Math.min(now - this.#sharesAt, FADE.frame) / FADE.whole : 1;
    const coverage = view ? this.#screen.coverage(view) : [];
    this.#shares = coverage.map((share, n) => Math.min(share, (this.#shares[n] ?? 0) + step));
    this.#sharesAt = now;
    this.#fading = this.#shares.some((share, n) => share < coverage[n]);
    if (!this.#building) void this.#build();
  }

  groundFor(scenery: Scenery, view: ClipmapView): NearGround | undefined {
    if (this.#screen?.scenery.heights !== scenery.heights) return undefined;
    let parent = 1;
    const shares = this.#screen
      .coverage(view)
      .map((share, n) => (parent = Math.min(parent, share, this.#shares[n] ?? 0)));
    return shares[0] > 0 ? new BlendedGround(scenery, view, this.#screen.levels, shares) : undefined;
  }

  async complete(scenery: Scenery, view: ClipmapView, signal?: AbortSignal): Promise<NearGround> {
    const known = [this.#picture, this.#screen].find((clipmap) => clipmap?.scenery.heights === scenery.heights);
    const clipmap = new Clipmap(scenery, this.#builder, known?.levels);
    for (let due = clipmap.nextDue(view); due >= 0; due = clipmap.nextDue(view)) {
      await clipmap.move(due, view);
      signal?.throwIfAborted();
    }
    this.#picture = clipmap;
    this.#cancelRelease?.();
    this.#cancelRelease = this.#clock.setTimer(() => (this.#picture = undefined), KEPT_FOR);
    return new BlendedGround(scenery, view, clipmap.levels, clipmap.coverage(view));
  }

  dispose(): void {
    this.#screen = this.#picture = this.#view = undefined;
    this.#builder.dispose?.();
  }

  /** One level at a time, so that each is built for where the eye is by then. */
  async #build(): Promise<void> {
    this.#building = true;
    try {
      while (this.#screen && this.#view && this.#screen.nextDue(this.#view) >= 0) {
        await this.#screen.move(this.#screen.nextDue(this.#view), this.#view);
        this.#changed();
      }
    } catch (error) {
      this.#changed(error);
    }
    this.#building = false;
  }
}
