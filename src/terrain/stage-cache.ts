import { PARAMETER_NAMES, PARAMETERS, STAGES, type StageName } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Step } from './terrain.ts';

/** The values of all the parameters that a stage's result depends on. */
export function inputsOf(stage: StageName, recipe: Recipe): string {
  const earlier = PARAMETER_NAMES.filter((name) => STAGES.indexOf(PARAMETERS[name].stage) <= STAGES.indexOf(stage));
  return JSON.stringify(earlier.map((name) => recipe[name]));
}

/** Keeps each stage's last result, so that an edit reruns only what it touches. Nothing may change a kept result. */
export class StageCache {
  readonly #kept = new Map<StageName, { inputs: string; result: unknown }>();
  #source: readonly unknown[] = [];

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
