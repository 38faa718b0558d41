import { Vector2 } from 'three';
import { hasSketch, isOpenSea, resolveRecipe } from '../../recipe/recipe.ts';
import { drawnWith, type Stroke } from '../../recipe/strokes/stroke.ts';
import type { Viewer } from '../../render/viewer.ts';
import type { Rig } from '../../viewer/rig.ts';
import { describeFailure } from '../../worker/protocol.ts';
import { byId } from '../dom.ts';
import { NARROW } from '../layout.ts';
import { dismiss, warn } from '../messages.ts';
import { atChosenSize } from '../panel/chosen-size.ts';
import { isForPage } from '../shortcuts.ts';
import { Desk } from './desk.ts';
import { drawing, type Gesture, selecting, strokeOf } from './gestures.ts';
import { Ground } from './ground.ts';
import { Ink } from './ink.ts';
import { pressKey } from './keys.ts';
import { buildPalette } from './palette.ts';
import { warnIfSteep } from './road-grade.ts';
import './draw.css';

/** Lends the pointer and some keys to the drawing tools. The camera keeps whatever they leave. */
export class DrawMode {
  readonly #rig: Rig;
  readonly #viewer: Viewer;
  readonly #desk: Desk;
  readonly #ink = new Ink();
  readonly #palette: HTMLElement;
  readonly #guideButton: HTMLElement;
  #guide: HTMLCanvasElement | undefined;
  #active: { gesture: Gesture; pointer: number } | undefined;
  /** The road just drawn, until the land has it. */
  #newRoad: Stroke | undefined;
  /** Where a mouse or a pen hovers. */
  #hover: Vector2 | undefined;

  constructor(rig: Rig, viewer: Viewer) {
    this.#rig = rig;
    this.#viewer = viewer;
    const desk = new Desk(rig.store);
    this.#desk = desk;
    [this.#palette, this.#guideButton] = buildPalette(desk, () => this.#ground?.extent ?? rig.store.recipe.extent, {
      close: () => this.show(false),
      blank: () => this.#startBlank([]),
      trace: (picture) => this.trace(picture),
      toggleGuide: () => this.#showGuide(this.#guideButton.ariaPressed !== 'true'),
    });
    desk.subscribe(() => this.#redraw());
    // New land moves what the ink lies on, and may have another extent.
    new MutationObserver(() => {
      desk.take(desk.tool, desk.selectedNumber);
      this.#checkRoad();
    }).observe(document.body, {
      attributeFilter: ['data-state'],
    });
    desk.take(isOpenSea(rig.store.recipe) && !hasSketch(rig.store.recipe) ? 'land' : 'mountain');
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
    this.#rig.pen = open ? 'ready' : 'away';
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
      else if (this.#desk.add(traced.strokes)) this.#desk.finish();
      this.#guide = traced.guide;
      this.#showGuide(true);
      this.#desk.take('mountain');
      this.show(true);
    } catch (error) {
      warn('trace', `${picture.name} could not be traced. ${describeFailure(error)}`);
    }
  }

  #startBlank(strokes: Stroke[]): void {
    this.#rig.store.open(atChosenSize(resolveRecipe({ preset: 'blank', strokes })));
    this.#guide = undefined;
    this.#showGuide(false);
    this.#desk.take('land');
  }

  #showGuide(shown: boolean): void {
    this.#guideButton.hidden = !this.#guide;
    this.#guideButton.ariaPressed = String(shown);
    this.#viewer.setGuide(shown && this.#rig.pen !== 'away' ? this.#guide : undefined);
  }

  get #ground(): Ground | undefined {
    const { scene } = this.#rig;
    return scene && new Ground(scene, this.#desk.frame);
  }

  #redraw(): void {
    const [desk, ground, gesture] = [this.#desk, this.#ground, this.#active?.gesture];
    const { tool } = desk;
    byId('view').classList.toggle('inking', this.#rig.pen !== 'away' && tool !== 'select');
    if (!ground || this.#rig.pen === 'away') this.#ink.clear();
    else if (tool === 'select') this.#ink.show({ strokes: desk.strokes, bold: desk.selected, handle: true }, ground);
    else {
      const point = gesture?.point ?? (this.#hover && ground.under(this.#hover));
      // Level grass is hard to tell from the grass around it, and trees hide a road.
      const strokes = tool === 'flatten' || tool === 'road' ? drawnWith(desk.strokes, 'flatten', 'road') : [];
      this.#ink.show({ strokes, bold: gesture?.stroke, brush: point && strokeOf(desk, tool, [point]) }, ground);
    }
  }

  #begin(event: PointerEvent, pixel: Vector2): void {
    const [desk, ground] = [this.#desk, this.#ground];
    const plain = event.button === 0 && event.isPrimary && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (!plain || !ground || byId('view').classList.contains('pointing')) return;
    this.#rig.finish();
    const gesture = desk.tool === 'select' ? selecting(desk, ground, pixel) : drawing(desk, desk.tool, ground, pixel);
    if (!gesture) return;
    this.#active = { gesture, pointer: event.pointerId };
    this.#rig.pen = 'down';
    this.#viewer.holdFraming(true);
  }

  #end(cancelled = false): void {
    const active = this.#active;
    if (!active) return;
    this.#active = undefined;
    if (cancelled) this.#rig.store.revert();
    else active.gesture.end();
    this.#rig.pen = 'ready';
    this.#viewer.holdFraming(false);
    const drewRoad = !cancelled && this.#desk.tool === 'road' && (active.gesture.stroke?.points.length ?? 0) > 1;
    this.#newRoad = drewRoad ? this.#desk.strokes.at(-1) : undefined;
    this.#checkRoad();
  }

  #checkRoad(): void {
    const [road, ground] = [this.#newRoad, this.#ground];
    if (!road || !ground || document.body.dataset.state !== 'ready') return;
    this.#newRoad = undefined;
    if (this.#desk.strokes.includes(road)) warnIfSteep(road, ground);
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
          if (this.#rig.pen === 'away') return;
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
    const heeds = (event: KeyboardEvent): boolean => this.#rig.pen !== 'away' && isForPage(event);
    addEventListener(
      'keydown',
      (event) => {
        const ground = this.#ground;
        // Some layouts type brackets with AltGr, which Windows reports as Ctrl and Alt.
        if (!heeds(event) || !ground || event.metaKey || event.ctrlKey !== event.altKey) return;
        if (this.#active) {
          if (event.key === 'Escape') this.#end(true);
        } else if (!pressKey(this.#desk, ground, event)) {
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
      (event) => heeds(event) && this.#desk.selected && !this.#active && this.#desk.finish(),
      true,
    );
  }
}
