import { scaleViewport, type Viewport, wholeViewport } from '../../render/camera/viewport.ts';
import type { Display } from '../../render/display/display.ts';
import type { PictureOptions, Subject } from '../../render/painter/capture.ts';
import type { Landscape } from '../../viewer/landscape.ts';
import type { Snapshot } from '../../viewer/snapshot.ts';
import { runFileTask } from '../../worker/file-client.ts';
import { notify, runTask, type Task } from '../messages.ts';
import type { Page } from '../page.ts';
import { download, fileStem } from './download.ts';

/** Drawing takes about this share of the time, and encoding the rest. */
const DRAWING_SHARE = 0.9;

export function displayOf({ display }: Landscape): Display {
  if (!display) throw new Error('This browser has no WebGL2.');
  return display;
}

/** Draws a picture, and gives it as a PNG that carries the snapshot's recipe. */
export async function drawPng(
  display: Display,
  { recipe, file, afterLesson }: Snapshot,
  subject: Subject,
  options: PictureOptions & { readonly dpi?: number },
  { signal, progress }: Task,
): Promise<Uint8Array> {
  const { viewport, transparent, dpi } = options;
  const pixels = await display.capture(subject, options, {
    signal,
    progress: (share) => progress(DRAWING_SHARE * share),
  });
  const picture = {
    width: viewport.width,
    height: viewport.height,
    pixels,
    transparent,
    recipe,
    file,
    afterLesson,
    dpi,
  };
  return runFileTask('encodePicture', picture, { signal });
}

/** In the pixels of the file. */
export function pictureViewport({ store, layout }: Page): Viewport {
  const { size } = store.scene.picture;
  return size ? wholeViewport(...size) : scaleViewport(layout.viewport, devicePixelRatio);
}

export function saveScreenshot(page: Page): void {
  const { store, landscape } = page;
  const [snapshot, viewport] = [landscape.snapshot(), pictureViewport(page)];
  const options = { ...store.scene.picture, viewport };
  const { recipe, file } = snapshot;
  const name = `${fileStem(recipe, file)}${recipe.step === 'all' || file ? '' : `-step-${recipe.step}`}.png`;
  const size = `${viewport.width} × ${viewport.height}`;
  runTask(`Saving a picture of ${size}…`, 'The picture could not be saved.', async (task) => {
    const display = displayOf(landscape);
    download(await drawPng(display, snapshot, await snapshot.subject(task.signal), options, task), name, 'image/png');
    notify('picture', `Saved ${name}, ${size}.`);
  });
}
