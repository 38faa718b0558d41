import { PARAMETER_NAMES, PARAMETERS, STAGES, type StageName } from '../recipe/parameters.ts';
import { isOpenSea, type Recipe, textOf } from '../recipe/recipe.ts';
import { drawnWith, isSketch, type Stroke } from '../recipe/strokes/stroke.ts';
import type { Step } from './terrain.ts';

/** The strokes that a stage reads. Earthworks follow the last stage, and mountains move no valley except on open sea. */
function strokesFor(stage: StageName, recipe: Recipe): Stroke[] {
  const sketch = recipe.strokes.filter(isSketch);
  return stage !== 'valleys' || isOpenSea(recipe) ? sketch : drawnWith(sketch, 'land', 'sea', 'river');
}

/** The values of all the parameters that a stage's result depends on. */
export function inputsOf(stage: StageName, recipe: Recipe): string {
  const earlier = PARAMETER_NAMES.filter((name) => STAGES.indexOf(PARAMETERS[name].stage) <= STAGES.indexOf(stage));
  const read = { ...recipe, strokes: strokesFor(stage, recipe) };
  return JSON.stringify(earlier.map((name) => textOf(read, name)));
}

/** Keeps each stage's last result, so that an edit reruns only what it touches. Nothing may change a kept result. */
export class StageCache {
  readonly #kept = new Map<StageName, { inputs: string; result: unknown }>();
  #source: readonly unknown[] = [];

  #aside: StageCache | undefined;

  /** For a second run that the first one needs. */
  get aside(): StageCache {
    this.#aside ??= new StageCache();
    return this.#aside;
  }

  /** Forgets everything if the land now comes from somewhere else, which the recipe alone would not tell. */
  restOn(...source: unknown[]): void {
    if (source.length !== this.#source.length || source.some((part, n) => part !== this.#source[n])) this.#kept.clear();
    this.#source = source;
  }

  /** The kept result if it still holds, or else that of `work`. Work that is given up half way leaves nothing. */
  *run<Result>(stage: StageName, recipe: Recipe, work: () => Generator<Step, Result>): Generator<Step, Result> {
    const inputs = inputsOf(stage, recipe);
    const kept = this.#kept.get(stage);
    if (kept?.inputs === inputs) return kept.result as Result;
    this.#kept.delete(stage);
    const result = yield* work();
    this.#kept.set(stage, { inputs, result });
    return result;
  }
}
