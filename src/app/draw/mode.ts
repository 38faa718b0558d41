import { Vector2 } from 'three';
import { hasSketch, isOpenSea, needsNewHeights } from '../../recipe/recipe.ts';
import { drawnWith, type Stroke } from '../../recipe/strokes/stroke.ts';
import type { Display } from '../../render/display/display.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Rig } from '../../viewer/rig.ts';
import { describeFailure } from '../../worker/failures.ts';
import { byId } from '../dom.ts';
import { isSecondPress } from '../input/double-click.ts';
import type { Mode } from '../input/modes.ts';
import { dismiss, notify, warn } from '../messages.ts';
import type { Page } from '../page.ts';
import { blankRecipe } from './blank.ts';
import { type Gesture, startSelection, startStroke, strokeOf } from './gestures.ts';
import { formatLength, GroundPicker } from './ground-picker.ts';
import { pressKey } from './keys.ts';
import { buildPalette } from './palette.ts';
import { RoadGrades } from './road-grade.ts';
import { StrokeOverlay } from './stroke-overlay.ts';
import { ToolState } from './tool-state.ts';
import './draw.css';

interface Drag {
  readonly gesture: Gesture;
  readonly pointer: number;
}

/** Routes the pointer and some keys to the drawing tools. The camera gets the events that they do not use. */
export class DrawMode implements Mode {
  readonly #page: Page;
  readonly #rig: Rig;
  readonly #display: Display;
  readonly #toolState: ToolState;
  readonly #overlay = new StrokeOverlay();
  readonly #roadGrades = new RoadGrades();
  readonly #palette: HTMLElement;
  #active: Drag | undefined;
  /** A key has begun an edit, which ends when it is let go. */
  #editingByKey = false;
  /** Where a mouse or a pen hovers. */
  #hover: Vector2 | undefined;
  /** The release that ended the last stroke. */
  #lastRelease: PointerEvent | undefined;
  /** The finished land that the palette and the roads were last measured on. */
  #measured: Scenery['heights'] | undefined;

  constructor(page: Page, rig: Rig, display: Display) {
    const { store, landscape, layout, modes } = page;
    [this.#page, this.#rig, this.#display] = [page, rig, display];
    const toolState = new ToolState(store);
    this.#toolState = toolState;
    this.#palette = buildPalette(toolState, () => this.#ground?.extent ?? store.recipe.extent, {
      close: () => modes.enter('view'),
      blank: () => this.#startBlank([]),
      trace: (picture) => this.trace(picture),
    });
    toolState.subscribe(() => this.#redraw());
    landscape.subscribe(() => this.#followLand());
    layout.subscribe(() => this.#redraw());
    store.subscribe((before) => needsNewHeights(before, store.recipe) && dismiss('blank'));
    toolState.setTool(isOpenSea(store.recipe) && !hasSketch(store.recipe) ? 'land' : 'mountain');
  }

  get busy(): boolean {
    return this.#active !== undefined;
  }

  enter(signal: AbortSignal): void {
    dismiss('hint');
    this.#page.layout.makeRoomForCard();
    addEventListener('resize', () => this.#page.layout.makeRoomForCard(), { signal });
    this.#listenToPointers(byId('view'), signal);
    addEventListener('keyup', () => this.#endKeyEdit(), { capture: true, signal });
    this.#setOpen(true);
    this.#followLand();
  }

  leave(): void {
    this.#end();
    this.#endKeyEdit();
    this.#hover = undefined;
    if (this.#palette.contains(document.activeElement)) byId('draw').focus();
    this.#setOpen(false);
  }

  pressKey(event: KeyboardEvent): boolean {
    const ground = this.#ground;
    // Some layouts type brackets with AltGr, which Windows reports as Ctrl and Alt.
    if (!ground || event.metaKey || event.ctrlKey !== event.altKey) return false;
    if (this.#active) {
      if (event.key === 'Escape') this.#abandon(this.#active);
    } else if (pressKey(this.#toolState, ground, event)) this.#editingByKey = true;
    else return false;
    this.#redraw();
    return true;
  }

  async trace(picture: File): Promise<void> {
    dismiss('trace');
    try {
      const traced = await (await import('./trace-dialog.ts')).askForCoasts(picture);
      if (!traced) return;
      const { store, modes } = this.#page;
      modes.enter('draw');
      if (store.file || !isOpenSea(store.recipe)) this.#startBlank(traced.strokes, traced.guide);
      else if (this.#toolState.add(traced.strokes)) {
        store.edit({}, { guide: traced.guide });
        this.#toolState.finish();
      }
      this.#toolState.showGuide(true);
      this.#toolState.setTool('mountain');
    } catch (error) {
      warn('trace', `${picture.name} could not be traced. ${describeFailure(error)}`);
    }
  }

  get #isOpen(): boolean {
    return this.#page.modes.current === 'draw';
  }

  get #ground(): GroundPicker | undefined {
    const { context } = this.#rig;
    return context && new GroundPicker(context, this.#toolState.frame);
  }

  #setOpen(open: boolean): void {
    this.#rig.drawState = open ? 'idle' : 'off';
    this.#palette.hidden = !open;
    document.body.classList.toggle('drawing', open);
    this.#redraw();
  }

  #endKeyEdit(): void {
    if (this.#editingByKey) this.#toolState.finish();
    this.#editingByKey = false;
  }

  #startBlank(strokes: Stroke[], guide?: HTMLCanvasElement): void {
    const { store } = this.#page;
    const recipe = blankRecipe(store, strokes);
    store.open(recipe, undefined, { guide });
    this.#toolState.setTool('land');
    const size = `${formatLength(recipe.extent, 7)} across, with ${formatLength(recipe.relief, 7)} of relief`;
    notify('blank', `This is a new map, ${size}. Undo brings the last one back.`);
  }

  /** New land moves what the overlay lies on, may have another extent, and changes how the roads climb. */
  #followLand(): void {
    const { store, landscape } = this.#page;
    if (!this.#isOpen || this.#active || landscape.building) return;
    const { context } = this.#rig;
    if (!context || context.world.scenery.heights === this.#measured) return;
    this.#measured = context.world.scenery.heights;
    this.#toolState.refresh();
    this.#roadGrades.check(store.recipe.strokes, new GroundPicker(context, this.#toolState.frame));
  }

  #redraw(): void {
    const [toolState, ground, gesture] = [this.#toolState, this.#ground, this.#active?.gesture];
    const { tool } = toolState;
    byId('view').classList.toggle('inking', this.#isOpen && tool !== 'select');
    this.#display.setGuide(this.#isOpen && toolState.guideShown ? this.#page.store.scene.guide : undefined);
    if (!ground || !this.#isOpen) this.#overlay.clear();
    else if (tool === 'select')
      this.#overlay.show({ strokes: toolState.strokes, bold: toolState.selected, handle: true }, ground);
    else {
      const point = gesture?.point ?? (this.#hover && ground.pick(this.#hover));
      // Level grass is hard to tell from the grass around it, and trees hide a road.
      const strokes = tool === 'flatten' || tool === 'road' ? drawnWith(toolState.strokes, 'flatten', 'road') : [];
      this.#overlay.show(
        { strokes, bold: gesture?.stroke, brush: point && strokeOf(toolState, tool, [point]) },
        ground,
      );
    }
  }

  #begin(event: PointerEvent, pixel: Vector2): void {
    // A number that is being typed belongs to the stroke that is chosen now, and leaving its field applies it.
    byId('view').focus({ preventScroll: true });
    const [toolState, ground] = [this.#toolState, this.#ground];
    const plain = event.button === 0 && event.isPrimary && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (!plain || !ground) return;
    this.#rig.finish();
    const gesture =
      toolState.tool === 'select'
        ? startSelection(toolState, ground, pixel)
        : startStroke(toolState, toolState.tool, ground, pixel, isSecondPress(event, this.#lastRelease));
    if (!gesture) return;
    this.#active = { gesture, pointer: event.pointerId };
    this.#rig.drawState = 'stroking';
    this.#display.lockFraming(true);
  }

  /** Takes the stroke back, and keeps the rest of its drag from the camera. */
  #abandon({ gesture, pointer }: Drag): void {
    this.#rig.store.revert();
    this.#active = { pointer, gesture: { point: gesture.point, move() {}, end() {} } };
  }

  #end(cancelled = false): void {
    const active = this.#active;
    if (!active) return;
    this.#active = undefined;
    if (cancelled) this.#rig.store.revert();
    else active.gesture.end();
    this.#rig.drawState = 'idle';
    this.#display.lockFraming(false);
    this.#followLand();
  }

  /** These capture, so that they come before the camera's. */
  #listenToPointers(canvas: HTMLElement, signal: AbortSignal): void {
    const listen = (
      type: `pointer${'down' | 'move' | 'up' | 'cancel' | 'leave'}` | 'lostpointercapture',
      act: (event: PointerEvent, pixel: Vector2) => void,
    ): void =>
      canvas.addEventListener(
        type,
        (event) => {
          const pixel = new Vector2(event.clientX, event.clientY);
          const hovers = event.pointerType !== 'touch' && event.buttons === 0 && type !== 'pointerleave';
          this.#hover = hovers ? pixel : undefined;
          act(event, pixel);
          this.#redraw();
        },
        { capture: true, signal },
      );
    const isOwn = ({ pointerId }: PointerEvent): boolean => pointerId === this.#active?.pointer;
    let byPen = false;
    listen('pointerdown', (event, pixel) => {
      // A hand may rest beside a pen. A second finger means that the first was the start of a pinch.
      if (this.#active && byPen) event.stopPropagation();
      else if (this.#active) this.#end(true);
      else {
        byPen = event.pointerType === 'pen';
        this.#begin(event, pixel);
      }
    });
    listen('pointermove', (event, pixel) => {
      if (!isOwn(event)) return;
      // A busy page gets one event for several moves, and a curve needs them all.
      const between = (event.getCoalescedEvents?.() ?? []).map(({ clientX, clientY }) => new Vector2(clientX, clientY));
      this.#active?.gesture.move(pixel, between);
    });
    listen('pointerup', (event) => {
      if (!isOwn(event)) return;
      this.#lastRelease = event;
      this.#end();
    });
    listen('pointercancel', (event) => isOwn(event) && this.#end(true));
    // Another window may take the release, and no command runs until the stroke has ended.
    listen('lostpointercapture', (event) => isOwn(event) && this.#end());
    listen('pointerleave', () => {});
    // An iPad takes quick strokes of its Pencil for handwriting, and drops their events, unless this is prevented.
    canvas.addEventListener('touchstart', (event) => event.cancelable && event.preventDefault(), {
      passive: false,
      signal,
    });
  }
}
