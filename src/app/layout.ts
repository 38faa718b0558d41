import { fitWithin, type Rectangle, type Viewport, viewportAround } from '../render/camera/viewport.ts';
import { byId, placeBox } from './dom.ts';

/** As in the style sheets: up to this width the panel is a sheet at the bottom. */
export const NARROW = '(max-width: 760px)';

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Opens and folds the panel, and finds the room that the controls and messages leave for the landscape. */
export class Layout {
  readonly #onViewport: (viewport: Viewport) => void;
  #pictureAspect: number | undefined;
  #last = '';

  constructor(onViewport: (viewport: Viewport) => void) {
    this.#onViewport = onViewport;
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

  /** The screen's viewport, in CSS pixels. */
  get viewport(): Viewport {
    const { width, height } = byId('view').getBoundingClientRect();
    const room = this.#room();
    return this.#pictureAspect
      ? viewportAround(width, height, fitWithin(room, this.#pictureAspect))
      : { width, height, safeArea: room, lineScale: 1 };
  }

  /** Outlines a picture of this width over height, and shows in it just what that picture will. */
  outline(aspect: number | undefined): void {
    this.#pictureAspect = aspect;
    byId('picture-frame').hidden = !aspect;
    this.#measure();
  }

  /** With the panel folded away, messages lie above or below the subject, which gives way only if they reach it. */
  #room(): Rectangle {
    const [safeArea, messages] = ['free', 'messages'].map((id) => byId(id).getBoundingClientRect());
    const width = Math.max(1, safeArea.width);
    const covered = overlap(messages, fitWithin(safeArea, this.#pictureAspect ?? Math.max(1, width / safeArea.height)));
    const above = messages.top < safeArea.top;
    const top = covered && above ? messages.bottom : safeArea.top;
    const bottom = covered && !above ? messages.top : safeArea.bottom;
    return { x: safeArea.x, y: top, width, height: Math.max(1, bottom - top) };
  }

  #measure(): void {
    const { viewport } = this;
    const key = JSON.stringify([viewport, devicePixelRatio]);
    placeBox(byId('picture-frame'), viewport.safeArea);
    if (key !== this.#last && viewport.width > 0 && viewport.height > 0) this.#onViewport(viewport);
    this.#last = key;
  }
}
