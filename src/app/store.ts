import { changedParameters, type Recipe } from '../recipe/recipe.ts';

const MAX_UNDO_STEPS = 200;

/** The recipe and its history. All edits between two commits are one gesture, and one step to undo. */
export class Store {
  #recipe: Recipe;
  #committed: Recipe;
  readonly #past: Recipe[] = [];
  readonly #future: Recipe[] = [];
  readonly #listeners: ((before: Recipe) => void)[] = [];

  constructor(recipe: Recipe) {
    this.#recipe = recipe;
    this.#committed = recipe;
  }

  get recipe(): Recipe {
    return this.#recipe;
  }

  get inGesture(): boolean {
    return changedParameters(this.#committed, this.#recipe).length > 0;
  }

  get canUndo(): boolean {
    return this.#past.length > 0 || this.inGesture;
  }

  get canRedo(): boolean {
    return this.#future.length > 0 && !this.inGesture;
  }

  /** Listeners hear of every edit and every commit. */
  subscribe(listener: (before: Recipe) => void): void {
    this.#listeners.push(listener);
  }

  edit(changes: Partial<Recipe>): void {
    const recipe = { ...this.#recipe, ...changes };
    if (changedParameters(this.#recipe, recipe).length > 0) this.#show(recipe);
  }

  commit(): void {
    if (!this.inGesture) return;
    if (this.#past.push(this.#committed) > MAX_UNDO_STEPS) this.#past.shift();
    this.#future.length = 0;
    this.#committed = this.#recipe;
    this.#show(this.#recipe);
  }

  /** An edit that is a whole gesture by itself. */
  apply(changes: Partial<Recipe>): void {
    this.commit();
    this.edit(changes);
    this.commit();
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: Recipe[], to: Recipe[]): void {
    this.commit();
    const recipe = from.pop();
    if (!recipe) return;
    to.push(this.#recipe);
    this.#committed = recipe;
    this.#show(recipe);
  }

  #show(recipe: Recipe): void {
    const before = this.#recipe;
    this.#recipe = recipe;
    for (const listener of this.#listeners) listener(before);
  }
}
