import { WINDOW_PICTURE } from '../recipe/page-state.ts';
import { changedParameters, type LandFile, type Recipe } from '../recipe/recipe.ts';
import type { ImportedLand } from '../worker/protocol.ts';
import {
  applyChanges,
  differ,
  landIn,
  onlyViewDiffers,
  rebaseRedoSteps,
  type Scene,
  type SceneChanges,
  shownRecipe,
  splitChanges,
  withinLimits,
} from './scene.ts';

const MAX_UNDO_STEPS = 200;

type Listener = (before: Recipe, fileBefore: LandFile | undefined) => void;

/** The scene and its history. All edits between two commits are one gesture, and one step to undo. */
export class Store {
  #scene: Scene;
  #committed: Scene;
  #temporaryView: Partial<Recipe> | undefined;
  #shown: Recipe;
  readonly #past: Scene[] = [];
  readonly #future: Scene[] = [];
  readonly #listeners: Listener[] = [];

  constructor(recipe: Recipe, file?: LandFile, rest: SceneChanges = {}) {
    this.#scene = { recipe, file, picture: WINDOW_PICTURE, preferences: {}, ...rest };
    this.#committed = this.#scene;
    this.#shown = shownRecipe(this.#scene);
  }

  get scene(): Scene {
    return this.#scene;
  }

  /** The recipe as it is shown, which is with the values of an open lesson and of a temporary view. */
  get recipe(): Recipe {
    return this.#shown;
  }

  /** The recipe as it was before the current gesture. */
  get committed(): Recipe {
    return shownRecipe(this.#committed);
  }

  get file(): LandFile | undefined {
    return this.#scene.file;
  }

  /** Undefined for generated land, and while a file is known only by its name. */
  get land(): ImportedLand | undefined {
    return landIn(this.#scene.file);
  }

  get inGesture(): boolean {
    return differ(this.#committed, this.#scene);
  }

  get canUndo(): boolean {
    return this.#past.length > 0 || this.inGesture;
  }

  get canRedo(): boolean {
    return this.#future.length > 0 && onlyViewDiffers(this.#committed, this.#scene);
  }

  /** Listeners hear of every edit and every commit. */
  subscribe(listener: Listener): void {
    this.#listeners.push(listener);
  }

  edit(changes: Partial<Recipe>, rest: SceneChanges = {}): void {
    const [toView, toScene] = splitChanges(changes, this.#temporaryView);
    const scene = { ...applyChanges(this.#scene, toScene), ...rest };
    this.#temporaryView &&= { ...this.#temporaryView, ...toView };
    if (differ(this.#scene, scene)) this.#show(scene);
    else if (Object.keys(toView).length > 0) this.#show(this.#scene);
  }

  commit(): void {
    if (!this.inGesture) return;
    if (this.#past.push(this.#committed) > MAX_UNDO_STEPS) this.#past.shift();
    this.#future.splice(0, Infinity, ...rebaseRedoSteps(this.#future, this.#committed, this.#scene));
    this.#committed = this.#scene;
    this.#show(this.#scene);
  }

  /** Drops the current gesture. */
  revert(): void {
    if (this.inGesture) this.#show(this.#committed);
  }

  /** An edit that is a whole gesture by itself. */
  apply(changes: Partial<Recipe>, rest: SceneChanges = {}): void {
    this.commit();
    this.edit(changes, rest);
    this.commit();
  }

  /** Completes the last step with what could not be known when it was taken. That is no step of its own. */
  amend(changes: Partial<Recipe>, rest: SceneChanges = {}): void {
    const amended = (scene: Scene): Scene => ({ ...applyChanges(scene, changes), ...rest });
    this.#committed = amended(this.#committed);
    // A step that came to nothing is none.
    if (this.#past.length > 0 && !differ(this.#past[this.#past.length - 1], this.#committed)) this.#past.pop();
    this.#show(amended(this.#scene));
  }

  /** Shows another landscape, as one step. The picture's settings and the preferences stay. */
  open(recipe: Recipe, file?: Scene['file'], rest: SceneChanges = {}): void {
    this.commit();
    const { picture, preferences } = this.#scene;
    const scene = withinLimits({ recipe, file, picture, preferences, ...rest });
    if (differ(this.#scene, scene)) this.#show(scene);
    this.commit();
  }

  /** Shows and edits these parameters in place of the scene's, outside its history and its link. */
  setTemporaryView(view: Partial<Recipe> | undefined): void {
    this.#temporaryView = view;
    this.#show(this.#scene);
  }

  /** Puts its land in the place of the file that was known only by name. That is no step to undo. */
  supply(land: ImportedLand): void {
    const wanted = this.file;
    const filled = (scene: Scene): Scene => (scene.file === wanted ? withinLimits({ ...scene, file: land }) : scene);
    for (const scenes of [this.#past, this.#future]) scenes.splice(0, Infinity, ...scenes.map(filled));
    this.#committed = filled(this.#committed);
    this.#show(filled(this.#scene));
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: Scene[], to: Scene[]): void {
    this.commit();
    const scene = from.pop();
    if (!scene) return;
    to.push(this.#scene);
    this.#committed = scene;
    this.#show(scene);
  }

  #show(scene: Scene): void {
    const [before, fileBefore] = [this.#shown, this.file];
    const shown = { ...shownRecipe(scene), ...this.#temporaryView };
    this.#scene = scene;
    if (changedParameters(before, shown).length > 0) this.#shown = shown;
    for (const listener of this.#listeners) listener(before, fileBefore);
  }
}
