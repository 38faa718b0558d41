import type { PictureSettings } from '../recipe/page-state.ts';
import { fitWithin, type Rectangle, type Viewport, viewportAround } from '../render/camera/viewport.ts';
import type { Store } from '../viewer/store.ts';
import { byId, placeBox } from './dom.ts';

/** As in the style sheets: here the panel is a sheet at the bottom. A phone that is held sideways has it at the side. */
const NARROW = '(max-width: 559px), (max-width: 760px) and (min-height: 481px)';

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Opens and folds the panel, and finds the room that the controls and messages leave for the landscape. */
export class Layout {
  readonly #store: Store;
  readonly #listeners: ((viewport: Viewport) => void)[];
  #panelOpen = false;
  #clipSize: PictureSettings['size'];
  #last = '';

  constructor(store: Store, onViewport: (viewport: Viewport) => void) {
    this.#store = store;
    this.#listeners = [onViewport];
    addEventListener('resize', () => this.#measure());
    const observer = new ResizeObserver(() => this.#measure());
    for (const id of ['free', 'messages']) observer.observe(byId(id));
    let { picture } = store.scene;
    store.subscribe(() => {
      if (picture !== store.scene.picture) this.#measure();
      picture = store.scene.picture;
    });
    this.#setPanelOpen(!this.isNarrow);
  }

  get isNarrow(): boolean {
    return matchMedia(NARROW).matches;
  }

  /** The screen's viewport, in CSS pixels. */
  get viewport(): Viewport {
    const { width, height } = byId('view').getBoundingClientRect();
    const room = this.#room();
    return this.#pictureAspect
      ? viewportAround(width, height, fitWithin(room, this.#pictureAspect))
      : { width, height, safeArea: room, lineScale: 1 };
  }

  /** The listener hears of each new viewport. */
  subscribe(listener: (viewport: Viewport) => void): void {
    this.#listeners.push(listener);
  }

  togglePanel(): void {
    this.#setPanelOpen(!this.#panelOpen);
  }

  /** A phone has no room for both the panel and the card of Draw mode or of the lesson. */
  makeRoomForCard(): void {
    if (this.isNarrow) this.#setPanelOpen(false);
  }

  /** Outlines a clip that is being set up, in place of the picture. */
  outlineClip(size: PictureSettings['size']): void {
    this.#clipSize = size;
    this.#measure();
  }

  #setPanelOpen(open: boolean): void {
    this.#panelOpen = open;
    document.body.classList.toggle('panel-open', open);
    byId('toggle-panel').ariaExpanded = String(open);
    this.#measure();
  }

  get #outlinedSize(): PictureSettings['size'] {
    return this.#clipSize ?? this.#store.scene.picture.size;
  }

  /** A picture with a size of its own is outlined, and the screen shows within the outline just what that picture will. */
  get #pictureAspect(): number | undefined {
    const size = this.#outlinedSize;
    return size && size[0] / size[1];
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
    const size = this.#outlinedSize;
    byId('picture-frame').hidden = !size;
    byId('picture-size').textContent = size?.join(' × ') ?? '';
    placeBox(byId('picture-frame'), viewport.safeArea);
    if (key !== this.#last && viewport.width > 0 && viewport.height > 0)
      for (const listener of this.#listeners) listener(viewport);
    this.#last = key;
  }
}
