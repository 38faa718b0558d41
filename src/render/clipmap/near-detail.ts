import type { Recipe } from '../../recipe/recipe.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Clock } from '../../time/clock.ts';
import type { NearGround } from '../camera/near-ground.ts';
import type { LevelBuilder } from './clipmap.ts';
import type { ClipmapCache } from './clipmap-cache.ts';
import { clipmapViewOf } from './layout.ts';

export type LoadBuilder = () => Promise<LevelBuilder & { dispose(): void }>;

/** Gives the finer ground for the screen and for pictures. Its code loads, and its worker starts, when a view first needs it. */
export class NearDetail {
  /** Hears that there is more to show, or why there will be none. */
  onChange: (error?: unknown) => void = () => {};
  readonly #load: LoadBuilder;
  readonly #clock: Clock;
  #loading: Promise<ClipmapCache> | undefined;
  #cache: ClipmapCache | undefined;
  #pending = false;

  constructor(load: LoadBuilder, clock: Clock) {
    this.#load = load;
    this.#clock = clock;
  }

  /** The view that was last followed still waits for levels. */
  get pending(): boolean {
    return this.#pending;
  }

  /** Some level is fading in, so the next frame will differ. */
  get fading(): boolean {
    return this.#cache?.fading === true;
  }

  /** Gives what there is for a frame on screen, and builds the rest. New levels `fade` in, or else are there at once. */
  follow(scenery: Scenery, recipe: Recipe, fade: boolean): NearGround | undefined {
    const view = clipmapViewOf(scenery, recipe);
    this.#cache?.follow(scenery, view, fade);
    this.#pending = view !== undefined && this.#cache?.pending !== false;
    if (view && !this.#cache)
      this.#loadCache().then(
        () => this.onChange(),
        (error) => {
          this.#pending = false;
          this.onChange(error);
        },
      );
    return this.groundFor(scenery, recipe);
  }

  /** What the screen would show now. */
  groundFor(scenery: Scenery, recipe: Recipe): NearGround | undefined {
    const view = this.#cache && clipmapViewOf(scenery, recipe);
    return view && this.#cache?.groundFor(scenery, view);
  }

  /** The subject of a picture with all its levels, whatever the screen has. */
  async complete<Subject extends { scenery: Scenery; recipe: Recipe }>(
    subject: Subject,
    signal?: AbortSignal,
  ): Promise<Subject & { near?: NearGround }> {
    const view = clipmapViewOf(subject.scenery, subject.recipe);
    return view
      ? { ...subject, near: await (await this.#loadCache()).complete(subject.scenery, view, signal) }
      : subject;
  }

  dispose(): void {
    this.onChange = (): void => {};
    this.#loading?.then(
      (cache) => cache.dispose(),
      () => {},
    );
  }

  #loadCache(): Promise<ClipmapCache> {
    this.#loading ??= Promise.all([import('./clipmap-cache.ts'), this.#load()]).then(
      ([{ ClipmapCache }, builder]) => {
        this.#cache = new ClipmapCache(builder, this.#clock, (error) => {
          if (error !== undefined) this.#pending = false;
          this.onChange(error);
        });
        return this.#cache;
      },
      (error) => {
        this.#loading = undefined;
        throw error;
      },
    );
    return this.#loading;
  }
}
