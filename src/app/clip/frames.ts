import { planOf } from '../../lesson/plan.ts';
import { exampleOf } from '../../lesson/working.ts';
import type { Subject } from '../../render/capture.ts';
import { type Frame, frameAround, wholeFrame } from '../../render/frame.ts';
import { captionOf } from '../../render/overlays/caption.ts';
import { marksOf } from '../../render/overlays/marks.ts';
import { Stage } from '../../render/stage.ts';
import { View } from '../../render/view.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { LessonClient } from '../../worker/lesson-client.ts';
import { lookForSteps } from '../lesson/look.ts';
import { day, flight, turntable } from './paths.ts';

export type Motion = 'turntable' | 'day' | 'flight' | 'growth';

export interface Shooting {
  /** What is on screen, and the finished land. */
  readonly subject: Subject;
  readonly finished: Scenery;
  readonly count: number;
  readonly seconds: number;
  /** Its canvas holds the frame in hand, and nothing else keeps one. */
  readonly pen: CanvasRenderingContext2D;
  render(subject: Subject, frame: Frame): Promise<ImageData>;
}

/** The share of a step's time in which it fades in. */
const FADE = 0.25;
/** The share of the shorter side that is kept for the caption. */
const CAPTION_ROOM = 0.17;

async function* moving(
  motion: Exclude<Motion, 'growth'>,
  { subject, count, seconds, pen, render }: Shooting,
): AsyncGenerator<void> {
  const frame = wholeFrame(pen.canvas.width, pen.canvas.height);
  const stage = new Stage(subject.scenery, subject.recipe);
  const path = { turntable, day, flight }[motion](
    {
      recipe: subject.recipe,
      stage,
      view: new View(subject.recipe, stage, frame),
    },
    seconds,
  );
  for (let n = 0; n < count; n++) {
    pen.putImageData(await render({ ...subject, recipe: path(n / count) }, frame), 0, 0);
    yield;
  }
}

async function* growing({ subject, finished, count, pen, render }: Shooting): AsyncGenerator<void> {
  const { width, height } = pen.canvas;
  const recipe = { ...subject.recipe, ...lookForSteps(subject.recipe) };
  const room = { x: 0, y: 0, width, height: height - CAPTION_ROOM * Math.min(width, height) };
  // A clip is watched smaller than a page, so its marks are larger.
  const frame = { ...frameAround(width, height, room), lineScale: Math.min(width, height) / 560 };
  const plan = planOf(recipe);
  const client = new LessonClient();
  try {
    for (const [step, { title, sentence }] of plan.entries()) {
      const { scenery = finished, points } = await client.build({ ...recipe, step });
      const overlays = [
        ...(points ? [marksOf(points, exampleOf(points))] : []),
        captionOf(`${step}. ${title}`, sentence),
      ];
      const picture = await createImageBitmap(await render({ scenery, recipe, overlays }, frame));
      const frames = Math.floor(((step + 1) * count) / plan.length) - Math.floor((step * count) / plan.length);
      const fading = step === 0 ? 1 : Math.max(1, Math.round(FADE * frames));
      for (let n = 0; n < frames; n++) {
        // Each coat covers an equal share of what was there at first.
        pen.globalAlpha = 1 / Math.max(1, fading - n);
        pen.drawImage(picture, 0, 0);
        yield;
      }
      picture.close();
    }
  } finally {
    client.stop();
  }
}

/** Draws a clip's frames one by one, and pauses after each. */
export function framesOf(motion: Motion, shooting: Shooting): AsyncGenerator<void> {
  return motion === 'growth' ? growing(shooting) : moving(motion, shooting);
}
