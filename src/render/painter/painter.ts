import type { WebGLRenderer, WebGLRenderTarget } from 'three';
import type { Clock } from '../../time/clock.ts';
import { setUpCamera } from '../camera/projection.ts';
import { hasAxes } from '../camera/view.ts';
import { viewContextOf } from '../camera/view-context.ts';
import type { Rectangle } from '../camera/viewport.ts';
import { Gpu } from '../gpu/gpu.ts';
import { SurfaceGeometry, WallGeometry } from '../mesh/patch-geometry.ts';
import { lodFor, selectPatches } from '../mesh/quadtree.ts';
import { Bakes } from '../passes/bakes.ts';
import { Film } from '../passes/film.ts';
import { FlatStyles } from '../passes/flat-styles.ts';
import { OverlayPass } from '../passes/overlays.ts';
import { CONSTANTS } from '../passes/shader-constants.ts';
import { cameraUniforms, landUniforms, type SharedGpu } from '../passes/shared-uniforms.ts';
import { isProgressive, type PreparedShot, type ShaderNeeds, type Shot } from '../passes/shot.ts';
import { uploadTerrainTextures } from '../passes/terrain-textures.ts';
import { jitterOf, ProgressiveRenderer } from './progressive-renderer.ts';

/** Draws any shot, in any style. */
export class Painter {
  readonly gpu: SharedGpu;
  readonly #surface = new SurfaceGeometry();
  readonly #walls = new WallGeometry();
  readonly #bakes: Bakes;
  readonly #flatStyles: FlatStyles;
  readonly #progressive: ProgressiveRenderer;
  readonly #overlays: OverlayPass;
  /** The film that accumulates each target's samples. */
  readonly #films = new WeakMap<WebGLRenderTarget, Film>();
  #last: Shot | undefined;
  #progressiveReady = false;
  #nearReady = false;

  constructor(renderer: WebGLRenderer, clock: Clock) {
    const gpu: SharedGpu = new Gpu(renderer, CONSTANTS, clock);
    this.gpu = gpu;
    this.#bakes = new Bakes(gpu);
    this.#flatStyles = new FlatStyles(gpu, gpu.own(this.#surface), gpu.own(this.#walls));
    this.#progressive = new ProgressiveRenderer(gpu, this.#surface, this.#walls);
    this.#overlays = new OverlayPass(gpu);
  }

  /** False until the shaders of style `natural` have been compiled. */
  get progressiveReady(): boolean {
    return this.#progressiveReady;
  }

  /** False until they have been compiled for finer ground too. */
  get nearReady(): boolean {
    return this.#nearReady;
  }

  /** Compiles what a shot needs. The later samples of style `natural` need more. */
  async warmUp(shot: ShaderNeeds, sample = 0): Promise<void> {
    const bakes = this.#bakes.passesFor(shot);
    if (!isProgressive(shot)) return this.gpu.compile([...bakes, ...this.#flatStyles.passesFor(shot.recipe)]);
    await this.#progressive.warmUp(shot, sample, bakes);
    this.#progressiveReady = true;
    this.#nearReady ||= shot.near !== undefined;
  }

  /** Does all that may take long without blocking the page. Gives undefined once the shot is no longer `wanted`. */
  async prepare(shot: Shot, wanted: () => boolean): Promise<PreparedShot | undefined> {
    const axes = hasAxes(shot.recipe) ? [(await import('../overlays/axes.ts')).drawAxes] : [];
    const overlays = [...axes, ...(shot.overlays ?? [])];
    const bare = { ...shot, overlays, ...viewContextOf(shot.scenery, shot.recipe, shot.viewport, shot.near) };
    await this.warmUp(shot);
    if (!isProgressive(shot)) return bare;
    const instances = await this.#progressive.selectInstances(bare, wanted);
    return instances && { ...bare, instances };
  }

  /** The samples that a shot converges in. */
  maxSamples(shot: Shot): number {
    return isProgressive(shot) ? Film.maxSamples(this.gpu) : 1;
  }

  /** Draws one sample of a tile. Samples count from 0, and each leaves the picture so far in the target. */
  draw(shot: PreparedShot, tile: Rectangle, target: WebGLRenderTarget, sample = 0): void {
    if (this.gpu.disposed) return;
    const [right, down] = jitterOf(sample);
    const ocean = shot.world.beyond === 'sea' && !shot.transparent;
    this.#setUpView(shot, { ...tile, x: tile.x + right, y: tile.y + down }, ocean);
    if (isProgressive(shot)) {
      const film = this.#filmFor(target);
      film.samples = sample;
      this.#progressive.setUp(shot, film);
      this.#bakes.update(shot);
      this.#progressive.addSample(shot, film, ocean);
      this.#progressive.toneMap(shot, film, target);
    } else {
      this.#bakes.update(shot);
      this.#flatStyles.draw(shot, tile, target);
    }
    this.#overlays.draw(shot, tile, target);
  }

  #setUpView(shot: PreparedShot, tile: Rectangle, ocean: boolean): void {
    const { world, view } = shot;
    const lod = lodFor(world, view, shot.cellsInView);
    const patches = selectPatches(world, view, lod, setUpCamera(this.gpu.camera, shot, tile));
    this.#surface.show(patches);
    this.#walls.show(patches, world);
    uploadTerrainTextures(this.gpu, shot, this.#last);
    this.#last = shot;
    this.gpu.shared.set({
      ...landUniforms(world),
      ...cameraUniforms(world, view, tile),
      uOcean: ocean,
      uGlideShare: shot.heightMorph?.share ?? 0,
      uLodEye: lod.eye,
      uLodRanges: [lod.range, lod.nearRange],
    });
  }

  /** A film lives as long as its target. */
  #filmFor(target: WebGLRenderTarget): Film {
    const kept = this.#films.get(target);
    if (kept) return kept;
    const film = this.gpu.own(new Film(this.gpu, target.width, target.height));
    this.#films.set(target, film);
    target.addEventListener('dispose', () => this.gpu.free(film));
    return film;
  }
}
