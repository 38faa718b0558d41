import { MathUtils } from 'three';
import type { Clock } from '../../time/clock.ts';
import type { WorldTransform } from '../camera/world-transform.ts';

const DURATION_MS = 150;
/** Samples along each side. Only the broad shape morphs; finer detail is there at once. */
export const HEIGHT_MORPH_SIDE = 129;

/** Morphs the heights that were on screen into new ones, so that an edit does not jump. */
export class HeightMorph {
  /** What to add to the new heights to get the old surface, north row first. */
  readonly offsets = new Float32Array(HEIGHT_MORPH_SIDE * HEIGHT_MORPH_SIDE);
  readonly #clock: Clock;
  #started: number | undefined;

  /** `unfinished` is the morph towards `from`, so that a steady drag never jumps. */
  constructor(from: WorldTransform, to: WorldTransform, unfinished: HeightMorph | undefined, clock: Clock) {
    this.#clock = clock;
    const left = unfinished ? unfinished.#left * from.heightScale : 0;
    for (let i = 0; i < this.offsets.length; i++) {
      const x = ((i % HEIGHT_MORPH_SIDE) / (HEIGHT_MORPH_SIDE - 1) - 0.5) * to.sizeX;
      const z = (Math.floor(i / HEIGHT_MORPH_SIDE) / (HEIGHT_MORPH_SIDE - 1) - 0.5) * to.sizeZ;
      this.offsets[i] =
        (from.surfaceY(x, z) + left * (unfinished?.offsets[i] ?? 0) - to.surfaceY(x, z)) / to.heightScale;
    }
  }

  get #left(): number {
    return this.#started === undefined
      ? 1
      : 1 - MathUtils.smoothstep(this.#clock.now() - this.#started, 0, DURATION_MS);
  }

  /** The share of the offsets that the next frame keeps. Its time starts with the first. */
  nextShare(): number {
    this.#started ??= this.#clock.now();
    return this.#left;
  }
}
