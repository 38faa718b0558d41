import { Vector2, Vector3 } from 'three';
import { contourInterval, formatHeight, roundStep } from '../../scenery/nice-numbers.ts';
import { pick } from '../camera/pick.ts';
import type { ViewContext } from '../camera/view-context.ts';
import { middleOf } from '../camera/viewport.ts';
import type { Overlay, OverlayContext } from './overlay.ts';
import { SERIF } from './overlay.ts';

export interface Lettering {
  readonly title: string;
  readonly scaleBar: boolean;
  readonly northArrow: boolean;
  /** Pixels in a millimetre of the paper. */
  readonly millimetre: number;
}

type Context2d = CanvasRenderingContext2D;

const [PAPER, INK, QUIET] = ['#fbf9f4', '#26221c', '#6b6355'];
const BAR_PARTS = 4;

/** Pixels for each metre across the view: everywhere without perspective, and else on the ground in the middle of the picture. */
export function pixelsPerMetre({ world, view }: ViewContext): number | undefined {
  if (world.scenery.unitless.distances) return undefined;
  const depth = view.orthographic
    ? 1
    : pick(world, view.rayThrough(...middleOf(view.viewport.safeArea)))
        ?.sub(view.eye)
        .dot(view.back.clone().negate());
  return depth && view.scaleX / depth / world.extent;
}

/** Lengths are in hundredths of the sheet's shorter side, from the bar's right end. Gives its width. */
function drawScaleBar(ctx: Context2d, unitsPerMetre: number): number {
  const part = roundStep(12 / unitsPerMetre, BAR_PARTS);
  const length = BAR_PARTS * part * unitsPerMetre;
  const [divisor, name] = BAR_PARTS * part >= 2000 ? [1000, 'km'] : [1, 'm'];
  Object.assign(ctx, { lineWidth: 0.08, textAlign: 'center' });
  const suffix = 3;
  for (let n = 0; n <= BAR_PARTS; n++) {
    const x = -suffix - length + (n * length) / BAR_PARTS;
    if (n < BAR_PARTS) ctx[n % 2 ? 'strokeRect' : 'fillRect'](x, -0.55, length / BAR_PARTS, 0.55);
    if (n % 2 === 0) write(ctx, formatHeight((n * part) / divisor, n ? (2 * part) / divisor : 1, true), x, -1.2, 1.35);
  }
  ctx.strokeRect(-suffix - length, -0.55, length, 0.55);
  ctx.textAlign = 'right';
  write(ctx, name, 0, 0, 1.35);
  return length + suffix;
}

function drawNorthArrow(ctx: Context2d, { view }: OverlayContext): void {
  // As on a compass that lies in front of the eye.
  const north = new Vector3(0, 0, -1);
  const angle = Math.atan2(north.dot(view.right), north.dot(new Vector3(0, 1, 0).cross(view.right)));
  const tip = new Vector2(Math.sin(angle), -Math.cos(angle));
  Object.assign(ctx, { lineWidth: 0.08, lineJoin: 'round', textAlign: 'center' });
  write(ctx, 'N', 2.1 * tip.x, 2.1 * tip.y + 0.5, 1.45);
  ctx.rotate(angle);
  for (const side of [-1, 1]) {
    ctx.beginPath();
    for (const [x, y] of [
      [0, -1.2],
      [0.75 * side, 1.6],
      [0, 0.95],
    ])
      ctx.lineTo(x, y);
    ctx.closePath();
    ctx.stroke();
    if (side > 0) ctx.fill();
  }
}

/** Browsers round small font sizes, so text is set at its size in pixels. It shrinks to fit `widest`. */
function write(ctx: Context2d, text: string, x: number, y: number, size: number, widest = Infinity): void {
  const { a, b } = ctx.getTransform();
  const unit = Math.hypot(a, b);
  ctx.save();
  ctx.translate(x, y);
  ctx.scale(1 / unit, 1 / unit);
  ctx.font = `${size * unit}px ${SERIF}`;
  const shrink = Math.min(1, (widest * unit) / ctx.measureText(text).width);
  ctx.font = `${shrink * size * unit}px ${SERIF}`;
  ctx.fillText(text, 0, 0);
  ctx.restore();
}

function factsOf(context: OverlayContext, { scaleBar, millimetre }: Lettering, perMetre: number | undefined): string {
  const { view, recipe, scenery } = context;
  const interval = recipe.style === 'atlas' ? contourInterval(scenery, recipe.contours) : 0;
  const ratio = perMetre && Number(((1000 * millimetre) / perMetre).toPrecision(3)).toLocaleString('en');
  const level = view.orthographic && recipe.elevation >= 89;
  return [
    scaleBar && ratio && (level ? `Scale 1 : ${ratio}` : 'The scale bar holds at the centre'),
    interval > 0 && `Contours every ${formatHeight(interval, interval, scenery.unitless.heights)}`,
  ]
    .filter(Boolean)
    .join('   ·   ');
}

/** The paper around the picture, with the title, the scale and the north arrow below it. */
export function posterMarginOverlay(lettering: Lettering): Overlay {
  return (ctx, context) => {
    const { width, height, safeArea } = context.viewport;
    const unit = Math.min(width, height) / 100;
    const [left, top, right, bottom] = [
      safeArea.x,
      safeArea.y,
      safeArea.x + safeArea.width,
      safeArea.y + safeArea.height,
    ].map(Math.round);
    ctx.fillStyle = PAPER;
    ctx.beginPath();
    ctx.rect(-width, -height, 3 * width, 3 * height);
    ctx.rect(left, top, right - left, bottom - top);
    ctx.fill('evenodd');
    Object.assign(ctx, { fillStyle: INK, strokeStyle: INK, lineWidth: 0.1 * unit });
    ctx.strokeRect(left, top, right - left, bottom - top);

    const { title, scaleBar, northArrow } = lettering;
    const [baseline, perMetre] = [title ? 10.2 : 5.6, pixelsPerMetre(context)];
    const at = (x: number, y: number, draw: () => number | undefined): number => {
      ctx.save();
      ctx.transform(unit, 0, 0, unit, x, bottom + y * unit);
      const result = draw();
      ctx.restore();
      return result ?? 0;
    };
    const arrow = northArrow ? 7 : 0;
    if (northArrow) at(right - 2.6 * unit, baseline - 1.5, () => void drawNorthArrow(ctx, context));
    const bar = scaleBar && perMetre ? at(right - arrow * unit, baseline, () => drawScaleBar(ctx, perMetre / unit)) : 0;
    at(left, 0, () => {
      const line = safeArea.width / unit;
      if (title) write(ctx, title, 0, 6.3, 4.6, line - arrow);
      ctx.fillStyle = QUIET;
      if (title || scaleBar || northArrow)
        write(ctx, factsOf(context, lettering, perMetre), 0.1, baseline, 1.55, line - arrow - bar - 3);
      return undefined;
    });
  };
}
