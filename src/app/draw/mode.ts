import { Vector2 } from 'three';
import { hasSketch, isOpenSea, resolveRecipe } from '../../recipe/recipe.ts';
import { drawnWith, type Stroke } from '../../recipe/strokes/stroke.ts';
import type { Display } from '../../render/display/display.ts';
import type { Rig } from '../../viewer/rig.ts';
import { describeFailure } from '../../worker/failures.ts';
import { byId } from '../dom.ts';
import { NARROW } from '../layout.ts';
import { dismiss, warn } from '../messages.ts';
import { atChosenSize } from '../panel/chosen-size.ts';
import { isForPage } from '../shortcuts.ts';
import { type Gesture, startSelection, startStroke, strokeOf } from './gestures.ts';
import { GroundPicker } from './ground-picker.ts';
import { pressKey } from './keys.ts';
import { buildPalette } from './palette.ts';
import { warnIfSteep } from './road-grade.ts';
import { StrokeOverlay } from './stroke-overlay.ts';
import { ToolState } from './tool-state.ts';
import './draw.css';

/** Routes the pointer and some keys to the drawing tools. The camera gets the events that they do not use. */
export class DrawMode {
  readonly #rig: Rig;
  readonly #display: Display;
  readonly #toolState: ToolState;
  readonly #overlay = new StrokeOverlay();
  readonly #palette: HTMLElement;
  readonly #guideButton: HTMLElement;
  #guide: HTMLCanvasElement | undefined;
  #active: { gesture: Gesture; pointer: number } | undefined;
  /** The road just drawn, until the land has it. */
  #newRoad: Stroke | undefined;
  /** Where a mouse or a pen hovers. */
  #hover: Vector2 | undefined;

  constructor(rig: Rig, display: Display) {
    this.#rig = rig;
    this.#display = display;
    const toolState = new ToolState(rig.store);
    this.#toolState = toolState;
    [this.#palette, this.#guideButton] = buildPalette(
      toolState,
      () => this.#ground?.extent ?? rig.store.recipe.extent,
      {
        close: () => this.show(false),
        blank: () => this.#startBlank([]),
        trace: (picture) => this.trace(picture),
        toggleGuide: () => this.#showGuide(this.#guideButton.ariaPressed !== 'true'),
      },
    );
    toolState.subscribe(() => this.#redraw());
    // New land moves what the overlay lies on, and may have another extent.
    new MutationObserver(() => {
      toolState.setTool(toolState.tool, toolState.selectedNumber);
      this.#checkRoad();
    }).observe(document.body, {
      attributeFilter: ['data-state'],
    });
    toolState.setTool(isOpenSea(rig.store.recipe) && !hasSketch(rig.store.recipe) ? 'land' : 'mountain');
    this.#listenToPointers(byId('view'));
    this.#listenToKeys();
    new ResizeObserver(() => requestAnimationFrame(() => this.#redraw())).observe(byId('free'));
  }

  show(open: boolean): void {
    this.#end();
    if (open) dismiss('hint');
    if (!open && this.#palette.contains(document.activeElement)) byId('draw').focus();
    // A phone has no room for the panel, or for a picture's frame, beside the palette.
    if (open && matchMedia(NARROW).matches) {
      if (document.body.classList.contains('panel-open')) byId('toggle-panel').click();
      byId('drop-frame').click();
    }
    this.#rig.drawState = open ? 'idle' : 'off';
    this.#palette.hidden = !open;
    byId('draw').ariaPressed = String(open);
    document.body.classList.toggle('drawing', open);
    this.#showGuide(this.#guideButton.ariaPressed === 'true');
    this.#redraw();
  }

  async trace(picture: File): Promise<void> {
    dismiss('trace');
    try {
      const traced = await (await import('./trace-dialog.ts')).askForCoasts(picture);
      if (!traced) return;
      const { store } = this.#rig;
      if (store.file || !isOpenSea(store.recipe)) this.#startBlank(traced.strokes);
      else if (this.#toolState.add(traced.strokes)) this.#toolState.finish();
      this.#guide = traced.guide;
      this.#showGuide(true);
      this.#toolState.setTool('mountain');
      this.show(true);
    } catch (error) {
      warn('trace', `${picture.name} could not be traced. ${describeFailure(error)}`);
    }
  }

  #startBlank(strokes: Stroke[]): void {
    this.#rig.store.open(atChosenSize(resolveRecipe({ preset: 'blank', strokes })));
    this.#guide = undefined;
    this.#showGuide(false);
    this.#toolState.setTool('land');
  }

  #showGuide(shown: boolean): void {
    this.#guideButton.hidden = !this.#guide;
    this.#guideButton.ariaPressed = String(shown);
    this.#display.setGuide(shown && this.#rig.drawState !== 'off' ? this.#guide : undefined);
  }

  get #ground(): GroundPicker | undefined {
    const { context } = this.#rig;
    return context && new GroundPicker(context, this.#toolState.frame);
  }

  #redraw(): void {
    const [toolState, ground, gesture] = [this.#toolState, this.#ground, this.#active?.gesture];
    const { tool } = toolState;
    byId('view').classList.toggle('inking', this.#rig.drawState !== 'off' && tool !== 'select');
    if (!ground || this.#rig.drawState === 'off') this.#overlay.clear();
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
    const [toolState, ground] = [this.#toolState, this.#ground];
    const plain = event.button === 0 && event.isPrimary && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (!plain || !ground || byId('view').classList.contains('pointing')) return;
    this.#rig.finish();
    const gesture =
      toolState.tool === 'select'
        ? startSelection(toolState, ground, pixel)
        : startStroke(toolState, toolState.tool, ground, pixel);
    if (!gesture) return;
    this.#active = { gesture, pointer: event.pointerId };
    this.#rig.drawState = 'stroking';
    this.#display.lockFraming(true);
  }

  #end(cancelled = false): void {
    const active = this.#active;
    if (!active) return;
    this.#active = undefined;
    if (cancelled) this.#rig.store.revert();
    else active.gesture.end();
    this.#rig.drawState = 'idle';
    this.#display.lockFraming(false);
    const drewRoad = !cancelled && this.#toolState.tool === 'road' && (active.gesture.stroke?.points.length ?? 0) > 1;
    this.#newRoad = drewRoad ? this.#toolState.strokes.at(-1) : undefined;
    this.#checkRoad();
  }

  #checkRoad(): void {
    const [road, ground] = [this.#newRoad, this.#ground];
    if (!road || !ground || document.body.dataset.state !== 'ready') return;
    this.#newRoad = undefined;
    if (this.#toolState.strokes.includes(road)) warnIfSteep(road, ground);
  }

  /** These capture, so that they come before the camera's. */
  #listenToPointers(canvas: HTMLElement): void {
    const listen = (
      type: `pointer${'down' | 'move' | 'up' | 'cancel' | 'leave'}`,
      act: (event: PointerEvent, pixel: Vector2) => void,
    ): void =>
      canvas.addEventListener(
        type,
        (event) => {
          if (this.#rig.drawState === 'off') return;
          const pixel = new Vector2(event.clientX, event.clientY);
          const hovers = event.pointerType !== 'touch' && event.buttons === 0 && type !== 'pointerleave';
          this.#hover = hovers ? pixel : undefined;
          act(event, pixel);
          this.#redraw();
        },
        true,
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
    listen('pointerup', (event) => isOwn(event) && this.#end());
    listen('pointercancel', (event) => isOwn(event) && this.#end(true));
    listen('pointerleave', () => {});
  }

  #listenToKeys(): void {
    const heeds = (event: KeyboardEvent): boolean => this.#rig.drawState !== 'off' && isForPage(event);
    addEventListener(
      'keydown',
      (event) => {
        const ground = this.#ground;
        // Some layouts type brackets with AltGr, which Windows reports as Ctrl and Alt.
        if (!heeds(event) || !ground || event.metaKey || event.ctrlKey !== event.altKey) return;
        if (this.#active) {
          if (event.key === 'Escape') this.#end(true);
        } else if (!pressKey(this.#toolState, ground, event)) {
          if (event.key !== 'Escape' || this.#rig.store.recipe.camera !== 'orbit') return;
          this.show(false);
        }
        event.preventDefault();
        event.stopPropagation();
        this.#redraw();
      },
      true,
    );
    addEventListener(
      'keyup',
      (event) => heeds(event) && this.#toolState.selected && !this.#active && this.#toolState.finish(),
      true,
    );
  }
}
