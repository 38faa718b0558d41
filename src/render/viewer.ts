import { LinearSRGBColorSpace, WebGLRenderer } from 'three';
import { PARAMETERS } from '../recipe/parameters.ts';
import { changedParameters, type Recipe } from '../recipe/recipe.ts';
import type { Scenery } from '../scenery/scenery.ts';
import { type CaptureControl, capture, type PictureOptions } from './capture.ts';
import { gpuDone } from './gpu-done.ts';
import { Pace } from './pace.ts';
import { Painter } from './painter.ts';
import { SCREEN_CELLS } from './quadtree.ts';
import { ScreenBuffer } from './screen-buffer.ts';
import { Stage } from './stage.ts';
import { type Frame, View, wholeFrame } from './view.ts';

export interface ViewerListener {
  /** The picture on screen has become, or has stopped being, the finished one for the present recipe and scenery. */
  settled(): void;
  contextLost(): void;
  contextRestored(): void;
  failed(error: unknown): void;
}

/** Milliseconds without a change after which a slow GPU draws at full quality again. */
const REST_DELAY = 180;
const MAX_PIXEL_RATIO = 2;
/** Mobile Safari's canvas ends here. */
const MAX_CANVAS_SIDE = 4096;

/** Keeps a canvas showing a recipe. It draws only after a change, and never starts a frame before the last is done. */
export class Viewer {
  readonly #renderer: WebGLRenderer;
  readonly #gl: WebGL2RenderingContext;
  readonly #listener: ViewerListener;
  readonly #pace = new Pace();
  readonly #buffer = new ScreenBuffer();
  #painter: Painter | undefined;
  #recipe: Recipe;
  #scenery: Scenery | undefined;
  #preview = false;
  #frame: Frame = wholeFrame(1, 1);
  #onScreen: 'stale' | 'rough' | 'finished' = 'stale';
  #drawing = false;
  #held = false;
  #restTimer: ReturnType<typeof setTimeout> | undefined;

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
    this.#listener = listener;
    this.#renderer = new WebGLRenderer({ canvas, context: gl });
    // The shaders write sRGB values themselves; this keeps three from converting the clear colour.
    this.#renderer.outputColorSpace = LinearSRGBColorSpace;
    canvas.addEventListener('webglcontextlost', () => {
      this.#painter?.dispose();
      this.#painter = undefined;
      this.#buffer.release();
      this.#invalidate();
      listener.contextLost();
    });
    canvas.addEventListener('webglcontextrestored', () => {
      this.#invalidate();
      listener.contextRestored();
    });
  }

  get settled(): boolean {
    return this.#onScreen === 'finished' && !this.#drawing;
  }

  /** The world and camera for a recipe, in CSS pixels. Undefined until there is something to see. */
  look(recipe: Recipe = this.#recipe): { stage: Stage; view: View } | undefined {
    if (!this.#scenery) return undefined;
    const stage = new Stage(this.#scenery, recipe);
    return { stage, view: new View(recipe, stage, this.#frame) };
  }

  /** A change to the heights alone shows only when its scenery comes. */
  setRecipe(recipe: Recipe): void {
    const shows = changedParameters(this.#recipe, recipe).some((name) => PARAMETERS[name].changes === 'picture');
    this.#recipe = recipe;
    if (shows) this.#invalidate();
  }

  /** While the user holds something, a slow GPU starts no full frame, which would hold up their next move. */
  setHeld(held: boolean): void {
    if (held === this.#held) return;
    this.#held = held;
    this.#scheduleRest();
  }

  /** A preview is not worth a slow GPU's full effort, since a finer level is on its way. */
  setScenery(scenery: Scenery, preview: boolean): void {
    this.#scenery = scenery;
    this.#preview = preview;
    this.#invalidate();
  }

  setFrame(frame: Frame): void {
    this.#frame = frame;
    this.#invalidate();
  }

  capture(recipe: Recipe, options: PictureOptions, control: CaptureControl): Promise<Uint8Array> {
    if (!this.#scenery || this.#gl.isContextLost()) throw new Error('There is no picture to save yet.');
    this.#painter ??= new Painter(this.#renderer);
    return capture(this.#renderer, this.#painter, { scenery: this.#scenery, recipe }, options, control);
  }

  #invalidate(): void {
    this.#onScreen = 'stale';
    this.#listener.settled();
    this.#schedule(false);
  }

  #scheduleRest(): void {
    clearTimeout(this.#restTimer);
    if (this.#onScreen === 'rough' && !this.#preview && !this.#held)
      this.#restTimer = setTimeout(() => this.#schedule(true), REST_DELAY);
  }

  #schedule(atRest: boolean): void {
    clearTimeout(this.#restTimer);
    if (this.#drawing || !this.#scenery || this.#gl.isContextLost()) return;
    this.#drawing = true;
    requestAnimationFrame(async () => {
      try {
        await this.#draw(atRest && this.#onScreen === 'rough');
      } catch (error) {
        this.#onScreen = 'finished';
        this.#listener.failed(error);
      }
      this.#drawing = false;
      if (this.#onScreen === 'stale') this.#schedule(false);
      else this.#scheduleRest();
      this.#listener.settled();
    });
  }

  async #draw(atRest: boolean): Promise<void> {
    if (this.#gl.isContextLost()) return;
    const started = performance.now();
    const scale = atRest ? 1 : this.#pace.scale;
    const css = this.#frame;
    const longest = Math.min(MAX_CANVAS_SIDE, this.#renderer.capabilities.maxTextureSize);
    const fullRatio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO, longest / Math.max(css.width, css.height));
    const pixelRatio = scale * fullRatio;
    const sizeAt = (ratio: number): number[] =>
      [css.width, css.height].map((length) => Math.max(1, Math.round(length * ratio)));
    const [width, height] = sizeAt(pixelRatio);
    const free = {
      x: css.free.x * pixelRatio,
      y: css.free.y * pixelRatio,
      width: css.free.width * pixelRatio,
      height: css.free.height * pixelRatio,
    };
    const canvas = this.#renderer.domElement;
    const [fullWidth, fullHeight] = sizeAt(fullRatio);
    if (canvas.width !== fullWidth || canvas.height !== fullHeight)
      this.#renderer.setSize(fullWidth, fullHeight, false);
    this.#painter ??= new Painter(this.#renderer);
    this.#painter.draw(
      {
        scenery: this.#scenery as Scenery,
        recipe: this.#recipe,
        frame: { width, height, free },
        tile: { x: 0, y: 0, width, height },
        cellsInView: SCREEN_CELLS * Math.max(0.35, scale),
        pixelRatio,
        pace: scale < 1 ? 'motion' : 'rest',
      },
      this.#buffer.targetFor(width, height, scale < 1 ? 0 : 4),
    );
    this.#buffer.present(this.#renderer);
    this.#onScreen = scale < 1 ? 'rough' : 'finished';
    await gpuDone(this.#gl);
    if (this.#gl.getError() === this.#gl.OUT_OF_MEMORY)
      throw new Error('The graphics card is out of memory. Try a smaller size.');
    if (!atRest) this.#pace.record(performance.now() - started);
  }
}
