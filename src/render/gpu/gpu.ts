import {
  type BufferGeometry,
  Camera,
  Color,
  LinearSRGBColorSpace,
  Mesh,
  PlaneGeometry,
  type RawShaderMaterial,
  Scene,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import type { Colour } from '../../recipe/colormaps.ts';
import { type Clock, sleep } from '../../time/clock.ts';
import { waitForFence } from './fence.ts';
import { materialFor, type Program } from './program.ts';
import { Uniforms } from './uniforms.ts';

/** A program with its geometry, and the uniforms that it has besides the shared ones. */
export interface Pass<Own extends object = object> {
  readonly mesh: Mesh<BufferGeometry, RawShaderMaterial>;
  readonly uniforms: Uniforms<Own>;
}

/** The part of three's program that its types leave out. */
interface Linking {
  readonly program: WebGLProgram;
  isReady(): boolean;
  getUniforms(): unknown;
}

/** Makes passes, compiles them without blocking the page, draws them, and frees all that was made with it. */
export class Gpu<Shared extends object> {
  readonly renderer: WebGLRenderer;
  readonly clock: Clock;
  readonly camera = new Camera();
  /** Every pass reads these. */
  readonly shared = new Uniforms<Shared>();
  /** Where half floats cannot be drawn to, bytes stand in. */
  readonly drawsFloats: boolean;
  readonly #gl: WebGL2RenderingContext;
  readonly #constants: Program['defines'];
  readonly #owned = new Set<{ dispose(): void }>([this.shared]);
  readonly #quad = this.own(new PlaneGeometry(2, 2));
  readonly #scene = new Scene();
  readonly #compiled = new Map<Pass, Promise<void>>();
  #shaderFault: string | undefined;
  #disposed = false;

  /** Every shader has the `constants` as macros. */
  constructor(renderer: WebGLRenderer, constants: Program['defines'], clock: Clock) {
    this.renderer = renderer;
    this.clock = clock;
    this.#constants = constants;
    this.#gl = renderer.getContext() as WebGL2RenderingContext;
    this.drawsFloats = ['EXT_color_buffer_float', 'EXT_color_buffer_half_float'].some((name) =>
      renderer.extensions.has(name),
    );
    // Left to itself, three only logs the fault and draws nothing.
    renderer.debug.onShaderError = (gl, program, vertex, fragment): void => {
      const logs = [gl.getShaderInfoLog(vertex), gl.getShaderInfoLog(fragment), gl.getProgramInfoLog(program)];
      this.#shaderFault = logs.find(Boolean)?.split('\n')[0] ?? 'no reason given';
    };
  }

  /** True once it can draw no more: its context was lost, or a shader was rejected. */
  get disposed(): boolean {
    return this.#disposed;
  }

  own<Part extends { dispose(): void }>(part: Part): Part {
    this.#owned.add(part);
    return part;
  }

  free(part: { dispose(): void } | undefined): void {
    if (part && this.#owned.delete(part)) part.dispose();
  }

  pass<Own extends object = object>(program: Program, geometry: BufferGeometry = this.#quad): Pass<Own> {
    const uniforms = this.own(new Uniforms<Own>(this.shared));
    const defines = { ...this.#constants, ...program.defines };
    const mesh = new Mesh(geometry, this.own(materialFor({ ...program, defines }, uniforms.all)));
    mesh.frustumCulled = false;
    return { mesh, uniforms };
  }

  /** Resolves once these can be drawn without waiting for the driver. */
  async compile(passes: readonly Pass[]): Promise<void> {
    const fresh = this.#disposed ? [] : passes.filter((pass) => !this.#compiled.has(pass));
    const programs = fresh.map(({ mesh }) => {
      this.renderer.compile(mesh, this.camera);
      return (this.renderer.properties.get(mesh.material) as { currentProgram: Linking }).currentProgram;
    });
    const linked = this.#link([...new Set(programs)]);
    for (const pass of fresh) this.#compiled.set(pass, linked);
    await Promise.all(passes.map((pass) => this.#compiled.get(pass)));
  }

  clear(target: WebGLRenderTarget, [red, green, blue]: Colour = [0, 0, 0], alpha = 0): void {
    if (this.#disposed) return;
    this.renderer.setRenderTarget(target);
    this.renderer.setClearColor(new Color().setRGB(red, green, blue, LinearSRGBColorSpace), alpha);
    this.renderer.clear();
  }

  /** Draws passes in order, the blended ones last. */
  draw(target: WebGLRenderTarget, ...passes: Pass[]): void {
    if (this.#disposed || passes.length === 0) return;
    this.renderer.setRenderTarget(target);
    this.renderer.render(this.#scene.clear().add(...passes.map(({ mesh }) => mesh)), this.camera);
    if (this.#shaderFault === undefined || this.#gl.isContextLost()) return;
    // three reports a program only once, so a fresh start must find the fault again.
    this.dispose();
    throw new Error(
      `The graphics driver rejected a shader (${this.#shaderFault}). Try another style, browser or driver.`,
    );
  }

  dispose(): void {
    this.#disposed = true;
    for (const part of this.#owned) this.free(part);
  }

  /**
   * Any question about a program blocks the page until the driver has linked it, and some drivers start only when asked.
   * Binding an attribute makes them start, changes nothing in a linked program and needs no answer, so a fence can be waited on instead.
   */
  async #link(programs: readonly Linking[]): Promise<void> {
    while (!this.#disposed && !programs.every((program) => program.isReady())) await sleep(this.clock, 5);
    for (const linking of programs) {
      if (this.#disposed) return;
      this.#gl.bindAttribLocation(linking.program, 0, 'position');
      await waitForFence(this.#gl, this.clock);
      // three's own questions would otherwise come at the first draw, and wait behind all that is drawn before it.
      if (!this.#disposed) linking.getUniforms();
    }
  }
}
