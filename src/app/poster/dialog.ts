import { MAX_PIXELS } from '../../render/painter/capture.ts';
import type { Landscape } from '../../viewer/landscape.ts';
import type { Store } from '../../viewer/store.ts';
import { runFileTask } from '../../worker/file-client.ts';
import { element } from '../dom.ts';
import { download, fileStem } from '../download.ts';
import { choiceField, flagField, formDialog, inputField } from '../form.ts';
import { notify, runTask, type Task } from '../messages.ts';
import './dialog.css';
import { isFromTop, layOut, type Poster, pixelsOf } from './layout.ts';

const inches = (...sides: number[]): number[] => sides.map((side) => 25.4 * side);
/** Upright, in millimetres. */
const PAPERS = {
  ...{ A5: [148, 210], A4: [210, 297], A3: [297, 420], A2: [420, 594], A1: [594, 841], A0: [841, 1189] },
  ...{ Letter: inches(8.5, 11), Tabloid: inches(11, 17), '18 × 24 in': inches(18, 24), '24 × 36 in': inches(24, 36) },
  ...{ '50 × 70 cm': [500, 700], '50 × 50 cm': [500, 500] },
};
const PREVIEW_PIXELS = 560;
/** Drawing takes about this share of the time, and encoding the rest. */
const DRAWING_SHARE = 0.9;

async function save(
  store: Store,
  landscape: Landscape,
  poster: Poster,
  dpi: number,
  best: boolean,
  { signal, progress }: Task,
): Promise<void> {
  const { display } = landscape;
  if (!display) throw new Error('This browser has no WebGL2.');
  await landscape.finalHeights();
  const { recipe, land } = store;
  const { subject, viewport } = layOut(display.subject, poster, dpi);
  const { width, height } = viewport;
  const pixels = await display.capture(
    subject,
    { viewport, transparent: false, best },
    { signal, progress: (share) => progress(DRAWING_SHARE * share) },
  );
  const picture = {
    width,
    height,
    pixels,
    transparent: false,
    recipe,
    dpi,
    file: land && { name: land.name, id: land.id },
  };
  const name = `${fileStem(poster.title ? { ...recipe, seed: poster.title } : recipe, poster.title ? undefined : land)}-poster.png`;
  download(await runFileTask('encodePicture', picture, { signal }), name, 'image/png');
  notify('picture', `Saved ${name}, ${width} × ${height} at ${dpi} dpi.`);
}

/** Makes the dialog, and gives the function that opens it. */
export function buildPosterDialog(store: Store, landscape: Landscape): () => void {
  const paper = choiceField('Paper', PAPERS, 'A3');
  const upright = choiceField('Orientation', { Landscape: false, Portrait: true });
  const dpi = inputField('Dots per inch', { type: 'number', min: '20', max: '1200', value: '300', required: true });
  const title = inputField('Title', { maxLength: 120, placeholder: 'none', autocomplete: 'off' });
  const style = choiceField<Poster['style']>('Style', {
    'As on screen': undefined,
    Atlas: 'atlas',
    Natural: 'natural',
  });
  const top = flagField('From the top, as a map', false);
  const [scaleBar, northArrow, summits] = ['Scale bar', 'North arrow', 'Summit heights'].map((label) =>
    flagField(label, true),
  );
  const [whole, best] = ['Show the whole map', 'Best quality'].map((label) => flagField(label, false));
  const preview = element('canvas', { role: 'img', ariaLabel: 'A preview of the poster' });
  const summary = element('p', { className: 'help' });

  const posterOf = (): Poster => ({
    paper: upright.value ? paper.value : paper.value.toReversed(),
    title: title.value.trim(),
    style: style.value,
    ...{
      scaleBar: scaleBar.value,
      northArrow: northArrow.value,
      summits: summits.value,
      whole: whole.value,
      fromTop: top.value,
    },
  });

  let drawing: AbortController | undefined;
  async function drawPreview(signal: AbortSignal): Promise<void> {
    await landscape.finalHeights();
    if (!landscape.display) return;
    const poster = posterOf();
    const { subject, viewport } = layOut(
      landscape.display.subject,
      poster,
      (25.4 * PREVIEW_PIXELS) / Math.max(...poster.paper),
    );
    const pixels = await landscape.display.capture(
      subject,
      { viewport, transparent: false, best: true, maxSamples: 1 },
      { signal },
    );
    Object.assign(preview, { width: viewport.width, height: viewport.height });
    preview.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels), viewport.width), 0, 0);
  }

  function update(): void {
    const [width, height] = pixelsOf(posterOf().paper, Number(dpi.value));
    const most = Math.floor(Number(dpi.value) * Math.sqrt(MAX_PIXELS / (width * height)));
    dpi.control.setCustomValidity(
      width * height > MAX_PIXELS ? `This paper can have at most ${most} dots per inch.` : '',
    );
    summary.textContent = `${width} × ${height} pixels. Close this to change the view.`;
    whole.row.hidden = !top.value;
    best.row.hidden = (style.value ?? store.recipe.style) !== 'natural';
    drawing?.abort();
    drawing = new AbortController();
    // A fault shows on the page itself, and again on saving.
    drawPreview(drawing.signal).catch(() => {});
  }

  const rows = [title, paper, upright, dpi, style, top, whole, scaleBar, northArrow, summits, best].map(
    ({ row }) => row,
  );
  const columns = element(
    'div',
    { className: 'poster' },
    element('div', {}, ...rows, summary),
    element('figure', {}, preview),
  );
  const dialog = formDialog('Poster', 'Save poster', [columns], () => {
    const [poster, resolution, slowly] = [posterOf(), Number(dpi.value), best.value];
    runTask('Drawing the poster…', 'The poster could not be saved.', (task) =>
      save(store, landscape, poster, resolution, slowly, task),
    );
  });
  dialog.id = 'poster-dialog';
  dialog.addEventListener('input', update);
  dialog.addEventListener('close', () => drawing?.abort());
  let wasFromTop = false;
  return () => {
    // The box keeps the user's choice until the view itself changes sides.
    if (isFromTop(store.recipe) !== wasFromTop) Object.assign(top.control, { checked: !wasFromTop });
    wasFromTop = isFromTop(store.recipe);
    update();
    dialog.showModal();
  };
}
