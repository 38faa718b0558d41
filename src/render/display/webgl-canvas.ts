import { Color, LinearSRGBColorSpace, WebGLRenderer } from 'three';
import type { Clock } from '../../time/clock.ts';
import type { Viewport } from '../camera/viewport.ts';
import { waitForFence } from '../gpu/fence.ts';
import { type CaptureControl, capture, type PictureOptions, type Subject } from '../painter/capture.ts';
import { Painter } from '../painter/painter.ts';
import type { PreparedShot, Shot } from '../passes/shot.ts';
import { ScreenBuffer } from './screen-buffer.ts';

const MAX_PIXEL_RATIO = 2;
/** Mobile Safari's canvas ends here. */
const MAX_CANVAS_SIDE = 4096;
const EMPTY_COLOUR = new Color().setHex(0x4f586b, LinearSRGBColorSpace);

/** A canvas with its WebGL context. It draws what a `Display` asks for, and starts afresh when the context is restored. */
export class WebGlCanvas {
  readonly #gl: WebGL2RenderingContext;
  readonly #clock: Clock;
  readonly #renderer: WebGLRenderer;
  readonly #buffer = new ScreenBuffer();
  #lastPainter: Painter | undefined;

  /** Gives undefined if the browser has no WebGL2. */
  static create(canvas: HTMLCanvasElement, clock: Clock): WebGlCanvas | undefined {
    const gl = canvas.getContext('webgl2', {
      antialias: false,
      depth: false,
      alpha: false,
      powerPreference: 'high-performance',
    });
    return gl ? new WebGlCanvas(canvas, gl, clock) : undefined;
  }

  private constructor(canvas: HTMLCanvasElement, gl: WebGL2RenderingContext, clock: Clock) {
    this.#gl = gl;
    this.#clock = clock;
    this.#renderer = new WebGLRenderer({ canvas, context: gl });
    // The shaders write sRGB values themselves; this keeps three from converting the clear colour.
    this.#renderer.outputColorSpace = LinearSRGBColorSpace;
    this.#renderer.autoClear = this.#renderer.sortObjects = false;
    this.onContext('lost', () => this.#release());
  }

  get contextLost(): boolean {
    return this.#gl.isContextLost();
  }

  /** A painter that can draw: a new one if the last has lost its context or had a shader rejected. */
  get painter(): Painter {
    if (!this.#lastPainter || this.#lastPainter.gpu.disposed)
      this.#lastPainter = new Painter(this.#renderer, this.#clock);
    return this.#lastPainter;
  }

  onContext(event: 'lost' | 'restored', listener: () => void): void {
    this.#renderer.domElement.addEventListener(`webglcontext${event}`, listener);
  }

  /** The canvas's pixels for each CSS pixel. */
  pixelRatioFor({ width, height }: Viewport): number {
    const longest = Math.min(MAX_CANVAS_SIDE, this.#renderer.capabilities.maxTextureSize);
    return Math.min(devicePixelRatio, MAX_PIXEL_RATIO, longest / Math.max(width, height));
  }

  resize({ width, height }: Viewport): void {
    const canvas = this.#renderer.domElement;
    if (canvas.width !== width || canvas.height !== height) this.#renderer.setSize(width, height, false);
  }

  /** Draws one sample, and shows the picture so far. */
  draw(shot: PreparedShot, sample: number): void {
    const { width, height } = shot.viewport;
    const target = this.#buffer.targetFor(width, height, isMultisampled(shot) ? 4 : 0);
    this.painter.draw(shot, { x: 0, y: 0, width, height }, target, sample);
    this.#buffer.present(this.#renderer);
  }

  /** Resolves once the GPU has drawn all that it was given. */
  async finish(): Promise<void> {
    await waitForFence(this.#gl, this.#clock);
    if (this.#gl.getError() === this.#gl.OUT_OF_MEMORY)
      throw new Error('The graphics card is out of memory. Try a smaller size.');
  }

  capture(subject: Subject, options: PictureOptions, control: CaptureControl): Promise<Uint8Array> {
    return capture(this.painter, subject, options, control);
  }

  clear(): void {
    this.#renderer.setRenderTarget(null);
    this.#renderer.setClearColor(EMPTY_COLOUR, 1);
    this.#renderer.clear();
  }

  /** Frees the context, of which a page may have only a few. */
  dispose(): void {
    this.#release();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }

  #release(): void {
    this.#lastPainter?.gpu.dispose();
    this.#buffer.release();
  }
}

/** Style `natural` gets its antialiasing from the samples that it accumulates. */
function isMultisampled({ quality, recipe }: Shot): boolean {
  return quality === 'rest' && recipe.style !== 'natural';
}
