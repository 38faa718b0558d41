import type { Lesson } from '../lesson/build.ts';
import { exampleOf, type PointArithmetic } from '../lesson/point-arithmetic.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { lessonPointsOverlay } from '../render/overlays/lesson-points.ts';
import type { Overlay } from '../render/overlays/overlay.ts';
import { describeFailure } from '../worker/failures.ts';
import { LessonClient } from '../worker/lesson-client.ts';

interface StepsListener {
  changed(): void;
  failed(message: string): void;
}

/** Builds the step that a recipe asks for. Edits made meanwhile collapse into the last one. */
export class LessonSteps {
  lesson: Lesson | undefined;
  example: PointArithmetic | undefined;
  building = false;
  readonly #client = new LessonClient();
  readonly #listener: StepsListener;
  #wanted: Recipe | undefined;
  #point = 0;

  constructor(listener: StepsListener) {
    this.#listener = listener;
  }

  get overlays(): Overlay[] {
    const { lesson, example } = this;
    return lesson?.points && example ? [lessonPointsOverlay(lesson.points, example)] : [];
  }

  follow(recipe: Recipe): void {
    if (recipe.step !== 'all') {
      this.#point = recipe.stepPoint;
      this.#wanted = recipe;
      if (!this.building) this.#build();
    } else if (this.lesson || this.building) {
      this.dispose();
      this.#listener.changed();
    }
  }

  /** Works out another point of the same step. */
  pointAt(point: number): void {
    this.#point = point;
    if (this.lesson?.points) this.#show(this.lesson);
  }

  dispose(): void {
    this.#wanted = this.lesson = this.example = undefined;
    this.building = false;
    this.#client.stop();
  }

  #show(lesson: Lesson): void {
    this.lesson = lesson;
    this.example = lesson.points && exampleOf(lesson.points, this.#point);
    this.#listener.changed();
  }

  #build(): void {
    const recipe = this.#wanted as Recipe;
    this.building = true;
    this.#client.build(recipe).then(
      (lesson) => {
        this.building = false;
        if (this.#wanted !== recipe) this.#build();
        this.#show(lesson);
      },
      (error: unknown) => {
        // It may have been stopped on purpose.
        if (this.#wanted === undefined) return;
        this.building = false;
        this.#listener.failed(describeFailure(error));
      },
    );
  }
}
