/** A GPU refines pictures unasked if a frame takes less than this, in all or for each million pixels. */
const LIMIT_MS = { frame: 20, megapixel: 90 };
/** Any GPU draws a frame of fewer pixels than this quickly. */
const MIN_PIXELS = 100_000;
/** Some frames also bake the light, so the best of this many counts. */
const FRAMES_KEPT = 4;

/** Decides whether the GPU is quick enough to add samples to a picture at rest without holding up the next move. */
export class AutoRefine {
  #wasQuick: boolean[] = [];

  get enabled(): boolean {
    return this.#wasQuick.includes(true);
  }

  /** Notes the first sample of a picture that could be refined. */
  recordFrame(milliseconds: number, pixels: number): void {
    const limit = Math.max(pixels >= MIN_PIXELS ? LIMIT_MS.frame : 0, (LIMIT_MS.megapixel * pixels) / 1e6);
    this.#wasQuick = [...this.#wasQuick, milliseconds < limit].slice(-FRAMES_KEPT);
  }
}
