import { CanvasTexture, LinearFilter, type Texture, Vector4, type WebGLRenderTarget } from 'three';
import type { Rectangle } from '../camera/viewport.ts';
import type { Pass } from '../gpu/gpu.ts';
import { IMAGE_PROGRAM, OVER } from '../gpu/program.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { PreparedShot } from './shot.ts';

/** Lays a shot's lines and text over it, so that the screen, screenshots and clips all have them. */
export class OverlayPass {
  readonly #gpu: SharedGpu;
  readonly #pass: Pass<{ uImage: Texture; uRectangle: Vector4 }>;
  #drawn: { shot: PreparedShot; x: number; y: number } | undefined;

  constructor(gpu: SharedGpu) {
    this.#gpu = gpu;
    this.#pass = gpu.pass({ ...IMAGE_PROGRAM, ...OVER });
    this.#pass.uniforms.set({ uRectangle: new Vector4(-1, -1, 2, 2) });
  }

  draw(shot: PreparedShot, tile: Rectangle, target: WebGLRenderTarget): void {
    if (!shot.overlays?.length) return;
    // Every sample of a tile gets the same one.
    if (this.#drawn?.shot !== shot || this.#drawn.x !== tile.x || this.#drawn.y !== tile.y) {
      const canvas = Object.assign(document.createElement('canvas'), { width: tile.width, height: tile.height });
      const ctx = canvas.getContext('2d') as CanvasRenderingContext2D;
      ctx.translate(-tile.x, -tile.y);
      for (const overlay of shot.overlays) {
        ctx.save();
        overlay(ctx, shot);
        ctx.restore();
      }
      const settings = { premultiplyAlpha: true, generateMipmaps: false, minFilter: LinearFilter };
      this.#pass.uniforms.replace({ uImage: Object.assign(new CanvasTexture(canvas), settings) });
      this.#drawn = { shot, x: tile.x, y: tile.y };
    }
    this.#gpu.draw(target, this.#pass);
  }
}
