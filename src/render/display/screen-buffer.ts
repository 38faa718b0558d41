import { Camera, Mesh, PlaneGeometry, Vector4, type WebGLRenderer, WebGLRenderTarget } from 'three';
import { IMAGE_PROGRAM, materialFor } from '../gpu/program.ts';

/**
 * Frames are drawn here and then stretched over the canvas. Resizing the canvas itself would stall the page each time a
 * slow GPU changes its resolution.
 */
export class ScreenBuffer {
  readonly #uniforms = { uImage: { value: null as unknown }, uRectangle: { value: new Vector4(-1, -1, 2, 2) } };
  readonly #quad = new Mesh(new PlaneGeometry(2, 2), materialFor(IMAGE_PROGRAM, this.#uniforms));
  readonly #camera = new Camera();
  #target: WebGLRenderTarget | undefined;

  targetFor(width: number, height: number, samples: number): WebGLRenderTarget {
    if (this.#target?.width !== width || this.#target.height !== height || this.#target.samples !== samples) {
      this.#target?.dispose();
      this.#target = new WebGLRenderTarget(width, height, { samples, resolveDepthBuffer: false });
    }
    return this.#target;
  }

  present(renderer: WebGLRenderer): void {
    this.#uniforms.uImage.value = this.#target?.texture;
    this.#quad.frustumCulled = false;
    renderer.setRenderTarget(null);
    renderer.render(this.#quad, this.#camera);
  }

  /** Frees what is on the GPU. It is made again when it is next needed. */
  release(): void {
    for (const part of [this.#target, this.#quad.geometry, this.#quad.material]) part?.dispose();
    this.#target = undefined;
  }
}
