import { MathUtils } from 'three';
import type { Stage } from './stage.ts';

const GLIDE_MS = 150;
/** Samples along each side. Only the broad shape glides; finer detail is there at once. */
export const GLIDE_SIDE = 129;

/** The way from the land that was on screen to new land. */
export class Glide {
  /** What to add to the new heights to get the old surface, north row first. */
  readonly offsets = new Float32Array(GLIDE_SIDE * GLIDE_SIDE);
  #started: number | undefined;

  /** `unfinished` is the glide towards `from`, so that a steady drag never jumps. */
  constructor(from: Stage, to: Stage, unfinished: Glide | undefined) {
    const left = unfinished ? unfinished.#left * from.rise : 0;
    for (let i = 0; i < this.offsets.length; i++) {
      const x = ((i % GLIDE_SIDE) / (GLIDE_SIDE - 1) - 0.5) * to.sizeX;
      const z = (Math.floor(i / GLIDE_SIDE) / (GLIDE_SIDE - 1) - 0.5) * to.sizeZ;
      this.offsets[i] = (from.surfaceY(x, z) + left * (unfinished?.offsets[i] ?? 0) - to.surfaceY(x, z)) / to.rise;
    }
  }

  get #left(): number {
    return this.#started === undefined ? 1 : 1 - MathUtils.smoothstep(performance.now() - this.#started, 0, GLIDE_MS);
  }

  /** The share of the offsets that the next frame keeps. The clock starts with the first. */
  nextShare(): number {
    this.#started ??= performance.now();
    return this.#left;
  }
}
