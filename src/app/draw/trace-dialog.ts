import type { Stroke } from '../../recipe/strokes/stroke.ts';
import { contrastOf, TRACED_SIDE } from '../../trace/contrast.ts';
import { landIn, type Mask } from '../../trace/mask.ts';
import { outlinesOf } from '../../trace/outlines.ts';
import { element, textButton } from '../dom.ts';

export interface Traced {
  readonly strokes: Stroke[];
  /** The picture as it lies on the square map. */
  readonly guide?: HTMLCanvasElement;
}

const GUIDE_SIDE = 1280;
const TINTS = { land: [70, 170, 60, 120], sea: [30, 100, 210, 90] };

function drawn(picture: ImageBitmap, longest: number, square: boolean): HTMLCanvasElement {
  const scale = longest / Math.max(picture.width, picture.height);
  const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = element('canvas', square ? { width: longest, height: longest } : { width, height });
  const ctx = canvas.getContext('2d') as CanvasRenderingContext2D;
  ctx.imageSmoothingQuality = 'high';
  ctx.drawImage(picture, (canvas.width - width) / 2, (canvas.height - height) / 2, width, height);
  return canvas;
}

function tint(canvas: HTMLCanvasElement, { width, height, values }: Mask): void {
  const image = new ImageData(width, height);
  for (let i = 0; i < values.length; i++) image.data.set(values[i] ? TINTS.land : TINTS.sea, 4 * i);
  Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
}

/** Shows which part of a picture counts as land, and lets the user correct it. Undefined if they cancel. */
export async function askForCoasts(file: File): Promise<Traced | undefined> {
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error('It is not a PNG, JPEG or WebP picture, or it is damaged.');
  });
  const [picture, guide] = [drawn(bitmap, TRACED_SIDE, false), drawn(bitmap, GUIDE_SIDE, true)];
  bitmap.close();
  const ctx = picture.getContext('2d') as CanvasRenderingContext2D;
  const contrast = contrastOf(ctx.getImageData(0, 0, picture.width, picture.height));

  const tints = element('canvas');
  const threshold = element('input', { type: 'range', min: '0.01', max: '0.8', step: '0.01' });
  threshold.valueAsNumber = contrast.threshold;
  const [invert, keep] = [false, true].map((checked) => element('input', { type: 'checkbox', checked }));
  const verdict = element('p', { className: 'help', ariaLive: 'polite' });
  const submit = element('button', { type: 'submit', className: 'primary', value: 'trace' }, 'Trace');
  const dialog = element('dialog', { id: 'trace-dialog', ariaLabel: 'Trace the coast' });
  const form = element(
    'form',
    { method: 'dialog' },
    element('h2', {}, 'Trace the coast'),
    element(
      'div',
      { className: 'traced', role: 'img', ariaLabel: `${file.name}, with its land in green` },
      picture,
      tints,
    ),
    verdict,
    element('label', {}, 'Threshold', threshold),
    element('label', {}, 'Invert: swap land and sea', invert),
    element('label', {}, 'Keep the picture as a guide', keep),
    element(
      'footer',
      {},
      textButton('Cancel', () => dialog.close()),
      submit,
    ),
  );

  let strokes: Stroke[] = [];
  function update(): void {
    const land = landIn(contrast, threshold.valueAsNumber, invert.checked);
    tint(tints, land);
    strokes = outlinesOf(land);
    submit.disabled = strokes.length === 0;
    verdict.textContent = submit.disabled
      ? 'No land was found. Move the threshold, or close the gaps in the outline.'
      : 'Green becomes land, and blue sea.';
  }
  threshold.oninput = invert.oninput = update;
  update();
  dialog.append(form);
  document.getElementById(dialog.id)?.remove();
  document.body.append(dialog);
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener('close', resolve));
  dialog.remove();
  return dialog.returnValue ? { strokes, guide: keep.checked ? guide : undefined } : undefined;
}
