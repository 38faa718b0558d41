// Memoisation for the pipeline: an edit reruns only the stages whose parameters or inputs it changed.
import type { ParameterName } from '../../recipe/parameters.ts';
import type { RecipePart } from '../../recipe/recipe.ts';
import type { Work } from './work.ts';

/** The parameters that an entry of recipe/models.ts reads. */
export type ParametersOf<Entry extends { readonly reads: readonly ParameterName[] }> = RecipePart<
  Entry['reads'][number]
>;

/** Each stage keeps its last result for as long as a cache that it ran with lives. Nothing may change a kept result. */
export class StageCache {
  readonly #singleUse: boolean;

  /** A cache for a single build need not be left intact, which saves a large map from being copied. */
  constructor({ singleUse = false }: { singleUse?: boolean } = {}) {
    this.#singleUse = singleUse;
  }

  /** A kept array as one that the caller may change, or give away. */
  writable(values: Float32Array): Float32Array {
    return this.#singleUse ? values : values.slice();
  }
}

/** Strokes are compared by value, since each message to a worker brings new copies of them. */
function isSameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((part, n) => isSameValue(part, b[n]));
  return typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b);
}

/**
 * A function of some parameters and of earlier stages' results. It is given no other parameter, so its cache key cannot
 * be incomplete. Parameters are compared by value, and inputs by identity.
 */
export class Stage<Name extends ParameterName, Inputs extends readonly unknown[], Result, Preview> {
  readonly #reads: readonly Name[];
  readonly #compute: (parameters: RecipePart<Name>, ...inputs: Inputs) => Work<Result, Preview>;
  readonly #kept = new WeakMap<StageCache, { parameters: RecipePart<Name>; inputs: Inputs; result: Result }>();

  constructor(
    { reads }: { readonly reads: readonly Name[] },
    compute: (parameters: RecipePart<NoInfer<Name>>, ...inputs: Inputs) => Work<Result, Preview>,
  ) {
    this.#reads = reads;
    this.#compute = compute;
  }

  /** Gives the kept result if it still holds. Work that is given up half way leaves nothing. */
  *run(cache: StageCache, recipe: RecipePart<Name>, ...inputs: Inputs): Work<Result, Preview> {
    const held = this.#lookUp(cache, recipe, inputs);
    if (held) return held.result;
    this.#kept.delete(cache);
    const parameters = Object.fromEntries(this.#reads.map((name) => [name, recipe[name]])) as RecipePart<Name>;
    const result = yield* this.#compute(parameters, ...inputs);
    this.#kept.set(cache, { parameters, inputs, result });
    return result;
  }

  #lookUp(cache: StageCache, recipe: RecipePart<Name>, inputs: Inputs): { result: Result } | undefined {
    const kept = this.#kept.get(cache);
    const holds =
      kept?.inputs.every((input, n) => Object.is(input, inputs[n])) &&
      this.#reads.every((name) => isSameValue(kept.parameters[name], recipe[name]));
    return holds ? kept : undefined;
  }
}
