import { type Recipe, type RecipeOptions, resolveRecipe } from '../recipe/recipe.ts';
import { MAX_VIEWER_SIZE } from '../recipe/sizes.ts';
import { middleOf, scaleViewport, wholeViewport } from '../render/camera/viewport.ts';
import { checkPictureSize } from '../render/painter/capture.ts';
import { Landscape } from './landscape.ts';
import { ARROWS, TURN_DEGREES, turn, ZOOMS, zoomAt } from './moves.ts';
import { listenToPointers } from './pointer.ts';
import { Rig } from './rig.ts';
import { Store } from './store.ts';

export interface ScreenshotOptions {
  /** In pixels. One side alone keeps the element's proportion, and neither gives its size. */
  readonly width?: number;
  readonly height?: number;
  readonly transparent?: boolean;
  /** Gather all the light, however long that takes. Otherwise the picture gets what three seconds allow. */
  readonly best?: boolean;
}

export interface LandscapeViewer {
  /** Every parameter as it now stands, with the camera that the user has moved. */
  readonly recipe: Recipe;
  /** Resolves once the latest parameters are drawn, or the viewer is disposed of. Rejects if they cannot be. */
  readonly ready: Promise<void>;
  /**
   * Changes these parameters and keeps the others, unless a `preset` starts afresh. Gives `ready`.
   * @throws RangeError naming each parameter that is unknown or out of range, and then changes nothing.
   */
  set(parameters: RecipeOptions): Promise<void>;
  /** A PNG that carries its recipe. */
  screenshot(options?: ScreenshotOptions): Promise<Blob>;
  /** Removes the canvas, and frees its context and the workers. */
  dispose(): void;
}

/** In an element with no height of its own, the canvas takes this shape. Swiping up and down still scrolls the page. */
const CANVAS_STYLE = 'display:block;width:100%;height:100%;aspect-ratio:3/2;touch-action:pan-y;cursor:grab';

function viewable(parameters: RecipeOptions): Recipe {
  const recipe = resolveRecipe(parameters);
  if (recipe.size > MAX_VIEWER_SIZE)
    throw new RangeError(`size cannot be “${recipe.size}” in the viewer, which ends at ${MAX_VIEWER_SIZE}.`);
  return recipe;
}

function listenToKeys(canvas: HTMLCanvasElement, rig: Rig): void {
  canvas.addEventListener('keydown', (event) => {
    const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || zoom)) return;
    event.preventDefault();
    rig.jump((context) =>
      arrow
        ? turn(context.recipe, arrow[0] * TURN_DEGREES, arrow[1] * TURN_DEGREES)
        : zoomAt(context, zoom, ...middleOf(context.view.viewport.safeArea)),
    );
  });
}

/**
 * Fills an element with Massif's own renderer. Dragging turns the land, and Ctrl with the wheel, or a pinch, zooms.
 * The canvas has `data-state` and `data-refining`, as the body of Massif's page does.
 * @throws RangeError naming each parameter that is unknown or out of range, and an Error if the browser has no WebGL2.
 * @example
 * const viewer = createViewer(document.querySelector('#map'), { preset: 'island', size: 513 });
 * await viewer.set({ seed: 7, sunElevation: 10 });
 * const png = await viewer.screenshot({ width: 1920, height: 1080 });
 * viewer.dispose();
 */
export function createViewer(element: HTMLElement, parameters: RecipeOptions = {}): LandscapeViewer {
  if (typeof element?.append !== 'function') throw new TypeError(`Expected the element to fill, not ${element}.`);
  const store = new Store(viewable(parameters));
  const canvas = Object.assign(document.createElement('canvas'), { tabIndex: 0, role: 'img' });
  canvas.ariaLabel = 'A landscape. Arrow keys turn it; plus and minus zoom.';
  canvas.style.cssText = CANVAS_STYLE;
  let fault = '';
  const landscape = new Landscape(store, canvas, {
    fault(work, reason) {
      if (reason) fault = `The landscape could not be ${work}. ${reason}`;
    },
  });
  const { display } = landscape;
  if (!display) {
    landscape.dispose();
    throw new Error('Massif needs WebGL2, which this browser has not got or has switched off.');
  }
  const rig = new Rig(store, display);
  listenToPointers(canvas, rig, true);
  listenToKeys(canvas, rig);
  element.append(canvas);

  const viewport = (): ReturnType<typeof wholeViewport> =>
    wholeViewport(canvas.clientWidth || 600, canvas.clientHeight || 400);
  const sizes = new ResizeObserver(() => display.setViewport(viewport()));
  sizes.observe(canvas);
  display.setViewport(viewport());

  const waiting: (() => void)[] = [];
  let disposed = false;
  function report(): void {
    landscape.writeStateTo(canvas);
    if (landscape.state !== 'working') for (const resume of waiting.splice(0)) resume();
  }
  landscape.subscribe(report);
  report();

  async function drawn(): Promise<void> {
    if (!disposed && landscape.state === 'working') await new Promise<void>((resume) => waiting.push(resume));
    if (!disposed && landscape.state === 'error') throw new Error(fault);
  }
  function checkAlive(): void {
    if (disposed) throw new Error('This viewer has been disposed of.');
  }

  return {
    get recipe(): Recipe {
      return store.recipe;
    },
    get ready(): Promise<void> {
      return drawn();
    },
    set(changes) {
      checkAlive();
      const given = Object.entries(changes).filter(([, value]) => value !== undefined);
      store.open(viewable(changes.preset ? changes : { ...store.recipe, ...Object.fromEntries(given) }));
      return drawn();
    },
    async screenshot({ width, height, transparent = false, best = false } = {}) {
      checkAlive();
      const screen = viewport();
      const own = scaleViewport(
        screen,
        width ? width / screen.width : height ? height / screen.height : devicePixelRatio,
      );
      const picture = wholeViewport(width ?? own.width, height ?? own.height);
      checkPictureSize(picture);
      const subject = await landscape.snapshot().subject();
      const { recipe } = subject;
      const pixels = await display.capture(subject, { viewport: picture, transparent, best }, {});
      const { encodePicture } = await import('../formats/png/picture.ts');
      const png = encodePicture({ width: picture.width, height: picture.height, pixels, transparent, recipe });
      return new Blob([png as Uint8Array<ArrayBuffer>], { type: 'image/png' });
    },
    dispose() {
      if (disposed) return;
      disposed = true;
      rig.stop();
      sizes.disconnect();
      canvas.remove();
      landscape.dispose();
    },
  };
}
