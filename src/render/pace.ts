/** The shares of the full resolution that a frame in motion may have. */
const SCALES = [1, 0.7, 0.5, 0.35, 0.25];
const SLOW_FRAME_MS = 45;
/** Some browsers report a frame done only at the next refresh, so this must be longer than one. */
const QUICK_FRAME_MS = 22;

/** A GPU refines pictures unasked if a frame takes less than this, in all or for each million pixels. */
const REFINING_MS = { frame: 20, megapixel: 90 };
/** Any GPU draws a frame of fewer pixels than this quickly. */
const LEAST_JUDGED_PIXELS = 100_000;
/** Some frames also bake the light, so the best of this many speaks for the GPU. */
const FRAMES_JUDGED = 4;

/** Picks the resolution for frames in motion from how long the last ones took. */
export class Pace {
  #level = 0;
  #wasQuick = false;
  #couldRefine: boolean[] = [];

  /** Frames come at full resolution, and soon enough to animate with. */
  get isQuick(): boolean {
    return this.#level === 0 && this.#wasQuick;
  }

  /** The GPU can add samples to a picture at rest without holding up the next move. */
  get refines(): boolean {
    return this.#couldRefine.includes(true);
  }

  /** Notes any frame of a picture that could be refined. */
  judge(milliseconds: number, pixels: number): void {
    const quick =
      milliseconds <
      Math.max(pixels >= LEAST_JUDGED_PIXELS ? REFINING_MS.frame : 0, (REFINING_MS.megapixel * pixels) / 1e6);
    this.#couldRefine = [...this.#couldRefine, quick].slice(-FRAMES_JUDGED);
  }

  get scale(): number {
    return SCALES[this.#level];
  }

  record(milliseconds: number): void {
    this.#wasQuick = milliseconds <= SLOW_FRAME_MS;
    // Each level halves the pixels. One stall, such as a shader being compiled, must not drop more than two.
    if (milliseconds > SLOW_FRAME_MS) this.#level += milliseconds > 3 * SLOW_FRAME_MS ? 2 : 1;
    else if (milliseconds < QUICK_FRAME_MS) this.#level--;
    this.#level = Math.min(SCALES.length - 1, Math.max(0, this.#level));
  }
}
