import { MAX_PIXELS } from '../../../recipe/sizes.ts';
import type { Landscape } from '../../../viewer/landscape.ts';
import { element } from '../../dom.ts';
import { choiceField, flagField, formDialog, inputField, numberField } from '../../fields/form.ts';
import { notify, runTask } from '../../messages.ts';
import type { Page } from '../../page.ts';
import { download, fileStem } from '../download.ts';
import { displayOf, drawPng } from '../screenshot.ts';
import './dialog.css';
import { describeMissingScaleBar, isFromTop, layOut, type Poster, pixelsOf } from './layout.ts';

const inches = (...sides: number[]): number[] => sides.map((side) => 25.4 * side);
/** Upright, in millimetres. */
const PAPERS = {
  ...{ A5: [148, 210], A4: [210, 297], A3: [297, 420], A2: [420, 594], A1: [594, 841], A0: [841, 1189] },
  ...{ Letter: inches(8.5, 11), Tabloid: inches(11, 17), '18 × 24 in': inches(18, 24), '24 × 36 in': inches(24, 36) },
  ...{ '50 × 70 cm': [500, 700], '50 × 50 cm': [500, 500] },
};
const PREVIEW_PIXELS = 560;
const USUAL_DPI = 300;

function savePoster(landscape: Landscape, poster: Poster, dpi: number, best: boolean): void {
  const snapshot = landscape.snapshot();
  const { recipe, file } = snapshot;
  const name = `${poster.title ? fileStem({ ...recipe, seed: poster.title }, undefined) : fileStem(recipe, file)}-poster.png`;
  runTask('Drawing the poster…', 'The poster could not be saved.', async (task) => {
    const display = displayOf(landscape);
    const sheet = layOut(await snapshot.subject(task.signal), poster, dpi);
    const { subject, viewport } = sheet;
    download(
      await drawPng(display, snapshot, subject, { viewport, transparent: false, best, dpi }, task),
      name,
      'image/png',
    );
    const saved = `Saved ${name}, ${viewport.width} × ${viewport.height} at ${dpi} dpi.`;
    notify('picture', `${saved} ${describeMissingScaleBar(sheet, poster)}`.trim());
  });
}

/** Makes the dialog, and gives the function that opens it. */
export function buildPosterDialog({ store, landscape }: Page): () => void {
  const paper = choiceField('Paper', PAPERS, 'A3');
  const upright = choiceField('Orientation', { Landscape: false, Portrait: true });
  const dpi = numberField('Dots per inch', { min: 20, max: 1200, whole: true, unit: 'dpi' }, USUAL_DPI);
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
  const [summary, scaleNote] = [0, 1].map(() => element('p', { className: 'help' }));

  const posterOf = (): Poster => ({
    paper: upright.value ? paper.value : paper.value.toReversed(),
    title: title.value.trim(),
    style: style.value,
    preferences: store.scene.preferences,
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
    const poster = posterOf();
    const shown = await landscape.snapshot().subject(signal);
    const sheet = layOut(shown, poster, (25.4 * PREVIEW_PIXELS) / Math.max(...poster.paper));
    const { subject, viewport } = sheet;
    scaleNote.textContent = describeMissingScaleBar(sheet, poster);
    const pixels = await displayOf(landscape).capture(
      subject,
      { viewport, transparent: false, best: true, maxSamples: 1 },
      { signal },
    );
    Object.assign(preview, { width: viewport.width, height: viewport.height });
    preview.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels), viewport.width), 0, 0);
  }

  function update(): void {
    const resolution = dpi.value ?? USUAL_DPI;
    const [width, height] = pixelsOf(posterOf().paper, resolution);
    const most = Math.floor(resolution * Math.sqrt(MAX_PIXELS / (width * height)));
    dpi.validate(width * height > MAX_PIXELS ? `This paper can have at most ${most} dots per inch.` : '');
    summary.textContent = `${dpi.value ? `${width} × ${height} pixels. ` : ''}Close this to change the view.`;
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
  const dialog = formDialog('Poster', 'Save poster', [columns], () =>
    savePoster(landscape, posterOf(), dpi.value as number, best.value),
  );
  dialog.id = 'poster-dialog';
  scaleBar.row.after(scaleNote);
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
