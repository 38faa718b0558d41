import type { Picture } from '../formats/png/picture.ts';
import type { Viewport } from '../render/camera/viewport.ts';
import type { Display } from '../render/display/display.ts';
import type { CaptureControl, Subject } from '../render/painter/capture.ts';

export interface PngOptions extends Pick<Picture, 'transparent' | 'file' | 'afterLesson'> {
  readonly viewport: Viewport;
  readonly best: boolean;
  /** Take this many however long they take, unless the picture converges in fewer. */
  readonly samples?: number;
}

/** Draws a picture, and gives it as a PNG that carries its recipe. */
export async function drawPng(
  canvas: Pick<Display, 'capture'>,
  subject: Subject,
  { viewport, transparent, best, samples, file, afterLesson }: PngOptions,
  control: CaptureControl = {},
): Promise<Uint8Array> {
  const options = { viewport, transparent, best: best || samples !== undefined, maxSamples: samples };
  const pixels = await canvas.capture(subject, options, control);
  const { encodePicture } = await import('../formats/png/picture.ts');
  const { width, height } = viewport;
  return encodePicture({ width, height, pixels, transparent, recipe: subject.recipe, file, afterLesson });
}
