import { type WebGLRenderer, WebGLRenderTarget } from 'three';
import type { Recipe } from '../recipe/recipe.ts';
import type { Scenery } from '../scenery/scenery.ts';
import type { Frame } from './frame.ts';
import { gpuDone } from './gpu-done.ts';
import type { Painter } from './painter.ts';

export interface PictureOptions {
  readonly frame: Frame;
  readonly transparent: boolean;
}

export interface CaptureControl {
  readonly signal?: AbortSignal;
  progress?(share: number): void;
}

/** Small enough for any GPU, and to finish before a driver's watchdog steps in. */
const TILE_SIDE = 2048;

/** Draws a picture of any size, tile by tile. Gives RGBA rows from the top, with the colours multiplied by alpha. */
export async function capture(
  renderer: WebGLRenderer,
  painter: Painter,
  subject: { scenery: Scenery; recipe: Recipe },
  { frame, transparent }: PictureOptions,
  { signal, progress }: CaptureControl,
): Promise<Uint8Array> {
  const { width, height } = frame;
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const side = Math.min(TILE_SIDE, renderer.capabilities.maxTextureSize, gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
  // Shaders work on 2 × 2 blocks of pixels, so even tiles keep the blocks, and with them the picture, the same.
  const even = (length: number): number => length + (length % 2);
  const [tileWidth, tileHeight] = [even(Math.min(side, width)), even(Math.min(side, height))];
  const pixels = new Uint8Array(4 * width * height);
  const tilePixels = new Uint8Array(4 * tileWidth * tileHeight);
  const target = new WebGLRenderTarget(tileWidth, tileHeight, { samples: 4 });
  const shot = {
    ...subject,
    transparent,
    frame,
    // A mesh cell is then a sample, or no larger than a pixel.
    cellsInView: Math.max(Math.min(width, height), 1024),
    pace: 'rest' as const,
  };
  try {
    for (let y = 0; y < height; y += tileHeight) {
      const rows = Math.min(tileHeight, height - y);
      for (let x = 0; x < width; x += tileWidth) {
        painter.draw({ ...shot, tile: { x, y, width: tileWidth, height: tileHeight } }, target);
        await gpuDone(gl);
        signal?.throwIfAborted();
        if (!painter.disposed) renderer.readRenderTargetPixels(target, 0, 0, tileWidth, tileHeight, tilePixels);
        if (painter.disposed || gl.isContextLost())
          throw new Error('The graphics card was reset while drawing. Try again.');
        const columns = Math.min(tileWidth, width - x);
        for (let row = 0; row < rows; row++) {
          const from = 4 * (tileHeight - 1 - row) * tileWidth;
          pixels.set(tilePixels.subarray(from, from + 4 * columns), 4 * ((y + row) * width + x));
        }
        progress?.((y * width + (x + columns) * rows) / (width * height));
      }
    }
    return pixels;
  } finally {
    target.dispose();
  }
}
