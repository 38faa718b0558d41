import type { Recipe } from '../../recipe/recipe.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Clock } from '../../time/clock.ts';
import type { NearGround } from '../camera/near-ground.ts';
import type { LevelBuilder } from './clipmap.ts';
import type { ClipmapCache } from './clipmap-cache.ts';
import { clipmapViewOf } from './layout.ts';

/** Gives the finer ground for the screen and for pictures. Its code loads, and its worker starts, when a view first needs it. */
export class NearDetail {
  /** Hears that there is more to show, or why there will be no more. */
  onChange: (error?: unknown) => void = () => {};
  readonly #loadBuilder: () => Promise<LevelBuilder>;
  readonly #clock: Clock;
  #loading: Promise<ClipmapCache> | undefined;
  #cache: ClipmapCache | undefined;
  /** The land whose finer ground the screen wants. */
  #followed: Scenery | undefined;
  /** Its levels could not be built. That is tried again once the land changes, or the eye has been away. */
  #failed = false;

  constructor(loadBuilder: () => Promise<LevelBuilder>, clock: Clock) {
    this.#loadBuilder = loadBuilder;
    this.#clock = clock;
  }

  /** The view that was last followed still waits for levels. */
  get pending(): boolean {
    return this.#followed !== undefined && !this.#failed && this.#cache?.pending !== false;
  }

  /** Some level is fading in, so the next frame will differ. */
  get fading(): boolean {
    return this.#cache?.fading === true;
  }

  /** Gives what there is for a frame on screen, and builds the rest. New levels `fade` in, or else are there at once. */
  follow(scenery: Scenery, recipe: Recipe, fade: boolean): NearGround | undefined {
    const view = clipmapViewOf(scenery, recipe);
    this.#failed &&= view !== undefined && scenery === this.#followed;
    this.#followed = view && scenery;
    this.#cache?.follow(scenery, this.#failed ? undefined : view, fade);
    if (this.pending && !this.#cache) this.#loadCache().then(() => this.#report(), this.#report);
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
    if (!view) return subject;
    return { ...subject, near: await (await this.#loadCache()).complete(subject.scenery, view, signal) };
  }

  dispose(): void {
    this.onChange = (): void => {};
    this.#followed = undefined;
    this.#cache?.dispose();
  }

  readonly #report = (error?: unknown): void => {
    this.#failed ||= error !== undefined;
    this.onChange(error);
  };

  #loadCache(): Promise<ClipmapCache> {
    this.#loading ??= Promise.all([import('./clipmap-cache.ts'), this.#loadBuilder()]).then(
      ([{ ClipmapCache }, builder]) => (this.#cache = new ClipmapCache(builder, this.#clock, this.#report)),
      (error) => {
        this.#loading = undefined;
        throw error;
      },
    );
    return this.#loading;
  }
}
