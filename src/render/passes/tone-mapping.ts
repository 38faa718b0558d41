import {
  ConstantAlphaFactor,
  CustomBlending,
  OneMinusConstantAlphaFactor,
  type Texture,
  type WebGLRenderTarget,
} from 'three';
import accumulateFragment from '../../../shaders/post/accumulate.frag.glsl';
import toneMappingFragment from '../../../shaders/post/tone-mapping.frag.glsl';
import guideFragment from '../../../shaders/post/tracing-guide.frag.glsl';
import type { Pass } from '../gpu/gpu.ts';
import { OVER } from '../gpu/program.ts';
import type { Film } from './film.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { PreparedShot } from './shot.ts';

interface ToneMappingUniforms {
  uLight: Texture;
  uExposure: number;
}

/** Accumulates samples, and tone maps their mean into sRGB. */
export class ToneMappingPasses {
  readonly #gpu: SharedGpu;
  readonly #accumulate: Pass<{ uLight: Texture }>;
  readonly #plain: Pass<ToneMappingUniforms>;
  readonly #antialiasing: Pass<ToneMappingUniforms>;
  readonly #sharpening: Pass<ToneMappingUniforms>;
  readonly #guide: Pass;

  constructor(gpu: SharedGpu) {
    const toneMap = { fragment: toneMappingFragment, depthTest: false };
    this.#gpu = gpu;
    this.#accumulate = gpu.pass({
      fragment: accumulateFragment,
      blending: CustomBlending,
      blendSrc: ConstantAlphaFactor,
      blendDst: OneMinusConstantAlphaFactor,
    });
    this.#plain = gpu.pass(toneMap);
    this.#antialiasing = gpu.pass({ ...toneMap, defines: { ANTIALIAS: '' } });
    this.#sharpening = gpu.pass({ ...toneMap, defines: { SHARPEN: '' } });
    this.#guide = gpu.pass({ fragment: guideFragment, depthTest: false, ...OVER });
  }

  passesFor(sample: number, guided: boolean): Pass[] {
    const own = sample === 0 ? [this.#plain, this.#antialiasing] : [this.#accumulate, this.#sharpening];
    return guided ? [...own, this.#guide] : own;
  }

  /** Blends the film's light into its mean, as the last of `samples`. */
  accumulate(film: Film, samples: number): void {
    if (samples === 1) this.#gpu.clear(film.mean);
    this.#accumulate.mesh.material.blendAlpha = 1 / samples;
    this.#accumulate.uniforms.set({ uLight: film.light.texture });
    this.#gpu.draw(film.mean, this.#accumulate);
  }

  toneMap({ recipe, quality, guide }: PreparedShot, film: Film, target: WebGLRenderTarget): void {
    const single = film.samples === 1;
    // A frame in motion is stretched over the canvas, which blurs it enough.
    const pass = quality === 'motion' ? this.#plain : single ? this.#antialiasing : this.#sharpening;
    pass.uniforms.set({
      uLight: (single ? film.light : film.mean).texture,
      uExposure: 2 ** recipe.exposure / film.gain,
    });
    this.#gpu.draw(target, pass, ...(guide ? [this.#guide] : []));
  }
}
