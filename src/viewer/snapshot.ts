import type { LandFile, Recipe } from '../recipe/recipe.ts';
import type { Subject } from '../render/painter/capture.ts';
import type { Scenery } from '../scenery/scenery.ts';
import { awaitsFile, type FinishedTerrain, LandBuilder, type LandSource } from './land-builder.ts';
import { valuesAfterLesson } from './scene.ts';
import type { Store } from './store.ts';

/** Land that the screen has moved on from is built one at a time, since each build can take much memory. */
let lastBuild: Promise<unknown> = Promise.resolve();

/**
 * The landscape as it was at one moment, for a save. Its land comes from the screen's builder. If an edit turns that to
 * other land first, the snapshot builds its own.
 */
export class Snapshot {
  readonly recipe: Recipe;
  /** Only its name and id. */
  readonly file: LandFile | undefined;
  /** In a lesson, the landscape's own values. */
  readonly afterLesson: Partial<Recipe> | undefined;
  readonly #source: LandSource;
  readonly #screen: LandBuilder;

  constructor({ recipe, scene }: Store, screen: LandBuilder) {
    const { file } = scene;
    this.afterLesson = valuesAfterLesson(scene);
    this.recipe = recipe;
    this.file = file && { name: file.name, id: file.id };
    this.#source = { recipe, file };
    this.#screen = screen;
  }

  /** What a picture shows, which in a lesson is the step. */
  subject(signal?: AbortSignal): Promise<Subject> {
    return this.#ask(this.#source, signal, (builder, source) => builder.subjectOf(source));
  }

  scenery(signal?: AbortSignal): Promise<Scenery> {
    return this.#ask(this.#finished, signal, (builder, source) => builder.sceneryOf(source));
  }

  terrain(signal?: AbortSignal): Promise<FinishedTerrain> {
    return this.#ask(this.#finished, signal, (builder, source) => builder.terrainOf(source));
  }

  get #finished(): LandSource {
    return { ...this.#source, recipe: { ...this.recipe, step: 'all' } };
  }

  async #ask<Result>(
    source: LandSource,
    signal: AbortSignal | undefined,
    question: (builder: LandBuilder, source: LandSource) => Promise<Result | undefined>,
  ): Promise<Result> {
    const shown = await question(this.#screen, source);
    signal?.throwIfAborted();
    if (shown) return shown;
    const build = lastBuild.then(async () => {
      signal?.throwIfAborted();
      const builder = new LandBuilder(source);
      const dispose = (): void => builder.dispose();
      if (awaitsFile(source)) builder.giveUp();
      signal?.addEventListener('abort', dispose);
      return (await question(builder, source).finally(dispose)) as Result;
    });
    lastBuild = build.then(
      () => {},
      () => {},
    );
    return build;
  }
}
