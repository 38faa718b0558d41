import { MathUtils } from 'three';
import { planOf } from '../../../lesson/plan.ts';
import { exampleOf } from '../../../lesson/point-arithmetic.ts';
import { viewContextOf } from '../../../render/camera/view-context.ts';
import { type Viewport, viewportAround, wholeViewport } from '../../../render/camera/viewport.ts';
import { captionOverlay } from '../../../render/overlays/caption.ts';
import { lessonPointsOverlay } from '../../../render/overlays/lesson-points.ts';
import type { Subject } from '../../../render/painter/capture.ts';
import { LessonClient } from '../../../worker/lesson-client.ts';
import { lookForSteps } from '../../lesson/look.ts';
import { day, flight, still, turntable } from './paths.ts';

export type Motion = 'turntable' | 'still' | 'day' | 'flight' | 'growth';

export interface ClipSource {
  /** What was on screen. For `growth` it is the finished land. */
  readonly subject: Subject;
  readonly count: number;
  readonly seconds: number;
  /** Its canvas holds the current frame, and nothing else keeps one. */
  readonly ctx: CanvasRenderingContext2D;
  render(subject: Subject, viewport: Viewport): Promise<ImageData>;
}

/** The share of a step's time in which it fades in. */
const FADE = 0.25;
/** These end as they began, and dissolve over this last share of their time. */
const LOOPING: readonly Motion[] = ['turntable', 'still'];
const LOOP_FADE = 0.15;
/** The share of the shorter side that is kept for the caption. */
const CAPTION_ROOM = 0.17;

async function* moving(
  motion: Exclude<Motion, 'growth'>,
  { subject, count, seconds, ctx, render }: ClipSource,
): AsyncGenerator<void> {
  const viewport = wholeViewport(ctx.canvas.width, ctx.canvas.height);
  const path = { turntable, still, day, flight }[motion](
    viewContextOf(subject.scenery, subject.recipe, viewport),
    seconds,
  );
  const drifts = LOOPING.includes(motion) && subject.recipe.style === 'natural';
  for (let n = 0; n < count; n++) {
    const share = n / count;
    const renderAt = (elapsed: number): Promise<ImageData> =>
      render({ ...subject, recipe: { ...path(share), time: subject.recipe.time + elapsed * seconds } }, viewport);
    ctx.putImageData(await renderAt(share), 0, 0);
    ctx.globalAlpha = drifts ? MathUtils.smoothstep(share, 1 - LOOP_FADE, 1) : 0;
    // The clouds and waves dissolve into those from before the start, so the loop has no jump.
    if (ctx.globalAlpha > 0) {
      const earlier = await createImageBitmap(await renderAt(share - 1));
      ctx.drawImage(earlier, 0, 0);
      earlier.close();
    }
    ctx.globalAlpha = 1;
    yield;
  }
}

async function* growing({ subject, count, ctx, render }: ClipSource): AsyncGenerator<void> {
  const { width, height } = ctx.canvas;
  const recipe = { ...subject.recipe, ...lookForSteps(subject.recipe) };
  const room = { x: 0, y: 0, width, height: height - CAPTION_ROOM * Math.min(width, height) };
  // A clip is watched smaller than a page, so its marks are larger.
  const viewport = { ...viewportAround(width, height, room), lineScale: Math.min(width, height) / 560 };
  const plan = planOf(recipe);
  const client = new LessonClient();
  try {
    for (const [step, { title, sentence }] of plan.entries()) {
      const { scenery = subject.scenery, points } = await client.build({ ...recipe, step });
      const overlays = [
        ...(points ? [lessonPointsOverlay(points, exampleOf(points))] : []),
        captionOverlay(`${step}. ${title}`, sentence),
      ];
      const picture = await createImageBitmap(await render({ scenery, recipe, overlays }, viewport));
      const frames = Math.floor(((step + 1) * count) / plan.length) - Math.floor((step * count) / plan.length);
      const fading = step === 0 ? 1 : Math.max(1, Math.round(FADE * frames));
      for (let n = 0; n < frames; n++) {
        // A cross-fade: each frame covers an equal share of the last step's picture.
        ctx.globalAlpha = 1 / Math.max(1, fading - n);
        ctx.drawImage(picture, 0, 0);
        yield;
      }
      picture.close();
    }
  } finally {
    client.stop();
  }
}

/** Draws a clip's frames one by one, and pauses after each. */
export function framesOf(motion: Motion, source: ClipSource): AsyncGenerator<void> {
  return motion === 'growth' ? growing(source) : moving(motion, source);
}
