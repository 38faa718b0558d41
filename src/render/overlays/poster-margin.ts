import { Vector2, Vector3 } from 'three';
import { contourInterval, formatHeight, roundStep } from '../../scenery/round-steps.ts';
import { middleOf } from '../frame.ts';
import { pick } from '../pick.ts';
import type { Overlay, PreparedShot } from '../shot.ts';
import { SERIF } from './pen.ts';

export interface Lettering {
  readonly title: string;
  readonly scaleBar: boolean;
  readonly northArrow: boolean;
  /** Pixels in a millimetre of the paper. */
  readonly millimetre: number;
}

type Pen = CanvasRenderingContext2D;

const [PAPER, INK, QUIET] = ['#fbf9f4', '#26221c', '#6b6355'];
const BAR_PARTS = 4;

/** Pixels for each metre across the view: everywhere without perspective, and else on the ground in the middle of the picture. */
function pixelsPerMetre({ stage, view, frame }: PreparedShot): number | undefined {
  if (stage.scenery.native) return undefined;
  const depth = view.orthographic
    ? 1
    : pick(stage, view.rayThrough(...middleOf(frame.free)))
        ?.sub(view.eye)
        .dot(view.back.clone().negate());
  return depth && view.scaleX / depth / stage.extent;
}

/** Lengths are in hundredths of the sheet's shorter side, from the bar's right end. Gives its width. */
function drawScaleBar(pen: Pen, unitsPerMetre: number): number {
  const part = roundStep(12 / unitsPerMetre, BAR_PARTS);
  const length = BAR_PARTS * part * unitsPerMetre;
  const [divisor, name] = BAR_PARTS * part >= 2000 ? [1000, 'km'] : [1, 'm'];
  Object.assign(pen, { lineWidth: 0.08, textAlign: 'center' });
  const suffix = 3;
  for (let n = 0; n <= BAR_PARTS; n++) {
    const x = -suffix - length + (n * length) / BAR_PARTS;
    if (n < BAR_PARTS) pen[n % 2 ? 'strokeRect' : 'fillRect'](x, -0.55, length / BAR_PARTS, 0.55);
    if (n % 2 === 0) write(pen, formatHeight((n * part) / divisor, n ? (2 * part) / divisor : 1, true), x, -1.2, 1.35);
  }
  pen.strokeRect(-suffix - length, -0.55, length, 0.55);
  pen.textAlign = 'right';
  write(pen, name, 0, 0, 1.35);
  return length + suffix;
}

function drawNorthArrow(pen: Pen, { view }: PreparedShot): void {
  // As on a compass that lies in front of the viewer.
  const north = new Vector3(0, 0, -1);
  const angle = Math.atan2(north.dot(view.right), north.dot(new Vector3(0, 1, 0).cross(view.right)));
  const tip = new Vector2(Math.sin(angle), -Math.cos(angle));
  Object.assign(pen, { lineWidth: 0.08, lineJoin: 'round', textAlign: 'center' });
  write(pen, 'N', 2.1 * tip.x, 2.1 * tip.y + 0.5, 1.45);
  pen.rotate(angle);
  for (const side of [-1, 1]) {
    pen.beginPath();
    for (const [x, y] of [
      [0, -1.2],
      [0.75 * side, 1.6],
      [0, 0.95],
    ])
      pen.lineTo(x, y);
    pen.closePath();
    pen.stroke();
    if (side > 0) pen.fill();
  }
}

/** Browsers round small font sizes, so text is set at its size in pixels. It shrinks to fit `widest`. */
function write(pen: Pen, text: string, x: number, y: number, size: number, widest = Infinity): void {
  const { a, b } = pen.getTransform();
  const unit = Math.hypot(a, b);
  pen.save();
  pen.translate(x, y);
  pen.scale(1 / unit, 1 / unit);
  pen.font = `${size * unit}px ${SERIF}`;
  const shrink = Math.min(1, (widest * unit) / pen.measureText(text).width);
  pen.font = `${shrink * size * unit}px ${SERIF}`;
  pen.fillText(text, 0, 0);
  pen.restore();
}

function factsOf(shot: PreparedShot, { scaleBar, millimetre }: Lettering, perMetre: number | undefined): string {
  const { view, recipe, scenery } = shot;
  const interval = recipe.style === 'atlas' ? contourInterval(scenery, recipe.contours) : 0;
  const ratio = perMetre && Number(((1000 * millimetre) / perMetre).toPrecision(3)).toLocaleString('en');
  const level = view.orthographic && recipe.elevation >= 89;
  return [
    scaleBar && ratio && (level ? `Scale 1 : ${ratio}` : 'The scale bar holds at the centre'),
    interval > 0 && `Contours every ${formatHeight(interval, interval, scenery.native)}`,
  ]
    .filter(Boolean)
    .join('   ·   ');
}

/** The paper around the picture, with the title, the scale and the north arrow below it. */
export function posterMargin(lettering: Lettering): Overlay {
  return (pen, shot) => {
    const { width, height, free } = shot.frame;
    const unit = Math.min(width, height) / 100;
    const [left, top, right, bottom] = [free.x, free.y, free.x + free.width, free.y + free.height].map(Math.round);
    pen.fillStyle = PAPER;
    pen.beginPath();
    pen.rect(-width, -height, 3 * width, 3 * height);
    pen.rect(left, top, right - left, bottom - top);
    pen.fill('evenodd');
    Object.assign(pen, { fillStyle: INK, strokeStyle: INK, lineWidth: 0.1 * unit });
    pen.strokeRect(left, top, right - left, bottom - top);

    const { title, scaleBar, northArrow } = lettering;
    const [baseline, perMetre] = [title ? 10.2 : 5.6, pixelsPerMetre(shot)];
    const at = (x: number, y: number, draw: () => number | undefined): number => {
      pen.save();
      pen.transform(unit, 0, 0, unit, x, bottom + y * unit);
      const result = draw();
      pen.restore();
      return result ?? 0;
    };
    const arrow = northArrow ? 7 : 0;
    if (northArrow) at(right - 2.6 * unit, baseline - 1.5, () => void drawNorthArrow(pen, shot));
    const bar = scaleBar && perMetre ? at(right - arrow * unit, baseline, () => drawScaleBar(pen, perMetre / unit)) : 0;
    at(left, 0, () => {
      const line = free.width / unit;
      if (title) write(pen, title, 0, 6.3, 4.6, line - arrow);
      pen.fillStyle = QUIET;
      if (title || scaleBar || northArrow)
        write(pen, factsOf(shot, lettering, perMetre), 0.1, baseline, 1.55, line - arrow - bar - 3);
      return undefined;
    });
  };
}
