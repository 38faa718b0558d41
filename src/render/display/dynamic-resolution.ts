/** The shares of the full resolution that a frame in motion may have. */
const SCALES = [1, 0.7, 0.5, 0.35, 0.25];
const SLOW_FRAME_MS = 45;
/** Some browsers report a frame done only at the next refresh, so this must be longer than one. */
const QUICK_FRAME_MS = 22;

/** Dynamic resolution scaling: picks the resolution for frames in motion from how long the last ones took. */
export class DynamicResolution {
  #level = 0;
  #wasQuick = false;

  /** Frames come at full resolution, and soon enough to animate with. */
  get isQuick(): boolean {
    return this.#level === 0 && this.#wasQuick;
  }

  get scale(): number {
    return SCALES[this.#level];
  }

  /** A frame that was drawn at another scale counts by its pixels. */
  recordFrame(taken: number, scale: number): void {
    const milliseconds = taken * (this.scale / scale) ** 2;
    this.#wasQuick = milliseconds <= SLOW_FRAME_MS;
    // Each level halves the pixels. One stall, such as a shader being compiled, must not drop more than two.
    if (milliseconds > SLOW_FRAME_MS) this.#level += milliseconds > 3 * SLOW_FRAME_MS ? 2 : 1;
    else if (milliseconds < QUICK_FRAME_MS) this.#level--;
    this.#level = Math.min(SCALES.length - 1, Math.max(0, this.#level));
  }
}
