import {
  HalfFloatType,
  NearestFilter,
  RGBAIntegerFormat,
  SRGBColorSpace,
  UnsignedIntType,
  WebGLRenderTarget,
} from 'three';
import type { SharedGpu } from './shared-uniforms.ts';

/** Bytes end at 1, so where they stand in for floats they hold this share of the light. */
const BYTE_GAIN = 0.35;
/** The samples that a picture converges in. A mean kept in bytes stops changing sooner. */
const MAX_SAMPLES = { floats: 64, bytes: 8 };

/** The render targets of one tile of a `natural` picture: its G-buffer, and its accumulated light. */
export class Film {
  /** As shaders/g-buffer/write.glsl packs it. */
  readonly gBuffer: WebGLRenderTarget;
  /** One sample's light, and the mean of all so far. */
  readonly light: WebGLRenderTarget;
  readonly mean: WebGLRenderTarget;
  /** One sample's cloud and fog, before they are denoised. It takes no memory until it is drawn to. */
  readonly weather: WebGLRenderTarget;
  /** The light is multiplied by this. */
  readonly gain: number;
  /** How many have been drawn. */
  samples = 0;

  constructor({ drawsFloats }: SharedGpu, width: number, height: number) {
    const exact = {
      format: RGBAIntegerFormat,
      type: UnsignedIntType,
      minFilter: NearestFilter,
      magFilter: NearestFilter,
    };
    const linear = { depthBuffer: false, ...(drawsFloats ? { type: HalfFloatType } : { colorSpace: SRGBColorSpace }) };
    this.gBuffer = new WebGLRenderTarget(width, height, exact);
    this.light = new WebGLRenderTarget(width, height, linear);
    this.mean = new WebGLRenderTarget(width, height, linear);
    this.weather = new WebGLRenderTarget(width, height, linear);
    this.gain = drawsFloats ? 1 : BYTE_GAIN;
  }

  static maxSamples({ drawsFloats }: SharedGpu): number {
    return MAX_SAMPLES[drawsFloats ? 'floats' : 'bytes'];
  }

  dispose(): void {
    for (const target of [this.gBuffer, this.light, this.mean, this.weather]) target.dispose();
  }
}
