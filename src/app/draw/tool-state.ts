import { modelNameOf, PREFERRED_MODEL } from '../../recipe/models.ts';
import { type FileFrame, frameOf, generatedFrameOf } from '../../recipe/strokes/file-frame.ts';
import { STROKE_LIMITS } from '../../recipe/strokes/read.ts';
import { MAX_POINTS, MAX_STROKES, pointsIn, type Stroke, type Tool } from '../../recipe/strokes/stroke.ts';
import type { Store } from '../../viewer/store.ts';
import { notify, warn } from '../messages.ts';
import { type Brush, TOOL_TABLE } from './tools.ts';

/** The current tool, the brushes and the chosen stroke. The strokes themselves are in the store. */
export class ToolState {
  readonly store: Store;
  #tool: Tool | 'select' = 'mountain';
  #selected: number | undefined;
  #guideShown = true;
  readonly #brushes = new Map<Tool, Brush>();
  readonly #listeners: (() => void)[] = [];

  constructor(store: Store) {
    this.store = store;
    store.subscribe((before) => {
      // After an undo, the same number may be another stroke.
      if (before.strokes.length !== this.strokes.length) this.#selected = undefined;
      this.refresh();
    });
  }

  get strokes(): readonly Stroke[] {
    return this.store.recipe.strokes;
  }

  get tool(): Tool | 'select' {
    return this.#tool;
  }

  get selectedNumber(): number | undefined {
    return this.#selected;
  }

  get selected(): Stroke | undefined {
    return this.#selected === undefined ? undefined : this.strokes[this.#selected];
  }

  get guideShown(): boolean {
    return this.#guideShown;
  }

  /** The part of the land that is shown. */
  get frame(): FileFrame {
    const { land, recipe } = this.store;
    return land ? frameOf(land.field, recipe) : generatedFrameOf(recipe);
  }

  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  setTool(tool: Tool | 'select', selected?: number): void {
    this.#tool = tool;
    this.#selected = selected;
    this.refresh();
  }

  showGuide(shown: boolean): void {
    this.#guideShown = shown;
    this.refresh();
  }

  /** Chooses the stroke after the chosen one, or before it. */
  selectNext(way: 1 | -1): void {
    const { length } = this.strokes;
    if (length > 0) this.setTool('select', ((this.#selected ?? (way > 0 ? -1 : 0)) + way + length) % length);
  }

  brushOf(tool: Tool): Brush {
    return this.#brushes.get(tool) ?? TOOL_TABLE[tool].brush;
  }

  setBrush(tool: Tool, changes: Partial<Brush>): void {
    this.#brushes.set(tool, { ...this.brushOf(tool), ...changes });
    this.refresh();
  }

  /** Shows some strokes after the `earlier` ones. False if the drawing has no room for them. */
  add(added: readonly Stroke[], earlier: readonly Stroke[] = this.strokes): boolean {
    const { committed } = this.store;
    const strokes = [...earlier, ...added];
    if (strokes.length > MAX_STROKES || pointsIn(strokes) > MAX_POINTS) {
      warn('draw', `${STROKE_LIMITS}, and this one is full. Delete some strokes first.`);
      return false;
    }
    const model = modelNameOf({ ...committed, strokes: added });
    this.store.edit({ strokes, erosionModel: model === 'none' ? committed.erosionModel : model });
    return true;
  }

  /** Ends a gesture. */
  finish(): void {
    const before = modelNameOf(this.store.committed);
    this.store.commit();
    const model = modelNameOf(this.store.recipe);
    if (model === PREFERRED_MODEL && model !== before)
      notify(
        'model',
        `Drawing needs the ${model} model, so the land was eroded afresh. Undo brings the old land back.`,
      );
  }

  replaceSelected(stroke: Stroke): void {
    this.store.edit({ strokes: this.strokes.with(this.#selected as number, stroke) });
  }

  deleteSelected(): void {
    if (this.#selected !== undefined) this.store.apply({ strokes: this.strokes.toSpliced(this.#selected, 1) });
  }

  /** Has the listeners show everything afresh. */
  refresh(): void {
    for (const listener of this.#listeners) listener();
  }
}
