import { PARAMETERS } from '../../recipe/parameters.ts';
import { changedParameters, type Recipe } from '../../recipe/recipe.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { Clock } from '../../time/clock.ts';
import type { NearGround } from '../camera/near-ground.ts';
import { type ViewContext, viewContextOf } from '../camera/view-context.ts';
import { scaleViewport, type Viewport, wholeViewport } from '../camera/viewport.ts';
import { WorldTransform } from '../camera/world-transform.ts';
import type { NearDetail } from '../clipmap/near-detail.ts';
import { HeightMorph } from '../mesh/height-morph.ts';
import { SCREEN_CELLS } from '../mesh/quadtree.ts';
import type { Overlay } from '../overlays/overlay.ts';
import type { CaptureControl, PictureOptions, Subject } from '../painter/capture.ts';
import type { PreparedShot } from '../passes/shot.ts';
import { TREE_BUDGET } from '../scatter/instance-selection.ts';
import { AutoRefine } from './auto-refine.ts';
import { DynamicResolution } from './dynamic-resolution.ts';
import { FrameLoop } from './frame-loop.ts';
import type { WebGlCanvas } from './webgl-canvas.ts';

const OPENING_SCALE = 0.5;

export interface DisplayListener {
  /** The picture on screen has become, or has stopped being, the finished one, or is being refined. */
  settled(): void;
  contextLost?(): void;
  contextRestored?(): void;
  /** A frame could not be drawn, or, with no error, one was drawn after all. */
  faulted(error: unknown): void;
  /** The picture goes on without its finer ground. */
  detailFailed?(error: unknown): void;
}

/** Keeps a canvas showing a scenery under a recipe, and decides what each frame draws and at what resolution. */
export class Display {
  readonly #canvas: WebGlCanvas;
  readonly #clock: Clock;
  readonly #loop: FrameLoop;
  readonly #near: NearDetail | undefined;
  readonly #resolution = new DynamicResolution();
  readonly #autoRefine = new AutoRefine();
  #recipe: Recipe;
  #scenery: Scenery | undefined;
  #coarse = false;
  /** The last frame lacked some of its finer ground, or the shaders for that. */
  #awaitsDetail = false;
  #heightMorph: HeightMorph | undefined;
  #viewport: Viewport = wholeViewport(1, 1);
  /** The finished picture, while it can take more samples. */
  #unrefined: { shot: PreparedShot; samples: number } | undefined;
  #askedToRefine = false;
  #dragging = false;
  #framed: Scenery['framed'];
  #guide: HTMLCanvasElement | undefined;
  #overlays: readonly Overlay[] = [];
  #captures = 0;
  /** Every frame so far has stood in for land or shaders that were on their way. Undefined before the first. */
  #opening: boolean | undefined;

  constructor(canvas: WebGlCanvas, recipe: Recipe, listener: DisplayListener, clock: Clock, near?: NearDetail) {
    this.#near = near;
    this.#canvas = canvas;
    this.#clock = clock;
    this.#recipe = recipe;
    this.#loop = new FrameLoop(
      {
        canDraw: () => this.#scenery !== undefined && !canvas.contextLost,
        mayRest: () => !this.#coarse && !this.#awaitsDetail && !this.#dragging,
        wantsSample: () =>
          this.#unrefined !== undefined && this.#captures === 0 && (this.#askedToRefine || this.#autoRefine.enabled),
        draw: (kind) => (kind === 'refine' ? this.#addSample() : this.#draw(kind === 'rest')),
        drawn: (error) => {
          if (error !== undefined) this.#unrefined = undefined;
          listener.faulted(error);
        },
        changed: () => listener.settled(),
      },
      clock,
    );
    if (near)
      near.onChange = (error): void => {
        if (error !== undefined) listener.detailFailed?.(error);
        this.#invalidate();
      };
    // The driver compiles while the worker builds the first land.
    void canvas.painter.warmUp({ recipe, placeholder: recipe.style === 'natural' });
    canvas.onContext('lost', () => {
      this.#invalidate();
      listener.contextLost?.();
    });
    canvas.onContext('restored', () => {
      this.#invalidate();
      listener.contextRestored?.();
    });
  }

  get settled(): boolean {
    return this.#loop.settled && !this.#awaitsDetail;
  }

  /** The frame on screen has all the finer ground that it wants. */
  get detailed(): boolean {
    return this.#loop.picture !== 'stale' && !this.#awaitsDetail;
  }

  /** Samples are being added to the finished picture. */
  get refining(): boolean {
    return this.settled && this.#loop.nextFrame === 'refine';
  }

  /** Refines the present picture, however slow the GPU. The next change ends that. */
  refine(): void {
    this.#askedToRefine = true;
    this.#loop.resume();
  }

  /** In CSS pixels. Undefined until there is something to see. */
  viewContext(recipe: Recipe = this.#recipe): ViewContext | undefined {
    const scenery = this.#scenery;
    return scenery && viewContextOf(scenery, recipe, this.#viewport, this.#near?.groundFor(scenery, recipe));
  }

  /** A change to the heights alone shows only when its scenery comes. */
  setRecipe(recipe: Recipe): void {
    const shows = changedParameters(this.#recipe, recipe).some((name) => PARAMETERS[name].affects === 'picture');
    this.#recipe = recipe;
    if (shows) this.#invalidate();
  }

  /** While the user drags something, a slow GPU starts no full frame, which would hold up their next move. */
  setDragging(dragging: boolean): void {
    if (dragging === this.#dragging) return;
    this.#dragging = dragging;
    this.#loop.resume();
  }

  /** A coarse level is not worth a slow GPU's full effort, since a finer one is on its way. */
  setScenery(land: Scenery, coarse: boolean): void {
    const scenery = this.#framed ? { ...land, framed: this.#framed } : land;
    const from = this.#animates ? this.viewContext()?.world : undefined;
    this.#heightMorph =
      from && new HeightMorph(from, new WorldTransform(scenery, this.#recipe), this.#heightMorph, this.#clock);
    this.#scenery = scenery;
    this.#coarse = coarse;
    this.#invalidate();
  }

  /** The camera frames the whole block, so it would shift as a stroke raises the summit. While locked, it does not. */
  lockFraming(locked: boolean): void {
    const scenery = this.#scenery;
    this.#framed = locked && scenery ? (scenery.framed ?? { min: scenery.min, max: scenery.max }) : undefined;
    if (locked || !scenery?.framed) return;
    this.#scenery = { ...scenery, framed: undefined };
    this.#invalidate();
  }

  /** Lays a picture faintly over the whole map, on the screen only. */
  setGuide(guide: HTMLCanvasElement | undefined): void {
    if (guide === this.#guide) return;
    this.#guide = guide;
    this.#invalidate();
  }

  /** These are part of the picture, so screenshots have them too. */
  setOverlays(overlays: readonly Overlay[]): void {
    if (overlays.length + this.#overlays.length === 0) return;
    this.#overlays = overlays;
    this.#invalidate();
  }

  /** Shows nothing until the next scenery comes. */
  clear(): void {
    this.#scenery = undefined;
    this.#loop.picture = 'stale';
    this.#canvas.clear();
  }

  setViewport(viewport: Viewport): void {
    this.#viewport = viewport;
    this.#invalidate();
  }

  /** The screen does not refine meanwhile, which leaves the picture all of the GPU. */
  async capture(subject: Subject, options: PictureOptions, control: CaptureControl): Promise<Uint8Array> {
    if (this.#canvas.contextLost) throw new Error('There is no picture to save yet.');
    this.#captures++;
    try {
      return await this.#canvas.capture(
        (await this.#near?.complete(subject, control.signal)) ?? subject,
        options,
        control,
      );
    } finally {
      this.#captures--;
      this.#loop.resume();
    }
  }

  dispose(): void {
    this.#scenery = undefined;
    this.#near?.dispose();
    this.#canvas.dispose();
  }

  get #animates(): boolean {
    return this.#resolution.isQuick && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  }

  /** The finer ground that a frame can show. Until its shaders have compiled that is none, so no input waits for them. */
  #followNearGround(placeholder: boolean): NearGround | undefined {
    const { painter } = this.#canvas;
    const near = this.#near?.follow(this.#scenery as Scenery, this.#recipe, this.#animates && this.#opening === false);
    const compiling = near !== undefined && !painter.nearReady;
    if (compiling) void painter.warmUp({ recipe: this.#recipe, near }).then(() => this.#invalidate());
    this.#awaitsDetail = compiling || this.#near?.pending === true;
    return compiling || placeholder ? undefined : near;
  }

  #invalidate(): void {
    this.#askedToRefine = false;
    this.#loop.invalidate();
  }

  async #draw(rested: boolean): Promise<void> {
    const { painter } = this.#canvas;
    const placeholder = this.#recipe.style === 'natural' && !painter.progressiveReady;
    const near = this.#followNearGround(placeholder);
    // Nobody is steering yet, so the frames before the first finished picture are small, and that one is drawn at once.
    const interim = placeholder || this.#coarse || this.#awaitsDetail;
    const atRest = rested || (this.#opening === true && !interim && !this.#dragging);
    this.#opening = interim && this.#opening !== false;
    const scale = atRest ? 1 : Math.min(this.#resolution.scale, this.#opening ? OPENING_SCALE : 1);
    const css = this.#viewport;
    const fullRatio = this.#canvas.pixelRatioFor(css);
    const share = this.#heightMorph?.nextShare() ?? 0;
    if (share === 0) this.#heightMorph = undefined;
    const animating = this.#heightMorph || (near && this.#near?.fading);
    this.#loop.picture = placeholder ? 'placeholder' : animating ? 'stale' : scale < 1 ? 'reduced' : 'finished';
    this.#unrefined = undefined;
    const preparing = painter.prepare(
      {
        scenery: this.#scenery as Scenery,
        recipe: this.#recipe,
        near,
        viewport: scaleViewport(css, scale * fullRatio),
        cellsInView: SCREEN_CELLS * Math.max(0.35, scale),
        heightMorph: this.#heightMorph && { offsets: this.#heightMorph.offsets, share },
        guide: this.#guide,
        overlays: this.#overlays,
        placeholder,
        quality: scale < 1 ? 'motion' : 'rest',
        treeBudget: atRest ? TREE_BUDGET.rest : TREE_BUDGET.motion * scale,
      },
      () => !atRest || this.#loop.picture !== 'stale',
    );
    // A frame in motion is always finished, or a steady drag would show none.
    const shot = await (atRest ? this.#loop.untilChanged(preparing) : preparing);
    if (!shot || !this.#scenery || painter.gpu.disposed) return;
    if (!atRest && shot.instances?.truncated && this.#loop.picture === 'finished') this.#loop.picture = 'reduced';
    this.#canvas.resize(scaleViewport(css, fullRatio));
    const milliseconds = await this.#show(shot, 0);
    if (placeholder)
      void painter
        .warmUp({ recipe: shot.recipe })
        .then(() => this.#loop.picture === 'placeholder' && this.#invalidate());
    if (!rested) this.#resolution.recordFrame(milliseconds, scale);
    if (this.#unrefined) this.#autoRefine.recordFrame(milliseconds, shot.viewport.width * shot.viewport.height);
  }

  async #addSample(): Promise<void> {
    if (!this.#unrefined) return;
    const { shot, samples } = this.#unrefined;
    await this.#loop.untilChanged(this.#canvas.painter.warmUp(shot, samples));
    if (this.#loop.nextFrame === 'refine') await this.#show(shot, samples);
  }

  /** Draws one sample, shows the picture so far, and gives the milliseconds that the GPU took. */
  async #show(shot: PreparedShot, sample: number): Promise<number> {
    if (this.#canvas.contextLost) return 0;
    const started = this.#clock.now();
    this.#canvas.draw(shot, sample);
    this.#unrefined = sample + 1 < this.#canvas.painter.maxSamples(shot) ? { shot, samples: sample + 1 } : undefined;
    await this.#canvas.finish();
    return this.#clock.now() - started;
  }
}
