/** The page stays in one of these until the user chooses another. */
export const LASTING_MODES = ['view', 'draw', 'lesson'] as const;
/** These do one job, and then go back to the lasting mode that they interrupted. */
export const TEMPORARY_MODES = ['crop', 'pick', 'frame'] as const;

export type LastingMode = (typeof LASTING_MODES)[number];
export type ModeName = LastingMode | (typeof TEMPORARY_MODES)[number];

export interface Mode {
  /** The signal aborts on leaving, which removes the listeners that were added with it. */
  enter(signal: AbortSignal): void;
  leave?(): void;
  /** Hears a key before the camera and the commands do, and gives true if it used it. */
  pressKey?(event: KeyboardEvent): boolean;
  /** It is in the middle of a drag, which no command may break into. */
  readonly busy?: boolean;
}

/** The page is in exactly one mode, which decides what the pointer and the keys do on the land. */
export class Modes {
  readonly #modes = new Map<ModeName, Mode>();
  readonly #listeners: (() => void)[] = [];
  #current: ModeName = 'view';
  #lasting: LastingMode = 'view';
  #stay = new AbortController();

  get current(): ModeName {
    return this.#current;
  }

  /** The current mode, or the one that a temporary mode will go back to. */
  get lasting(): LastingMode {
    return this.#lasting;
  }

  get isTemporary(): boolean {
    return this.#current !== this.#lasting;
  }

  /** Undefined in view mode, which adds nothing to the camera's controls, and while a mode's code is loading. */
  get active(): Mode | undefined {
    return this.#modes.get(this.#current);
  }

  /** A mode whose code loads on demand may be current already. */
  define(name: ModeName, mode: Mode): void {
    this.#modes.set(name, mode);
    if (name === this.#current) mode.enter(this.#stay.signal);
  }

  subscribe(listener: () => void): void {
    this.#listeners.push(listener);
  }

  enter(name: ModeName): void {
    this.#switchTo(name, LASTING_MODES.find((lasting) => lasting === name) ?? this.#lasting);
  }

  leave(): void {
    this.enter(this.isTemporary ? this.#lasting : 'view');
  }

  toggle(name: ModeName): void {
    if (this.#current === name) this.leave();
    else this.enter(name);
  }

  /** As `enter`, but a temporary mode may finish its job first. */
  setLasting(name: LastingMode): void {
    this.#switchTo(this.isTemporary ? this.#current : name, name);
  }

  #switchTo(current: ModeName, lasting: LastingMode): void {
    if (current === this.#current && lasting === this.#lasting) return;
    const [left, changes] = [this.active, current !== this.#current];
    [this.#current, this.#lasting] = [current, lasting];
    if (changes) {
      this.#stay.abort();
      this.#stay = new AbortController();
      left?.leave?.();
      this.active?.enter(this.#stay.signal);
    }
    for (const listener of this.#listeners) listener();
  }
}
