import type { Recipe } from '../recipe/recipe.ts';
import type { Store } from './store.ts';

export type ChangeListener = (recipe: Recipe) => void;

/** Tells a program's listeners that the parameters or the land have changed. */
export class Changes {
  readonly #listeners = new Set<ChangeListener>();
  #pending = false;

  constructor(store: Store) {
    store.subscribe((before, fileBefore) => {
      if (this.#pending || (before === store.recipe && fileBefore === store.file)) return;
      this.#pending = true;
      // Not at once, since a listener may edit the store, which is in the middle of an edit.
      queueMicrotask(() => this.#tell(store.recipe));
    });
  }

  /** Gives the function that stops it. */
  listen(listener: ChangeListener): () => void {
    if (typeof listener !== 'function') throw new TypeError(`Expected a function to call, not ${listener}.`);
    // A function that is given twice is then stopped once for each time.
    const entry: ChangeListener = (recipe) => listener(recipe);
    this.#listeners.add(entry);
    return () => void this.#listeners.delete(entry);
  }

  dispose(): void {
    this.#listeners.clear();
  }

  #tell(recipe: Recipe): void {
    this.#pending = false;
    for (const listener of [...this.#listeners]) {
      try {
        if (this.#listeners.has(listener)) listener(recipe);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
