import { DataArrayTexture, DataTexture, FloatType, LinearFilter, RedFormat, Vector2, Vector3 } from 'three';
import type { ClipmapLevel } from '../../scenery/clipmap-level.ts';
import type { NearGround } from '../camera/near-ground.ts';
import { CLIPMAP_SIDE, MOST_LEVELS } from '../clipmap/layout.ts';
import type { SharedGpu } from './shared-uniforms.ts';

/** The layers that each level has in the two textures, in the order of shaders/terrain/clipmap.glsl. */
const SURFACES = ['heights', 'water'] as const;
const IMAGES = ['ground', 'moistureMap', 'paved', 'normals'] as const;

/** Keeps a clipmap's levels on the GPU, and uploads only those that have changed. */
export class ClipmapTextures {
  readonly #gpu: SharedGpu;
  #textures: { surfaces: DataArrayTexture; images: DataArrayTexture } | undefined;
  #uploaded: (WeakRef<ClipmapLevel> | undefined)[] = [];

  constructor(gpu: SharedGpu) {
    this.#gpu = gpu;
  }

  upload({ levels, eye, shares, reaches, period }: NearGround): void {
    if (!this.#textures || levels.length > this.#uploaded.length) this.#textures = this.#allocate(levels.length);
    const { surfaces, images } = this.#textures;
    for (const [n, level] of levels.entries()) {
      if (this.#uploaded[n]?.deref() === level) continue;
      this.#uploaded[n] = new WeakRef(level);
      for (const [k, name] of SURFACES.entries()) this.#copy(level[name], surfaces, n * SURFACES.length + k);
      for (const [k, name] of IMAGES.entries()) this.#copy(level[name], images, n * IMAGES.length + k);
    }
    const padded = (values: readonly number[], rest: number): number[] =>
      Array.from({ length: MOST_LEVELS }, (_, n) => values[n] ?? rest);
    this.#gpu.shared.set({
      uClipmapEye: new Vector3(eye.x, eye.z, eye.clearance),
      uClipmapShares: padded(shares, 0),
      uClipmapReaches: padded(reaches, 1),
      uClipmapCorners: Array.from({ length: MOST_LEVELS }, (_, n) => new Vector2(levels[n]?.x, levels[n]?.y)),
      uClipmapPeriod: period,
    });
  }

  /** Room grows in two steps, so that levels which arrive one by one are not all uploaded again for each. */
  #allocate(needed: number): { surfaces: DataArrayTexture; images: DataArrayTexture } {
    const levels = needed > MOST_LEVELS / 2 ? MOST_LEVELS : MOST_LEVELS / 2;
    const [surfaces, images] = [SURFACES, IMAGES].map(
      ({ length }) => new DataArrayTexture(null, CLIPMAP_SIDE, CLIPMAP_SIDE, levels * length),
    );
    surfaces.format = RedFormat;
    surfaces.type = FloatType;
    images.minFilter = images.magFilter = LinearFilter;
    for (const texture of [surfaces, images]) {
      texture.source.dataReady = false;
      texture.needsUpdate = true;
      this.#gpu.renderer.initTexture(texture);
    }
    this.#gpu.shared.replace({ uClipmapSurfaces: surfaces, uClipmapImages: images });
    this.#uploaded = Array.from({ length: levels });
    return { surfaces, images };
  }

  #copy(values: Float32Array | Uint8Array | undefined, to: DataArrayTexture, layer: number): void {
    // Never uploaded itself: three copies straight from its array.
    const source = values && new DataTexture(values, CLIPMAP_SIDE, CLIPMAP_SIDE);
    if (source) this.#gpu.renderer.copyTextureToTexture(source, to, null, new Vector3(0, 0, layer));
  }
}
