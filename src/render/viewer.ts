import { Color, LinearSRGBColorSpace, WebGLRenderer } from 'three';
import { PARAMETERS } from '../recipe/parameters.ts';
import { changedParameters, type Recipe } from '../recipe/recipe.ts';
import type { Scenery } from '../scenery/scenery.ts';
import { type CaptureControl, capture, type PictureOptions, type Subject } from './capture.ts';
import { type Frame, scaleFrame, wholeFrame } from './frame.ts';
import { FrameLoop } from './frame-loop.ts';
import { Glide } from './glide.ts';
import { gpuDone } from './gpu/gpu-done.ts';
import { Pace } from './pace.ts';
import { Painter } from './painter.ts';
import { SCREEN_CELLS } from './quadtree.ts';
import { TREE_BUDGET } from './scatter/planting.ts';
import { ScreenBuffer } from './screen-buffer.ts';
import type { Overlay, PreparedShot } from './shot.ts';
import { Stage } from './stage.ts';
import { View } from './view.ts';

export interface ViewerListener {
  /** The picture on screen has become, or has stopped being, the finished one, or is being refined. */
  settled(): void;
  contextLost?(): void;
  contextRestored?(): void;
  /** A frame could not be drawn, or, with no error, one was drawn after all. */
  faulted(error: unknown): void;
}

const MAX_PIXEL_RATIO = 2;
const EMPTY_COLOUR = new Color().setHex(0xaeb8c4, LinearSRGBColorSpace);
/** Mobile Safari's canvas ends here. */
const MAX_CANVAS_SIDE = 4096;

/** Keeps a canvas showing a recipe. */
export class Viewer {
  readonly #renderer: WebGLRenderer;
  readonly #gl: WebGL2RenderingContext;
  readonly #loop: FrameLoop;
  readonly #pace = new Pace();
  readonly #buffer = new ScreenBuffer();
  #painter: Painter | undefined;
  #recipe: Recipe;
  #scenery: Scenery | undefined;
  #preview = false;
  #glide: Glide | undefined;
  #frame: Frame = wholeFrame(1, 1);
  /** The finished picture, while it can take more samples. */
  #unrefined: { shot: PreparedShot; samples: number } | undefined;
  #askedToRefine = false;
  #held = false;
  #framed: Scenery['framed'];
  #guide: HTMLCanvasElement | undefined;
  #overlays: readonly Overlay[] = [];
  #captures = 0;

  /** Gives undefined if the browser has no WebGL2. */
  static create(canvas: HTMLCanvasElement, recipe: Recipe, listener: ViewerListener): Viewer | undefined {
    const gl = canvas.getContext('webgl2', {
      antialias: false,
      depth: false,
      alpha: false,
      powerPreference: 'high-performance',
    });
    return gl ? new Viewer(canvas, gl, recipe, listener) : undefined;
  }

  private constructor(canvas: HTMLCanvasElement, gl: WebGL2RenderingContext, recipe: Recipe, listener: ViewerListener) {
    this.#gl = gl;
    this.#recipe = recipe;
    this.#loop = new FrameLoop({
      canDraw: () => this.#scenery !== undefined && !gl.isContextLost(),
      mayRest: () => !this.#preview && !this.#held,
      wantsSample: () =>
        this.#unrefined !== undefined && this.#captures === 0 && (this.#askedToRefine || this.#pace.refines),
      draw: (effort) => (effort === 'refine' ? this.#addSample() : this.#draw(effort === 'rest')),
      drawn: (error) => {
        if (error !== undefined) this.#unrefined = undefined;
        listener.faulted(error);
      },
      changed: () => listener.settled(),
    });
    this.#renderer = new WebGLRenderer({ canvas, context: gl });
    // The shaders write sRGB values themselves; this keeps three from converting the clear colour.
    this.#renderer.outputColorSpace = LinearSRGBColorSpace;
    this.#renderer.autoClear = this.#renderer.sortObjects = false;
    // The driver compiles while the worker builds the first land.
    void this.#livePainter().warmUp({ recipe, sketch: recipe.style === 'natural' });
    canvas.addEventListener('webglcontextlost', () => {
      this.#painter?.gpu.dispose();
      this.#buffer.release();
      this.#invalidate();
      listener.contextLost?.();
    });
    canvas.addEventListener('webglcontextrestored', () => {
      this.#invalidate();
      listener.contextRestored?.();
    });
  }

  get settled(): boolean {
    return this.#loop.settled;
  }

  /** Samples are being added to the finished picture. */
  get refining(): boolean {
    return this.settled && this.#loop.nextEffort === 'refine';
  }

  /** Refines the present picture, however slow the GPU. The next change ends that. */
  refine(): void {
    this.#askedToRefine = true;
    this.#loop.resume();
  }

  /** The world and camera for a recipe, in CSS pixels. Undefined until there is something to see. */
  look(recipe: Recipe = this.#recipe): { stage: Stage; view: View } | undefined {
    if (!this.#scenery) return undefined;
    const stage = new Stage(this.#scenery, recipe);
    return { stage, view: new View(recipe, stage, this.#frame) };
  }

  /** A change to the heights alone shows only when its scenery comes. */
  setRecipe(recipe: Recipe): void {
    const shows = changedParameters(this.#recipe, recipe).some((name) => PARAMETERS[name].affects === 'picture');
    this.#recipe = recipe;
    if (shows) this.#invalidate();
  }

  /** While the user holds something, a slow GPU starts no full frame, which would hold up their next move. */
  setHeld(held: boolean): void {
    if (held === this.#held) return;
    this.#held = held;
    this.#loop.resume();
  }

  /** A preview is not worth a slow GPU's full effort, since a finer level is on its way. */
  setScenery(land: Scenery, preview: boolean): void {
    const scenery = this.#framed ? { ...land, framed: this.#framed } : land;
    const glides = this.#pace.isQuick && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    const from = glides ? this.look()?.stage : undefined;
    this.#glide = from && new Glide(from, new Stage(scenery, this.#recipe), this.#glide);
    this.#scenery = scenery;
    this.#preview = preview;
    this.#invalidate();
  }

  /** The camera frames the whole block, so it would shift as a stroke raises the summit. While held, it does not. */
  holdFraming(held: boolean): void {
    const scenery = this.#scenery;
    this.#framed = held && scenery ? (scenery.framed ?? { min: scenery.min, max: scenery.max }) : undefined;
    if (held || !scenery?.framed) return;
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
    this.#loop.progress = 'stale';
    this.#renderer.setRenderTarget(null);
    this.#renderer.setClearColor(EMPTY_COLOUR, 1);
    this.#renderer.clear();
  }

  setFrame(frame: Frame): void {
    this.#frame = frame;
    this.#invalidate();
  }

  /** What the screen shows. */
  get subject(): Subject {
    if (!this.#scenery) throw new Error('There is no picture to save yet.');
    return { scenery: this.#scenery, recipe: this.#recipe, overlays: this.#overlays };
  }

  /** The screen does not refine meanwhile, which leaves the picture all of the GPU. */
  async capture(subject: Subject, options: PictureOptions, control: CaptureControl): Promise<Uint8Array> {
    if (this.#gl.isContextLost()) throw new Error('There is no picture to save yet.');
    this.#captures++;
    try {
      return await capture(this.#livePainter(), subject, options, control);
    } finally {
      this.#captures--;
      this.#loop.resume();
    }
  }

  /** Frees the context, of which a page may have only a few. */
  dispose(): void {
    this.#scenery = undefined;
    this.#painter?.gpu.dispose();
    this.#buffer.release();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }

  #livePainter(): Painter {
    if (!this.#painter || this.#painter.gpu.disposed) this.#painter = new Painter(this.#renderer);
    return this.#painter;
  }

  #invalidate(): void {
    this.#askedToRefine = false;
    this.#loop.invalidate();
  }

  async #draw(atRest: boolean): Promise<void> {
    const scale = atRest ? 1 : this.#pace.scale;
    const css = this.#frame;
    const longest = Math.min(MAX_CANVAS_SIDE, this.#renderer.capabilities.maxTextureSize);
    const fullRatio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO, longest / Math.max(css.width, css.height));
    const share = this.#glide?.nextShare() ?? 0;
    if (share === 0) this.#glide = undefined;
    const painter = this.#livePainter();
    const sketch = this.#recipe.style === 'natural' && !painter.photographs;
    this.#loop.progress = sketch ? 'sketched' : this.#glide ? 'stale' : scale < 1 ? 'rough' : 'finished';
    this.#unrefined = undefined;
    const preparing = painter.prepare(
      {
        scenery: this.#scenery as Scenery,
        recipe: this.#recipe,
        frame: scaleFrame(css, scale * fullRatio),
        cellsInView: SCREEN_CELLS * Math.max(0.35, scale),
        glide: this.#glide && { offsets: this.#glide.offsets, share },
        guide: this.#guide,
        overlays: this.#overlays,
        sketch,
        pace: scale < 1 ? 'motion' : 'rest',
        treeBudget: atRest ? TREE_BUDGET.rest : TREE_BUDGET.motion * scale,
      },
      () => !atRest || this.#loop.progress !== 'stale',
    );
    // A frame in motion is always finished, or a steady drag would show none.
    const shot = await (atRest ? this.#loop.untilChanged(preparing) : preparing);
    if (!shot || !this.#scenery || painter.gpu.disposed) return;
    if (!atRest && shot.planting?.cutShort && this.#loop.progress === 'finished') this.#loop.progress = 'rough';
    const full = scaleFrame(css, fullRatio);
    const canvas = this.#renderer.domElement;
    if (canvas.width !== full.width || canvas.height !== full.height)
      this.#renderer.setSize(full.width, full.height, false);
    const milliseconds = await this.#show(shot, 0);
    if (sketch)
      void painter.warmUp({ recipe: shot.recipe }).then(() => this.#loop.progress === 'sketched' && this.#invalidate());
    else if (!atRest) this.#pace.record(milliseconds);
    if (this.#unrefined) this.#pace.judge(milliseconds, shot.frame.width * shot.frame.height);
  }

  async #addSample(): Promise<void> {
    if (!this.#unrefined) return;
    const { shot, samples } = this.#unrefined;
    await this.#loop.untilChanged(this.#livePainter().warmUp(shot, samples));
    if (this.#loop.nextEffort === 'refine') await this.#show(shot, samples);
  }

  /** Draws one sample, shows the picture so far, and gives the milliseconds that the GPU took. */
  async #show(shot: PreparedShot, sample: number): Promise<number> {
    if (this.#gl.isContextLost()) return 0;
    const started = performance.now();
    const painter = this.#livePainter();
    const { width, height } = shot.frame;
    const multisampled = shot.pace === 'rest' && shot.recipe.style !== 'natural';
    painter.draw(
      shot,
      { x: 0, y: 0, width, height },
      this.#buffer.targetFor(width, height, multisampled ? 4 : 0),
      sample,
    );
    this.#buffer.present(this.#renderer);
    this.#unrefined = sample + 1 < painter.mostSamples(shot) ? { shot, samples: sample + 1 } : undefined;
    await gpuDone(this.#gl);
    if (this.#gl.getError() === this.#gl.OUT_OF_MEMORY)
      throw new Error('The graphics card is out of memory. Try a smaller size.');
    return performance.now() - started;
  }
}
