import { describeWrongValue, quote, type Recipe, type RecipeOptions } from '../recipe/recipe.ts';
import { middleOf, scaleViewport, wholeViewport } from '../render/camera/viewport.ts';
import { checkPictureSize } from '../render/painter/capture.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { Changes } from './changes.ts';
import { type Content, changeContent, contentOf } from './content.ts';
import { drawPng } from './draw-png.ts';
import type { GroundPoint } from './ground-point.ts';
import { Landscape } from './landscape.ts';
import { ARROWS, TURN_DEGREES, turn, ZOOMS, zoomAt } from './moves.ts';
import { groundPointAt } from './pick-ground.ts';
import { listenToPointers } from './pointer.ts';
import { Rig } from './rig.ts';
import { Store } from './store.ts';

export type { GroundPoint };

export interface ScreenshotOptions {
  /** In pixels. One side alone keeps the element's proportion, and neither gives its size. */
  readonly width?: number;
  readonly height?: number;
  readonly transparent?: boolean;
  /** Gather all the light, however long that takes. Otherwise the picture gets what three seconds allow. */
  readonly best?: boolean;
  /** Take this many samples for each pixel, so that the picture repeats exactly. It overrides `best`. More than 64 add nothing. */
  readonly samples?: number;
}

export interface LandscapeViewer {
  /** Every parameter as it now stands, with the camera that the user has moved. */
  readonly recipe: Recipe;
  /** Resolves once the latest parameters are drawn, or the viewer is disposed of. Rejects if they cannot be. */
  readonly ready: Promise<void>;
  /**
   * Changes these parameters and keeps the others, unless a `preset` starts afresh. Gives `ready`.
   * A heightfield stays: the parameters reshape it as they would a file, and a preset lends only its look.
   * @throws RangeError naming each parameter that is unknown or out of range, and then changes nothing.
   */
  set(parameters: RecipeOptions): Promise<void>;
  /**
   * Starts afresh with generated land, as `createViewer` does. Parameters that are left out take their defaults. Gives `ready`.
   * @example
   * await viewer.open({ preset: 'fjords', seed: 3 });
   */
  open(parameters?: RecipeOptions): Promise<void>;
  /**
   * Starts afresh with a heightfield, as `createViewer` does. Parameters that are left out show it as it is. Gives `ready`.
   * @example
   * await viewer.open(generate({ preset: 'alps', size: 513 }), { sunElevation: 10 });
   */
  open(heightfield: Heightfield, parameters?: RecipeOptions): Promise<void>;
  /**
   * A copy of the land of the present parameters, once it is finished.
   * @example
   * const bytes = await encode(await viewer.heightfield(), 'land.tif');
   */
  heightfield(): Promise<Heightfield>;
  /**
   * The point of the map that shows at `x` and `y`, which are CSS pixels from the canvas's top left corner. Undefined
   * where the map does not show. Until `ready` resolves, it reads the coarser land that is on screen.
   * @example
   * element.addEventListener('click', (event) => console.log(viewer.pick(event.offsetX, event.offsetY)?.height));
   */
  pick(x: number, y: number): GroundPoint | undefined;
  /**
   * Calls the listener with the recipe after each change of the parameters or the land, whether by `set`, `open` or the
   * user. It does not wait for the drawing. Gives a function that stops the calls.
   * @example
   * const stop = viewer.onChange(({ azimuth }) => other.set({ azimuth }));
   */
  onChange(listener: (recipe: Recipe) => void): () => void;
  /**
   * A PNG that carries its recipe. By default it is opaque, has the element's size, and gets what three seconds allow.
   * @example
   * const png = await viewer.screenshot({ width: 1920, height: 1080, samples: 16 });
   */
  screenshot(options?: ScreenshotOptions): Promise<Blob>;
  /** Removes the canvas, and frees its context and the workers. */
  dispose(): void;
}

/** In an element with no height of its own, the canvas takes this shape. Swiping up and down still scrolls the page. */
const CANVAS_STYLE = 'display:block;width:100%;height:100%;aspect-ratio:3/2;touch-action:pan-y;cursor:grab';

function checkSamples(samples: number | undefined): void {
  if (samples !== undefined && !(Number.isInteger(samples) && samples >= 1))
    throw new RangeError(describeWrongValue('samples', samples, { expected: 'a whole number of 1 or more' }));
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
export function createViewer(element: HTMLElement, parameters?: RecipeOptions): LandscapeViewer;
/**
 * Shows a copy of a heightfield from `generate` or `decode`, or of your own, with the lakes and rivers of its `layers`.
 * Parameters that are left out show it as it is, with the look of its `recipe` if it has one. Others reshape it as they
 * would a file, and a preset lends only its look. Land of more than 4097 samples a side is thinned to that.
 * @throws an Error that names what is wrong with the heightfield or the parameters, or says that there is no WebGL2.
 * @example
 * const { heightfield } = await decode(bytes, { name: 'N44W072.hgt' });
 * const viewer = createViewer(document.querySelector('#map'), heightfield, { exaggeration: 2 });
 */
export function createViewer(
  element: HTMLElement,
  heightfield: Heightfield,
  parameters?: RecipeOptions,
): LandscapeViewer;
export function createViewer(
  element: HTMLElement,
  first?: Heightfield | RecipeOptions,
  parameters?: RecipeOptions,
): LandscapeViewer {
  if (typeof element?.append !== 'function') throw new TypeError(`Expected the element to fill, not ${element}.`);
  const content = contentOf(first, parameters);
  const store = new Store(content.recipe, content.land);
  const changes = new Changes(store);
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
  function show({ recipe, land }: Content): Promise<void> {
    store.open(recipe, land);
    return drawn();
  }

  return {
    get recipe(): Recipe {
      return store.recipe;
    },
    get ready(): Promise<void> {
      return drawn();
    },
    set(parameters) {
      checkAlive();
      return show(changeContent(store, parameters));
    },
    open(first?: Heightfield | RecipeOptions, parameters?: RecipeOptions) {
      checkAlive();
      return show(contentOf(first, parameters));
    },
    async heightfield() {
      checkAlive();
      const snapshot = landscape.snapshot();
      const [finished, { heightfieldOf }] = await Promise.all([snapshot.terrain(), import('./heights.ts')]);
      return heightfieldOf(finished, snapshot);
    },
    pick(x, y) {
      checkAlive();
      if (!Number.isFinite(x) || !Number.isFinite(y))
        throw new RangeError(`x and y must be finite numbers of pixels, not ${quote(x)} and ${quote(y)}.`);
      const { context } = rig;
      return context && groundPointAt(context, x, y);
    },
    onChange(listener) {
      checkAlive();
      return changes.listen(listener);
    },
    async screenshot({ width, height, transparent = false, best = false, samples } = {}) {
      checkAlive();
      const screen = viewport();
      const own = scaleViewport(
        screen,
        width ? width / screen.width : height ? height / screen.height : devicePixelRatio,
      );
      const picture = wholeViewport(width ?? own.width, height ?? own.height);
      checkPictureSize(picture);
      checkSamples(samples);
      const snapshot = landscape.snapshot();
      const options = { viewport: picture, transparent, best, samples, file: snapshot.file };
      const png = await drawPng(display, await snapshot.subject(), options);
      return new Blob([png as Uint8Array<ArrayBuffer>], { type: 'image/png' });
    },
    dispose() {
      if (disposed) return;
      disposed = true;
      rig.stop();
      changes.dispose();
      sizes.disconnect();
      canvas.remove();
      landscape.dispose();
    },
  };
}
