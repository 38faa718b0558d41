import {
  ConstantAlphaFactor,
  CustomBlending,
  OneMinusConstantAlphaFactor,
  type Texture,
  type WebGLRenderTarget,
} from 'three';
import accumulateFragment from '../../../shaders/post/accumulate.frag.glsl';
import guideFragment from '../../../shaders/post/guide.frag.glsl';
import toneMappingFragment from '../../../shaders/post/tone-mapping.frag.glsl';
import type { Film } from '../film.ts';
import type { Gpu, Pass } from '../gpu/gpu.ts';
import { OVER } from '../gpu/program.ts';
import type { PreparedShot } from '../shot.ts';

interface DevelopUniforms {
  uLight: Texture;
  uExposure: number;
}

/** Adds samples up, and turns their light into a picture. */
export class DevelopPasses {
  readonly #gpu: Gpu;
  readonly #add: Pass<{ uLight: Texture }>;
  readonly #plain: Pass<DevelopUniforms>;
  readonly #smoothing: Pass<DevelopUniforms>;
  readonly #sharpening: Pass<DevelopUniforms>;
  readonly #guide: Pass;

  constructor(gpu: Gpu) {
    const develop = { fragment: toneMappingFragment, depthTest: false };
    this.#gpu = gpu;
    this.#add = gpu.pass({
      fragment: accumulateFragment,
      blending: CustomBlending,
      blendSrc: ConstantAlphaFactor,
      blendDst: OneMinusConstantAlphaFactor,
    });
    this.#plain = gpu.pass(develop);
    this.#smoothing = gpu.pass({ ...develop, defines: { ANTIALIAS: '' } });
    this.#sharpening = gpu.pass({ ...develop, defines: { SHARPEN: '' } });
    this.#guide = gpu.pass({ fragment: guideFragment, depthTest: false, ...OVER });
  }

  passesFor(sample: number): Pass[] {
    return sample === 0 ? [this.#plain, this.#smoothing, this.#guide] : [this.#add, this.#sharpening];
  }

  /** Blends the film's light into its mean, as the last of `samples`. */
  add(film: Film, samples: number): void {
    if (samples === 1) this.#gpu.clear(film.mean);
    this.#add.mesh.material.blendAlpha = 1 / samples;
    this.#add.uniforms.set({ uLight: film.light.texture });
    this.#gpu.draw(film.mean, this.#add);
  }

  develop({ recipe, pace, guide }: PreparedShot, film: Film, target: WebGLRenderTarget): void {
    const single = film.samples === 1;
    // A frame in motion is stretched over the canvas, which blurs it enough.
    const pass = pace === 'motion' ? this.#plain : single ? this.#smoothing : this.#sharpening;
    pass.uniforms.set({
      uLight: (single ? film.light : film.mean).texture,
      uExposure: 2 ** recipe.exposure / film.gain,
    });
    this.#gpu.draw(target, pass, ...(guide ? [this.#guide] : []));
  }
}
