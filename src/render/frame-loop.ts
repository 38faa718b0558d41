/** How far the picture on screen has come. A sketch waits for shaders, and a rough one for all to be still. */
export type Progress = 'stale' | 'sketched' | 'rough' | 'finished';

/** A frame answers a change, or draws it in full once all is still, or adds a sample to that. */
export type Effort = 'motion' | 'rest' | 'refine';

export interface FrameWork {
  canDraw(): boolean;
  /** False while a full frame would only hold up what is coming. */
  mayRest(): boolean;
  wantsSample(): boolean;
  /** It sets the loop's `progress` before it first waits, so that a change in the meantime is not lost. */
  draw(effort: Effort): Promise<void>;
  /** A frame has ended, with this error if it failed. */
  drawn(error: unknown): void;
  changed(): void;
}

/** Milliseconds without a change before a full frame is drawn, and before refining starts. */
const REST_DELAY = 180;

/** Decides when to draw: only after a change or to refine, and never before the last frame is done. */
export class FrameLoop {
  progress: Progress = 'stale';
  readonly #work: FrameWork;
  #drawing: Effort | undefined;
  #restTimer: ReturnType<typeof setTimeout> | undefined;
  #interrupt: (() => void) | undefined;

  constructor(work: FrameWork) {
    this.#work = work;
  }

  get settled(): boolean {
    return this.progress === 'finished' && (!this.#drawing || this.#drawing === 'refine');
  }

  /** What is left to do for the picture on screen, if anything. */
  get nextEffort(): Effort | undefined {
    if (!this.#work.mayRest()) return undefined;
    if (this.progress === 'rough') return 'rest';
    return this.progress === 'finished' && this.#work.wantsSample() ? 'refine' : undefined;
  }

  invalidate(): void {
    this.progress = 'stale';
    this.#interrupt?.();
    this.#work.changed();
    this.#schedule('motion');
  }

  /** Looks again at what is left to do. */
  resume(): void {
    clearTimeout(this.#restTimer);
    const effort = this.nextEffort;
    if (effort) this.#restTimer = setTimeout(() => this.#schedule(effort), REST_DELAY);
    this.#work.changed();
  }

  /** Waits for something, but gives undefined at the next change, so that no input waits for it too. */
  untilChanged<Result>(waited: Promise<Result>): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      this.#interrupt = (): void => resolve(undefined);
      waited.then(resolve, reject);
    });
  }

  #schedule(wanted: Effort): void {
    clearTimeout(this.#restTimer);
    if (this.#drawing || !this.#work.canDraw()) return;
    this.#drawing = wanted;
    requestAnimationFrame(async () => {
      const effort = this.progress === 'stale' ? 'motion' : wanted;
      this.#drawing = effort;
      try {
        if (this.#work.canDraw()) await this.#work.draw(effort);
        this.#work.drawn(undefined);
      } catch (error) {
        this.progress = 'finished';
        this.#work.drawn(error);
      }
      this.#drawing = undefined;
      if (this.progress === 'stale') this.#schedule('motion');
      else if (effort === 'refine' && this.nextEffort === effort) this.#schedule(effort);
      else this.resume();
      this.#work.changed();
    });
  }
}
