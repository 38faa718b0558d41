import type { WebGLRenderer, WebGLRenderTarget } from 'three';
import { Film } from './film.ts';
import type { Rectangle } from './frame.ts';
import { Gpu } from './gpu/gpu.ts';
import { Bakes } from './passes/bakes.ts';
import { FlatStyles } from './passes/flat-styles.ts';
import { uploadMaps } from './passes/maps.ts';
import { OverlayPass } from './passes/overlays.ts';
import { SurfaceGeometry, WallGeometry } from './patch-geometry.ts';
import { jitterOf, Photograph } from './photograph.ts';
import { aim } from './projection.ts';
import { choosePatches, detailFor } from './quadtree.ts';
import { cameraUniforms, landUniforms } from './shared-uniforms.ts';
import { isPhotograph, type PreparedShot, type Shot } from './shot.ts';
import { Stage } from './stage.ts';
import { hasAxes, View } from './view.ts';

/** Draws any shot, in any style. */
export class Painter {
  readonly gpu: Gpu;
  readonly #surface = new SurfaceGeometry();
  readonly #walls = new WallGeometry();
  readonly #bakes: Bakes;
  readonly #flatStyles: FlatStyles;
  readonly #photograph: Photograph;
  readonly #overlays: OverlayPass;
  /** The film that each target's pictures are gathered on. */
  readonly #films = new WeakMap<WebGLRenderTarget, Film>();
  #last: Shot | undefined;
  #photographs = false;

  constructor(renderer: WebGLRenderer) {
    const gpu = new Gpu(renderer);
    this.gpu = gpu;
    this.#bakes = new Bakes(gpu);
    this.#flatStyles = new FlatStyles(gpu, gpu.own(this.#surface), gpu.own(this.#walls));
    this.#photograph = new Photograph(gpu, this.#surface, this.#walls);
    this.#overlays = new OverlayPass(gpu);
  }

  /** False until the shaders of style `natural` have been compiled. */
  get photographs(): boolean {
    return this.#photographs;
  }

  /** Compiles what a shot needs. The later samples of a photograph need more. */
  async warmUp(shot: Pick<Shot, 'recipe' | 'sketch'>, sample = 0): Promise<void> {
    const bakes = this.#bakes.passesFor(shot);
    if (!isPhotograph(shot)) return this.gpu.compile([...bakes, ...this.#flatStyles.passesFor(shot.recipe)]);
    await this.#photograph.warmUp(shot.recipe, sample, bakes);
    this.#photographs = true;
  }

  /** Does all that may take long without blocking the page. Gives undefined once the shot is no longer `wanted`. */
  async prepare(shot: Shot, wanted: () => boolean): Promise<PreparedShot | undefined> {
    const stage = new Stage(shot.scenery, shot.recipe);
    const axes = hasAxes(shot.recipe) ? [(await import('./overlays/axes.ts')).drawAxes] : [];
    const overlays = [...axes, ...(shot.overlays ?? [])];
    const bare = { ...shot, overlays, stage, view: new View(shot.recipe, stage, shot.frame) };
    await this.warmUp(shot);
    if (!isPhotograph(shot)) return bare;
    const planting = await this.#photograph.plant(bare, wanted);
    return planting && { ...bare, planting };
  }

  /** The samples that a shot converges in. */
  mostSamples(shot: Shot): number {
    return isPhotograph(shot) ? Film.mostSamples(this.gpu) : 1;
  }

  /** Draws one sample of a tile. Samples count from 0, and each leaves the picture so far in the target. */
  draw(shot: PreparedShot, tile: Rectangle, target: WebGLRenderTarget, sample = 0): void {
    if (this.gpu.disposed) return;
    const [right, down] = jitterOf(sample);
    const ocean = shot.stage.beyond === 'sea' && !shot.transparent;
    this.#setStage(shot, { ...tile, x: tile.x + right, y: tile.y + down }, ocean);
    if (isPhotograph(shot)) {
      const film = this.#filmFor(target);
      film.samples = sample;
      this.#photograph.setUp(shot, film);
      this.#bakes.update(shot);
      this.#photograph.addSample(shot, film, ocean);
      this.#photograph.develop(shot, film, target);
    } else {
      this.#bakes.update(shot);
      this.#flatStyles.draw(shot, tile, target);
    }
    this.#overlays.draw(shot, tile, target);
  }

  #setStage(shot: PreparedShot, tile: Rectangle, ocean: boolean): void {
    const { stage, view } = shot;
    const detail = detailFor(stage, view, shot.cellsInView);
    const patches = choosePatches(stage, view, detail, aim(this.gpu.camera, shot, tile));
    this.#surface.show(patches);
    this.#walls.show(patches, stage);
    uploadMaps(this.gpu, shot, this.#last);
    this.#last = shot;
    this.gpu.shared.set({
      ...landUniforms(stage),
      ...cameraUniforms(stage, view, tile),
      uOcean: ocean,
      uGlideShare: shot.glide?.share ?? 0,
      uLodEye: detail.eye,
      uLodRange: detail.range,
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
