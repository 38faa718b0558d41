import {
  Camera,
  CanvasTexture,
  Color,
  Frustum,
  LinearSRGBColorSpace,
  Matrix4,
  Mesh,
  PlaneGeometry,
  Scene,
  Vector2,
  Vector4,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { colormapOf } from '../recipe/colormaps.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { DRY } from '../scenery/levels.ts';
import type { Scenery } from '../scenery/scenery.ts';
import { Bakes } from './bakes.ts';
import type { Frame, Rectangle } from './frame.ts';
import { GLIDE_SIDE } from './glide.ts';
import { grainTexture } from './grain-texture.ts';
import { drawLegend, LEGEND } from './legend.ts';
import { createMaterials } from './materials.ts';
import { SurfaceMesh, WallMesh } from './patch-mesh.ts';
import { choosePatches, detailFor } from './quadtree.ts';
import { Stage } from './stage.ts';
import { clearTexture, colormapTexture, floatTexture, heightPages, smoothTexture } from './textures.ts';
import { STYLE_COLOURS, stageUniforms, Uniforms, viewUniforms } from './uniforms.ts';
import { View } from './view.ts';

/** One picture, or one tile of it. */
export interface Shot {
  readonly scenery: Scenery;
  readonly recipe: Recipe;
  readonly frame: Frame;
  readonly tile: Rectangle;
  /** Mesh cells across the map when all of it is in view. */
  readonly cellsInView: number;
  readonly pace: 'rest' | 'motion';
  readonly transparent?: boolean;
  readonly guide?: HTMLCanvasElement;
  readonly glide?: { readonly offsets: Float32Array; readonly share: number };
}

/** Owns everything on the GPU, and draws any shot with it. */
export class Painter {
  readonly #renderer: WebGLRenderer;
  readonly #uniforms = new Uniforms();
  readonly #materials = createMaterials(this.#uniforms.all);
  readonly #bakes: Bakes;
  readonly #camera = new Camera();
  readonly #surface = new SurfaceMesh();
  readonly #walls = new WallMesh();
  readonly #quad = new PlaneGeometry(2, 2);
  readonly #backdrop = new Mesh(this.#quad, this.#materials.backdrop);
  readonly #legend = new Mesh(this.#quad, this.#materials.legend);
  readonly #scene = new Scene().add(this.#surface, this.#walls, this.#backdrop, this.#legend);
  #last: Shot | undefined;
  #legendKey = '';
  #disposed = false;
  #shaderFault: string | undefined;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
    // Left to itself, three only logs the fault and draws nothing.
    renderer.debug.onShaderError = (gl, program, vertex, fragment): void => {
      const logs = [gl.getShaderInfoLog(vertex), gl.getShaderInfoLog(fragment), gl.getProgramInfoLog(program)];
      this.#shaderFault = logs.find(Boolean)?.split('\n')[0] ?? 'no reason given';
    };
    this.#bakes = new Bakes(renderer, this.#materials, this.#uniforms);
    this.#uniforms.set({
      uGrain: grainTexture(),
      uImage: null,
      uGlide: floatTexture(Float32Array.of(0), 1, 1),
      uPlace: new Vector4(),
    });
    for (const [order, mesh] of this.#scene.children.entries())
      Object.assign(mesh, { renderOrder: order, frustumCulled: false });
  }

  draw(shot: Shot, target: WebGLRenderTarget): void {
    const { recipe, frame, tile } = shot;
    const stage = new Stage(shot.scenery, recipe);
    const view = new View(recipe, stage, frame);
    const camera = this.#camera;
    view.aim(camera, tile);
    const detail = detailFor(stage, view, shot.cellsInView);
    this.#upload(shot);
    this.#uniforms.set({
      ...stageUniforms(stage, recipe),
      ...viewUniforms(stage, view, camera),
      uHasGuide: shot.guide !== undefined,
      uHasPaving: shot.scenery.cover.paved !== undefined,
      uGlideShare: shot.glide?.share ?? 0,
      uDetailEye: detail.eye,
      uDetailRange: detail.range,
      uOcean:
        recipe.ocean && recipe.style === 'natural' && stage.seaSurface > DRY && !stage.endless && !shot.transparent,
      uLineScale: frame.lineScale,
      uTileOrigin: new Vector2(tile.x, frame.height - tile.y - tile.height),
    });
    this.#bakes.update(stage, recipe, shot.pace);

    const frustum = new Frustum().setFromProjectionMatrix(
      new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse),
    );
    const patches = choosePatches(stage, view, detail, frustum);
    const natural = recipe.style === 'natural';
    this.#surface.show(patches);
    this.#surface.material =
      this.#materials[recipe.style === 'plot' && recipe.shading === 'mesh' ? 'mesh' : recipe.style];
    this.#walls.show(patches, stage);
    this.#walls.material = this.#materials[natural ? 'naturalWall' : 'flatWall'];
    this.#backdrop.visible = natural && !shot.transparent;
    this.#placeLegend(shot);

    const paper = new Color().setRGB(...STYLE_COLOURS[recipe.style].paper, LinearSRGBColorSpace);
    this.#renderer.setRenderTarget(target);
    this.#renderer.setClearColor(shot.transparent ? 0 : paper, shot.transparent ? 0 : 1);
    this.#renderer.render(this.#scene, camera);
    this.#last = shot;
    if (this.#shaderFault === undefined || this.#renderer.getContext().isContextLost()) return;
    // three reports a program only once, so a fresh painter must find the fault again.
    this.dispose();
    throw new Error(
      `The graphics driver rejected a shader (${this.#shaderFault}). Try another style, browser or driver.`,
    );
  }

  /** True once it can draw no more: its context was lost, or a shader was rejected. */
  get disposed(): boolean {
    return this.#disposed;
  }

  dispose(): void {
    this.#disposed = true;
    this.#bakes.dispose();
    this.#uniforms.replace({
      uHeights: null,
      uLakes: null,
      uGlide: null,
      uGround: null,
      uDamp: null,
      uPaved: null,
      uGuide: null,
      uColormap: null,
      uGrain: null,
      uImage: null,
    });
    for (const part of [this.#surface.geometry, this.#walls.geometry, this.#quad, ...Object.values(this.#materials)])
      part.dispose();
  }

  #upload({ scenery, recipe, glide, guide }: Shot): void {
    if (!this.#last || guide !== this.#last.guide)
      this.#uniforms.replace({ uGuide: guide ? new CanvasTexture(guide) : clearTexture() });
    if (glide && glide.offsets !== this.#last?.glide?.offsets)
      this.#uniforms.replace({ uGlide: floatTexture(glide.offsets, GLIDE_SIDE, GLIDE_SIDE) });
    if (recipe.colormap !== this.#last?.recipe.colormap || recipe.stops !== this.#last.recipe.stops) {
      this.#uniforms.replace({ uColormap: colormapTexture(colormapOf(recipe).stops) });
    }
    if (scenery === this.#last?.scenery) return;
    const { cover, lakes = { values: Float32Array.of(DRY), width: 1, height: 1 } } = scenery;
    const pages = heightPages(this.#renderer, scenery);
    this.#uniforms.set({ uPageSize: [pages.image.width, pages.image.height] });
    this.#uniforms.replace({
      uHeights: pages,
      uLakes: floatTexture(lakes.values, lakes.width, lakes.height),
      uGround: smoothTexture(cover.ground, cover.width, cover.height),
      uDamp: smoothTexture(cover.damp, cover.width, cover.height),
      uPaved: cover.paved ? smoothTexture(cover.paved, cover.width, cover.height) : clearTexture(),
    });
  }

  #placeLegend({ scenery, recipe, frame, tile }: Shot): void {
    this.#legend.visible = recipe.style === 'atlas' && recipe.legend;
    if (!this.#legend.visible) return;
    const { free } = frame;
    const scale = Math.min(frame.lineScale, (0.36 * free.height) / LEGEND.height, (0.25 * free.width) / LEGEND.width);
    const key = [
      scenery.min,
      scenery.max,
      scenery.shore,
      scenery.native,
      recipe.colormap,
      recipe.stops,
      recipe.contours,
      scale,
    ].join();
    if (key !== this.#legendKey)
      this.#uniforms.replace({ uImage: new CanvasTexture(drawLegend(scenery, recipe, scale)) });
    this.#legendKey = key;
    const [width, height] = [LEGEND.width, LEGEND.height].map((side) => Math.ceil(side * scale));
    const left = Math.round(free.x + LEGEND.margin * scale) - tile.x;
    const bottom = Math.round(free.y + free.height - LEGEND.margin * scale) - tile.y;
    this.#uniforms.set({
      uPlace: new Vector4(
        (2 * left) / tile.width - 1,
        1 - (2 * bottom) / tile.height,
        (2 * width) / tile.width,
        (2 * height) / tile.height,
      ),
    });
  }
}
