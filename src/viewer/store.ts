import { changedParameters, type LandFile, type Recipe } from '../recipe/recipe.ts';
import { MAX_VIEWER_SIZE, mostDetail } from '../recipe/sizes.ts';
import type { ImportedLand } from '../worker/protocol.ts';

const MAX_UNDO_STEPS = 200;

interface State {
  readonly recipe: Recipe;
  /** The file whose land the recipe reshapes in place of generating its own: that land, or only its name so far. */
  readonly file?: LandFile | ImportedLand;
}

type Listener = (before: Recipe, fileBefore: LandFile | undefined) => void;

function landIn(file: State['file']): ImportedLand | undefined {
  return file && 'field' in file ? file : undefined;
}

/** A wider crop leaves room for less detail. */
function stateOf(recipe: Recipe, file: State['file']): State {
  const land = landIn(file);
  const detail = Math.min(recipe.detail, land ? mostDetail(land.field, recipe, MAX_VIEWER_SIZE) : Infinity);
  return { recipe: detail === recipe.detail ? recipe : { ...recipe, detail }, file };
}

function differ(a: State, b: State): boolean {
  return a.file !== b.file || changedParameters(a.recipe, b.recipe).length > 0;
}

/** The scene and its history. All edits between two commits are one gesture, and one step to undo. */
export class Store {
  #state: State;
  #committed: State;
  readonly #past: State[] = [];
  readonly #future: State[] = [];
  readonly #listeners: Listener[] = [];

  constructor(recipe: Recipe, file?: LandFile) {
    this.#state = { recipe, file };
    this.#committed = this.#state;
  }

  get recipe(): Recipe {
    return this.#state.recipe;
  }

  /** The recipe as it was before the current gesture. */
  get committed(): Recipe {
    return this.#committed.recipe;
  }

  get file(): LandFile | undefined {
    return this.#state.file;
  }

  /** Undefined for generated land, and while a file is known only by its name. */
  get land(): ImportedLand | undefined {
    return landIn(this.#state.file);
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
    const state = stateOf({ ...this.recipe, ...changes }, this.file);
    if (differ(this.#state, state)) this.#show(state);
  }

  commit(): void {
    if (!this.inGesture) return;
    if (this.#past.push(this.#committed) > MAX_UNDO_STEPS) this.#past.shift();
    this.#future.length = 0;
    this.#committed = this.#state;
    this.#show(this.#state);
  }

  /** Drops the current gesture. */
  revert(): void {
    if (this.inGesture) this.#show(this.#committed);
  }

  /** An edit that is a whole gesture by itself. */
  apply(changes: Partial<Recipe>): void {
    this.open({ ...this.recipe, ...changes }, this.file);
  }

  /** Replaces the whole scene, as one step. */
  open(recipe: Recipe, file?: State['file']): void {
    this.commit();
    const state = stateOf(recipe, file);
    if (differ(this.#state, state)) this.#show(state);
    this.commit();
  }

  /** Puts its land in the place of the file that was known only by name. That is no step to undo. */
  supply(land: ImportedLand): void {
    const wanted = this.file;
    const filled = (state: State): State => (state.file === wanted ? stateOf(state.recipe, land) : state);
    for (const states of [this.#past, this.#future]) states.splice(0, Infinity, ...states.map(filled));
    this.#committed = filled(this.#committed);
    this.#show(filled(this.#state));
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
    for (const listener of this.#listeners) listener(before.recipe, before.file);
  }
}
