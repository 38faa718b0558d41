import { type Frame, fitWithin, frameAround, type Rectangle } from '../render/frame.ts';
import { byId, placeBox } from './dom.ts';

/** As in the style sheets: up to this width the panel is a sheet at the bottom. */
export const NARROW = '(max-width: 760px)';

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Opens and folds the panel, and finds the room that the controls and messages leave for the landscape. */
export class Layout {
  readonly #onFrame: (frame: Frame) => void;
  #pictureAspect: number | undefined;
  #last = '';

  constructor(onFrame: (frame: Frame) => void) {
    this.#onFrame = onFrame;
    const toggle = byId('toggle-panel');
    const setOpen = (open: boolean): void => {
      document.body.classList.toggle('panel-open', open);
      toggle.ariaExpanded = String(open);
      this.#measure();
    };
    toggle.addEventListener('click', () => setOpen(toggle.ariaExpanded !== 'true'));
    addEventListener('resize', () => this.#measure());
    const observer = new ResizeObserver(() => this.#measure());
    for (const id of ['free', 'messages']) observer.observe(byId(id));
    setOpen(!matchMedia(NARROW).matches);
  }

  /** The screen's frame, in CSS pixels. */
  get frame(): Frame {
    const { width, height } = byId('view').getBoundingClientRect();
    const room = this.#room();
    return this.#pictureAspect
      ? frameAround(width, height, fitWithin(room, this.#pictureAspect))
      : { width, height, free: room, lineScale: 1 };
  }

  /** Outlines a picture of this width over height, and shows in it just what that picture will. */
  outline(aspect: number | undefined): void {
    this.#pictureAspect = aspect;
    byId('picture-frame').hidden = !aspect;
    this.#measure();
  }

  /** With the panel folded away, messages lie above or below the subject, which gives way only if they reach it. */
  #room(): Rectangle {
    const [free, messages] = ['free', 'messages'].map((id) => byId(id).getBoundingClientRect());
    const width = Math.max(1, free.width);
    const covered = overlap(messages, fitWithin(free, this.#pictureAspect ?? Math.max(1, width / free.height)));
    const above = messages.top < free.top;
    const top = covered && above ? messages.bottom : free.top;
    const bottom = covered && !above ? messages.top : free.bottom;
    return { x: free.x, y: top, width, height: Math.max(1, bottom - top) };
  }

  #measure(): void {
    const { frame } = this;
    const key = JSON.stringify([frame, devicePixelRatio]);
    placeBox(byId('picture-frame'), frame.free);
    if (key !== this.#last && frame.width > 0 && frame.height > 0) this.#onFrame(frame);
    this.#last = key;
  }
}
