import { changedParameters, type Recipe } from '../recipe/recipe.ts';
import { MAX_VIEWER_SIZE, mostDetail } from '../recipe/sizes.ts';
import type { ImportedLand } from '../worker/protocol.ts';

const MAX_UNDO_STEPS = 200;

interface State {
  readonly recipe: Recipe;
  /** Land from a file, which the recipe reshapes in place of generating its own. */
  readonly land?: ImportedLand;
}

type Listener = (before: Recipe, landBefore: ImportedLand | undefined) => void;

/** A wider crop leaves room for less detail. */
function stateOf(recipe: Recipe, land: ImportedLand | undefined): State {
  if (!land) return { recipe };
  return {
    recipe: { ...recipe, detail: Math.min(recipe.detail, mostDetail(land.field, recipe.crop, MAX_VIEWER_SIZE)) },
    land,
  };
}

function differ(a: State, b: State): boolean {
  return a.land !== b.land || changedParameters(a.recipe, b.recipe).length > 0;
}

/** The scene and its history. All edits between two commits are one gesture, and one step to undo. */
export class Store {
  #state: State;
  #committed: State;
  readonly #past: State[] = [];
  readonly #future: State[] = [];
  readonly #listeners: Listener[] = [];

  constructor(recipe: Recipe) {
    this.#state = { recipe };
    this.#committed = this.#state;
  }

  get recipe(): Recipe {
    return this.#state.recipe;
  }

  get land(): ImportedLand | undefined {
    return this.#state.land;
  }

  get inGesture(): boolean {
    return differ(this.#committed, this.#state);
  }

  get canUndo(): boolean {
    return this.#past.length > 0 || this.inGesture;
  }

  get canRedo(): boolean {
    return this.#future.length > 0 && !this.inGesture;
  }

  /** Listeners hear of every edit and every commit. */
  subscribe(listener: Listener): void {
    this.#listeners.push(listener);
  }

  edit(changes: Partial<Recipe>): void {
    const state = stateOf({ ...this.recipe, ...changes }, this.land);
    if (differ(this.#state, state)) this.#show(state);
  }

  commit(): void {
    if (!this.inGesture) return;
    if (this.#past.push(this.#committed) > MAX_UNDO_STEPS) this.#past.shift();
    this.#future.length = 0;
    this.#committed = this.#state;
    this.#show(this.#state);
  }

  /** An edit that is a whole gesture by itself. */
  apply(changes: Partial<Recipe>): void {
    this.open({ ...this.recipe, ...changes }, this.land);
  }

  /** Replaces the whole scene, as one step. */
  open(recipe: Recipe, land?: ImportedLand): void {
    this.commit();
    const state = stateOf(recipe, land);
    if (differ(this.#state, state)) this.#show(state);
    this.commit();
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: State[], to: State[]): void {
    this.commit();
    const state = from.pop();
    if (!state) return;
    to.push(this.#state);
    this.#committed = state;
    this.#show(state);
  }

  #show(state: State): void {
    const before = this.#state;
    this.#state = state;
    for (const listener of this.#listeners) listener(before.recipe, before.land);
  }
}
