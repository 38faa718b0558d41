import { scaleViewport, wholeViewport } from '../render/camera/viewport.ts';
import { MAX_PIXELS } from '../render/painter/capture.ts';
import type { Landscape } from '../viewer/landscape.ts';
import type { Store } from '../viewer/store.ts';
import { runFileTask } from '../worker/file-client.ts';
import { byId } from './dom.ts';
import { download, fileStem } from './download.ts';
import { type Layout, NARROW } from './layout.ts';
import { notify, runTask } from './messages.ts';
import { onDemand } from './on-demand.ts';

/** Drawing takes about this share of the time, and encoding the rest. */
const DRAWING_SHARE = 0.9;

/** The Screenshot button, and the dialog that sets its size, background and quality. */
export function wireScreenshots(store: Store, landscape: Landscape, layout: Layout): void {
  const form = byId<HTMLFormElement>('picture-form');
  const dialog = byId<HTMLDialogElement>('picture-dialog');
  const [size, width, height, transparent, best] = ['size', 'width', 'height', 'transparent', 'best'].map(
    (name) => form.elements.namedItem(name) as HTMLInputElement,
  );

  function showSize(): void {
    const screen = scaleViewport(layout.viewport, devicePixelRatio);
    if (size.value !== 'custom')
      [width.value, height.value] =
        size.value === 'window' ? [`${screen.width}`, `${screen.height}`] : size.value.split('x');
    const tooMany = width.valueAsNumber * height.valueAsNumber > MAX_PIXELS;
    height.setCustomValidity(
      tooMany ? `A picture can have at most ${Math.floor(MAX_PIXELS / 1e6)} million pixels.` : '',
    );
    if (!width.validity.valid || !height.validity.valid) return;
    layout.outline(size.value === 'window' ? undefined : width.valueAsNumber / height.valueAsNumber);
    byId('picture-size').textContent = `${width.value} × ${height.value}`;
  }

  function openOptions(): void {
    showSize();
    dialog.show();
  }

  function save(): void {
    showSize();
    if (!form.checkValidity()) {
      openOptions();
      form.reportValidity();
      return;
    }
    const viewport =
      size.value === 'window'
        ? scaleViewport(layout.viewport, devicePixelRatio)
        : wholeViewport(width.valueAsNumber, height.valueAsNumber);
    const options = { width: viewport.width, height: viewport.height, transparent: transparent.checked };
    runTask(
      `Saving a picture of ${options.width} × ${options.height}…`,
      'The picture could not be saved.',
      async ({ signal, progress }) => {
        if (!landscape.display) throw new Error('This browser has no WebGL2.');
        await landscape.finalHeights();
        const { recipe, land } = store;
        const file = land && { name: land.name, id: land.id };
        const pixels = await landscape.display.capture(
          landscape.display.subject,
          { ...options, viewport, best: best.checked },
          {
            signal,
            progress: (share) => progress(DRAWING_SHARE * share),
          },
        );
        const name = `${fileStem(recipe, land)}${recipe.step === 'all' || land ? '' : `-step-${recipe.step}`}.png`;
        download(
          await runFileTask('encodePicture', { ...options, pixels, recipe, file }, { signal }),
          name,
          'image/png',
        );
        notify('picture', `Saved ${name}, ${options.width} × ${options.height}.`);
      },
    );
  }

  form.addEventListener('input', ({ target }) => {
    if (target === width || target === height) size.value = 'custom';
    showSize();
  });
  byId('drop-frame').addEventListener('click', () => {
    size.value = 'window';
    showSize();
  });
  byId('refine').addEventListener('click', () => {
    dialog.close();
    landscape.display?.refine();
  });
  const others = {
    poster: onDemand('Posters', async () => (await import('./poster/dialog.ts')).buildPosterDialog(store, landscape)),
    clip: onDemand('Clips', async () => (await import('./clip/dialog.ts')).buildClipDialog(store, landscape)),
  };
  for (const [id, withDialog] of Object.entries(others))
    byId(id).addEventListener('click', () => withDialog((show) => show()));
  // It is not modal, so that the view can be framed beside it. On a phone it covers the view, and makes way.
  addEventListener(
    'pointerdown',
    ({ target }) => {
      const framing = target === byId('view') && !matchMedia(NARROW).matches;
      if (!framing && !dialog.contains(target as Node)) dialog.close();
    },
    true,
  );
  addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape' || !dialog.open) return;
      event.stopImmediatePropagation();
      dialog.close();
    },
    true,
  );
  form.addEventListener('submit', save);
  byId('screenshot').addEventListener('click', save);
  byId('picture-options').addEventListener('click', openOptions);
}
