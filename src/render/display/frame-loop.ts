import type { Clock } from '../../time/clock.ts';

/** What is on screen. A placeholder waits for shaders, and a reduced picture for the changes to stop. */
export type PictureState = 'stale' | 'placeholder' | 'reduced' | 'finished';

/** A frame answers a change, or draws it in full once the changes have stopped, or adds a sample to that. */
export type FrameKind = 'motion' | 'rest' | 'refine';

export interface FrameWork {
  canDraw(): boolean;
  /** False while a full frame would only hold up what is coming. */
  mayRest(): boolean;
  wantsSample(): boolean;
  /** It sets the loop's `picture` before it first waits, so that a change in the meantime is not lost. */
  draw(kind: FrameKind): Promise<void>;
  /** A frame has ended, with this error if it failed. */
  drawn(error: unknown): void;
  changed(): void;
}

/** Milliseconds without a change before a full frame is drawn, and before refining starts. */
const REST_DELAY = 180;

/** On-demand rendering: draws only after a change or to refine, and never before the last frame is done. */
export class FrameLoop {
  picture: PictureState = 'stale';
  readonly #work: FrameWork;
  readonly #clock: Clock;
  #drawing: FrameKind | undefined;
  #cancelRest: (() => void) | undefined;
  #interrupt: (() => void) | undefined;

  constructor(work: FrameWork, clock: Clock) {
    this.#work = work;
    this.#clock = clock;
  }

  get settled(): boolean {
    return this.picture === 'finished' && (!this.#drawing || this.#drawing === 'refine');
  }

  /** What is left to do for the picture on screen, if anything. */
  get nextFrame(): FrameKind | undefined {
    if (!this.#work.mayRest()) return undefined;
    if (this.picture === 'reduced') return 'rest';
    return this.picture === 'finished' && this.#work.wantsSample() ? 'refine' : undefined;
  }

  invalidate(): void {
    this.picture = 'stale';
    this.#interrupt?.();
    this.#work.changed();
    this.#schedule('motion');
  }

  /** Looks again at what is left to do. */
  resume(): void {
    this.#cancelRest?.();
    const kind = this.nextFrame;
    if (kind) this.#cancelRest = this.#clock.setTimer(() => this.#schedule(kind), REST_DELAY);
    this.#work.changed();
  }

  /** Waits for something, but gives undefined at the next change, so that no input waits for it too. */
  untilChanged<Result>(waited: Promise<Result>): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      this.#interrupt = (): void => resolve(undefined);
      waited.then(resolve, reject);
    });
  }

  #schedule(wanted: FrameKind): void {
    this.#cancelRest?.();
    if (this.#drawing || !this.#work.canDraw()) return;
    this.#drawing = wanted;
    this.#clock.requestFrame(async () => {
      const kind = this.picture === 'stale' ? 'motion' : wanted;
      this.#drawing = kind;
      try {
        if (this.#work.canDraw()) await this.#work.draw(kind);
        this.#work.drawn(undefined);
      } catch (error) {
        this.picture = 'finished';
        this.#work.drawn(error);
      }
      this.#drawing = undefined;
      if (this.picture === 'stale') this.#schedule('motion');
      else if (kind === 'refine' && this.nextFrame === kind) this.#schedule(kind);
      else this.resume();
      this.#work.changed();
    });
  }
}
