import {
  Camera,
  ClampToEdgeWrapping,
  HalfFloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  PlaneGeometry,
  RedFormat,
  RepeatWrapping,
  RGFormat,
  UnsignedByteType,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import type { Recipe } from '../recipe/recipe.ts';
import type { Materials } from './materials.ts';
import type { Stage } from './stage.ts';
import type { Uniforms } from './uniforms.ts';

type BakeName = 'normals' | 'skyView' | 'sunHorizon' | 'floorHorizon';

const UNIFORM_OF: Record<BakeName, string> = {
  normals: 'uNormals',
  skyView: 'uSkyView',
  sunHorizon: 'uSunHorizon',
  floorHorizon: 'uFloorHorizon',
};

/** The longest side of each light map: at rest, and while a slow GPU is in motion. */
const SKY_VIEW_SIDE = { rest: 1024, motion: 128 };
const SUN_HORIZON_SIDE = { rest: 2048, motion: 256 };
const FLOOR_SIDE = { rest: 384, motion: 96 };

/** Textures that are drawn when the terrain or the sun changes, so that a frame only has to read them. */
export class Bakes {
  readonly #renderer: WebGLRenderer;
  readonly #materials: Materials;
  readonly #uniforms: Uniforms;
  readonly #quad = new Mesh(new PlaneGeometry(2, 2));
  readonly #camera = new Camera();
  readonly #baked = new Map<BakeName, { target: WebGLRenderTarget; inputs: readonly unknown[] }>();

  constructor(renderer: WebGLRenderer, materials: Materials, uniforms: Uniforms) {
    this.#renderer = renderer;
    this.#materials = materials;
    this.#uniforms = uniforms;
    this.#quad.frustumCulled = false;
    for (const name of Object.values(UNIFORM_OF)) uniforms.set({ [name]: null });
  }

  /** Redraws what the style needs and is out of date. */
  update(stage: Stage, recipe: Recipe, pace: 'rest' | 'motion'): void {
    const { scenery, rise, seaSurface, endless } = stage;
    const cells = [scenery.width - 1, scenery.height - 1];
    const fitted = (side: number): number[] =>
      cells.map((count) => Math.ceil(count * Math.min(1, side / Math.max(...cells))));
    const shape = [scenery, rise, seaSurface, endless];
    if (stage.solid) this.#bake('normals', cells, [scenery, rise, endless], endless);
    if (stage.wet)
      this.#bake(
        'skyView',
        fitted(Math.min(SKY_VIEW_SIDE[pace], Math.max(256, Math.max(...cells) / 2))),
        shape,
        endless,
      );
    if (recipe.style !== 'natural') return;
    // A coarse map gets shadows finer than its samples, or their edges would be as blocky as it is.
    const finer = Math.max(1, Math.min(512, SUN_HORIZON_SIDE[pace]) / Math.max(...cells));
    this.#bake(
      'sunHorizon',
      fitted(SUN_HORIZON_SIDE[pace]).map((side) => Math.ceil(side * finer)),
      [...shape, recipe.sunAzimuth],
      endless,
    );
    this.#bake('floorHorizon', [FLOOR_SIDE[pace], FLOOR_SIDE[pace]], [...shape, recipe.sunAzimuth], false);
  }

  dispose(): void {
    for (const { target } of this.#baked.values()) target.dispose();
    this.#baked.clear();
    this.#quad.geometry.dispose();
  }

  #bake(name: BakeName, [width, height]: readonly number[], inputs: readonly unknown[], repeat: boolean): void {
    const old = this.#baked.get(name);
    if (old && old.target.width >= width && old.inputs.every((input, n) => input === inputs[n])) return;
    old?.target.dispose();
    const { extensions } = this.#renderer;
    // Half floats can be filtered everywhere. Where they cannot be drawn to, bytes do, with faint steps on smooth hills.
    const halfFloats = extensions.has('EXT_color_buffer_float') || extensions.has('EXT_color_buffer_half_float');
    const wrapping = repeat ? RepeatWrapping : ClampToEdgeWrapping;
    const target = new WebGLRenderTarget(width, height, {
      format: name === 'normals' ? RGFormat : RedFormat,
      type: name === 'normals' && halfFloats ? HalfFloatType : UnsignedByteType,
      depthBuffer: false,
      generateMipmaps: true,
      minFilter: LinearMipmapLinearFilter,
      magFilter: LinearFilter,
      wrapS: wrapping,
      wrapT: wrapping,
    });
    this.#baked.set(name, { target, inputs });
    this.#quad.material = this.#materials[name];
    this.#renderer.setRenderTarget(target);
    this.#renderer.render(this.#quad, this.#camera);
    this.#uniforms.set({ [UNIFORM_OF[name]]: target.texture });
  }
}
