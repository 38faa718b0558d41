import { WebGLRenderTarget } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import { isPictureSize, PICTURE_LIMITS } from '../../recipe/sizes.ts';
import type { Rectangle, Viewport } from '../camera/viewport.ts';
import { waitForFence } from '../gpu/fence.ts';
import type { PreparedShot, Shot } from '../passes/shot.ts';
import { TREE_BUDGET } from '../scatter/instance-selection.ts';
import type { Painter } from './painter.ts';

export type Subject = Pick<Shot, 'scenery' | 'recipe' | 'overlays' | 'near'>;

export interface PictureOptions {
  readonly viewport: Viewport;
  readonly transparent: boolean;
  /** Add samples until the picture has converged, however long that takes. */
  readonly best: boolean;
  /** Take no more than this many, as the frames of a clip must all be alike. */
  readonly maxSamples?: number;
}

export interface CaptureControl {
  readonly signal?: AbortSignal;
  progress?(share: number): void;
}

/** Small enough for any GPU, and to finish before a driver's watchdog steps in. */
const TILE_SIDE = 2048;
/** Smoothing an edge looks at neighbouring pixels, so tiles overlap by this many. Shaders work on 2 × 2 blocks, so it is even. */
const TILE_MARGIN = 2;
/** A picture gets as many samples as fit in this many milliseconds, and at least one. */
const TIME_BUDGET = 3000;

export function checkPictureSize({ width, height }: Viewport): void {
  if (!isPictureSize(width, height))
    throw new RangeError(`A picture cannot be ${width} × ${height}: it needs ${PICTURE_LIMITS}.`);
}

/** A mesh cell is then a sample, or about a pixel. Style `natural` draws its mesh for every sample, so it keeps closer to that. */
function cellsFor({ width, height }: Viewport, { style }: Recipe): number {
  const side = Math.min(width, height);
  return style === 'natural' ? Math.max(side / 2, 128) : Math.max(side, 1024);
}

/** Equal tiles that cover a viewport with their margins, the one nearest to its middle first. */
function tilesOver({ width, height }: Viewport, longest: number): Rectangle[] {
  const [across, down] = [width, height].map((side) => {
    const count = Math.ceil(side / (longest - 2 * TILE_MARGIN));
    const inner = 2 * Math.ceil(side / count / 2);
    return Array.from({ length: count }, (_, n) => [n * inner - TILE_MARGIN, inner + 2 * TILE_MARGIN]);
  });
  const offCentre = (tile: Rectangle): number =>
    Math.hypot(2 * tile.x + tile.width - width, 2 * tile.y + tile.height - height);
  return down
    .flatMap(([y, rows]) => across.map(([x, columns]) => ({ x, y, width: columns, height: rows })))
    .sort((a, b) => offCentre(a) - offCentre(b));
}

/** Copies a tile's rows, which run from the bottom, into the picture, without its margin. */
function paste(tilePixels: Uint8Array, tile: Rectangle, pixels: Uint8Array, { width, height }: Viewport): void {
  const columns = Math.min(tile.width - 2 * TILE_MARGIN, width - tile.x - TILE_MARGIN);
  for (let row = TILE_MARGIN; row < Math.min(tile.height - TILE_MARGIN, height - tile.y); row++) {
    const from = 4 * ((tile.height - 1 - row) * tile.width + TILE_MARGIN);
    pixels.set(tilePixels.subarray(from, from + 4 * columns), 4 * ((tile.y + row) * width + tile.x + TILE_MARGIN));
  }
}

/** Tiled rendering of a picture of any size. Gives RGBA rows from the top, with the colours multiplied by alpha. */
export async function capture(
  painter: Painter,
  subject: Subject,
  { viewport, transparent, best, maxSamples = Infinity }: PictureOptions,
  { signal, progress }: CaptureControl,
): Promise<Uint8Array> {
  const { renderer, clock } = painter.gpu;
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const request = {
    ...subject,
    transparent,
    viewport,
    cellsInView: cellsFor(viewport, subject.recipe),
    quality: 'rest',
    treeBudget: TREE_BUDGET.picture,
  } as const;
  const shot = (await painter.prepare(request, () => !signal?.aborted)) as PreparedShot;
  signal?.throwIfAborted();
  const tiles = tilesOver(
    viewport,
    Math.min(TILE_SIDE, renderer.capabilities.maxTextureSize, gl.getParameter(gl.MAX_RENDERBUFFER_SIZE)),
  );
  const { width, height } = tiles[0];
  const pixels = new Uint8Array(4 * viewport.width * viewport.height);
  const tilePixels = new Uint8Array(4 * width * height);
  const target = new WebGLRenderTarget(
    width,
    height,
    shot.recipe.style === 'natural' ? { depthBuffer: false } : { samples: 4 },
  );
  const checkAlive = (): void => {
    signal?.throwIfAborted();
    if (painter.gpu.disposed || gl.isContextLost())
      throw new Error('The graphics card was reset while drawing. Try again.');
  };
  let samples = Math.min(maxSamples, painter.maxSamples(shot));
  try {
    for (const [n, tile] of tiles.entries()) {
      let spent = 0;
      for (let sample = 0; sample < samples; sample++) {
        // Linking a shader can take seconds, which are not charged to the picture.
        await painter.warmUp(shot, sample);
        const before = clock.now();
        painter.draw(shot, tile, target, sample);
        await waitForFence(gl, clock);
        checkAlive();
        // The first tile uses its share of the time, and the others take as many samples, or they would not match.
        const taken = clock.now() - before;
        spent += taken;
        if (n === 0 && !best && spent + taken > TIME_BUDGET / tiles.length) samples = sample + 1;
        const timeSpent = n === 0 && !best ? (spent * tiles.length) / TIME_BUDGET : 0;
        progress?.((n + Math.min(1, Math.max(timeSpent, (sample + 1) / samples))) / tiles.length);
      }
      renderer.readRenderTargetPixels(target, 0, 0, width, height, tilePixels);
      checkAlive();
      paste(tilePixels, tile, pixels, viewport);
    }
    return pixels;
  } finally {
    target.dispose();
  }
}
