import { planOf } from '../../../lesson/plan.ts';
import type { Landscape } from '../../../viewer/landscape.ts';
import { element } from '../../dom.ts';
import { choiceField, formDialog, numberField } from '../../fields/form.ts';
import { notify, runTask, type Task } from '../../messages.ts';
import type { Page } from '../../page.ts';
import { download, fileStem } from '../download.ts';
import { displayOf } from '../screenshot.ts';
import { type ClipFormat, encoderFor, FRAME_RATES } from './encoders.ts';
import { framesOf, type Motion } from './frames.ts';

interface Clip {
  readonly motion: Motion;
  readonly format: ClipFormat;
  readonly width: number;
  readonly height: number;
  readonly count: number;
  readonly seconds: number;
  readonly samples: number;
}

const ABOUT: Record<Motion, string> = {
  turntable: 'One whole turn from the present view. It loops without a jump.',
  still: 'The present view, in which only clouds and waves move. It loops without a jump.',
  day: 'The present view from sunrise to sunset, in the natural style.',
  flight: 'A flight the way the camera looks: across the map, or on from where you fly or stand.',
  growth: 'Each step of “How it is made”, with its caption.',
};
const SECONDS = { usual: 8, perStep: 2, most: 120 };
/** A GIF is several times as large as a video of the same clip. */
const LARGEST_GIF_SIDE = 720;

async function record(landscape: Landscape, clip: Clip, { signal, progress, retitle }: Task): Promise<void> {
  const [display, snapshot] = [displayOf(landscape), landscape.snapshot()];
  const { width, height, motion } = clip;
  const { recipe, file } = snapshot;
  // The steps end with the finished land, whichever of them is on screen.
  const subject =
    motion === 'growth' ? { recipe, scenery: await snapshot.scenery(signal) } : await snapshot.subject(signal);
  const ctx = element('canvas', { width, height }).getContext('2d', {
    alpha: false,
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  const frames = framesOf(motion, {
    ...{ subject, ctx, count: clip.count, seconds: clip.seconds },
    async render(shown, viewport) {
      const pixels = await display.capture(
        shown,
        { viewport, transparent: false, best: true, maxSamples: clip.samples },
        { signal },
      );
      return new ImageData(new Uint8ClampedArray(pixels.buffer as ArrayBuffer), width, height);
    },
  });
  const encoder = await encoderFor(clip.format, ctx);
  try {
    let done = 0;
    const started = performance.now();
    for await (const _ of frames) {
      signal.throwIfAborted();
      await encoder.add();
      progress(++done / clip.count);
      const minutes = Math.ceil(((performance.now() - started) * (clip.count - done)) / done / 60_000);
      if (done > 2)
        retitle(`Drawing ${clip.count} frames: ${minutes > 1 ? `about ${minutes} minutes` : 'under a minute'} to go…`);
    }
    const [bytes, name] = [await encoder.finish(), `${fileStem(recipe, file)}-${motion}.${encoder.extension}`];
    signal.throwIfAborted();
    download(bytes, name, encoder.type);
    notify('clip', `Saved ${name}, ${width} × ${height}, ${(bytes.length / 1e6).toFixed(1)} MB.`);
  } finally {
    await encoder.cancel();
  }
}

/** Makes the dialog, and gives the function that opens it. */
export function buildClipDialog({ store, landscape, layout }: Page): () => void {
  const motion = choiceField<Motion>('Motion', {
    Turntable: 'turntable',
    'Still camera': 'still',
    'Sunrise to sunset': 'day',
    Flight: 'flight',
    'Step by step': 'growth',
  });
  const aspect = choiceField('Shape', { Landscape: [16 / 9, 1], Square: [1, 1], Portrait: [1, 16 / 9] });
  const side = choiceField(
    'Size',
    { '180p': 180, '360p': 360, '540p': 540, '720p': 720, '1080p': 1080, '4K': 2160 },
    '720p',
  );
  const seconds = numberField('Seconds', { min: 1, max: SECONDS.most, unit: 's' });
  const format = choiceField<ClipFormat>('Format', {
    'MP4, else WebM': 'video',
    MP4: 'mp4',
    WebM: 'webm',
    GIF: 'gif',
  });
  const samples = choiceField('Quality', { Draft: 1, Good: 6, Best: 32 }, 'Good');
  const [about, summary] = [0, 1].map(() => element('p', { className: 'help' }));

  function clipOf(): Clip {
    const [width, height] = aspect.value.map((share) => 2 * Math.round((share * side.value) / 2));
    const count = Math.round((seconds.value ?? SECONDS.usual) * FRAME_RATES[format.value === 'gif' ? 'gif' : 'video']);
    return {
      motion: motion.value,
      format: format.value,
      width,
      height,
      samples: samples.value,
      seconds: seconds.value ?? SECONDS.usual,
      count: Math.max(count, motion.value === 'growth' ? planOf(store.recipe).length : 0),
    };
  }
  function describe(): void {
    const { width, height, count } = clipOf();
    about.textContent = ABOUT[motion.value];
    const frames = seconds.value ? `${count} frames` : 'Frames';
    summary.textContent = `${frames} of ${width} × ${height}. Each is drawn in full, so a slow graphics card takes longer but gives the same video. Close this to change the view.`;
    layout.outlineClip([width, height]);
    side.control.setCustomValidity(
      format.value === 'gif' && side.value > LARGEST_GIF_SIDE ? `A GIF can be at most ${LARGEST_GIF_SIDE}p.` : '',
    );
  }
  let lengthTyped = false;
  function suggestLength(): void {
    if (lengthTyped) return;
    seconds.show(motion.value === 'growth' ? SECONDS.perStep * planOf(store.recipe).length : SECONDS.usual);
  }

  const rows = [motion.row, about, ...[aspect, side, seconds, format, samples].map(({ row }) => row), summary];
  const dialog = formDialog('Video', 'Save video', rows, () => {
    const clip = clipOf();
    runTask(`Drawing ${clip.count} frames…`, 'The video could not be saved.', (task) => record(landscape, clip, task));
  });
  dialog.classList.add('aside');
  motion.control.addEventListener('input', suggestLength);
  seconds.control.addEventListener('input', () => {
    lengthTyped = true;
  });
  format.control.addEventListener('input', () => {
    if (format.value === 'gif' && side.value > 360) side.control.value = '360p';
  });
  dialog.addEventListener('input', describe);
  dialog.addEventListener('close', () => dialog.open || layout.outlineClip(undefined));
  return () => {
    // Land from a file has no steps.
    Object.assign(motion.control.lastElementChild as HTMLOptionElement, { disabled: Boolean(store.file) });
    if (store.file && motion.value === 'growth') motion.control.value = 'Turntable';
    if (!store.file && store.recipe.step !== 'all') motion.control.value = 'Step by step';
    suggestLength();
    describe();
    dialog.showModal();
  };
}
