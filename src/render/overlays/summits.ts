import type { Vector2 } from 'three';
import { formatHeight } from '../../scenery/nice-numbers.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import { pick } from '../camera/pick.ts';
import type { Overlay, OverlayContext } from './overlay.ts';
import { SERIF, worldPoint } from './overlay.ts';

interface Summit {
  readonly east: number;
  readonly south: number;
  readonly height: number;
}

/** A summit is the highest point of its block and of the eight around it, with this many blocks along the map. */
const BLOCKS = 40;
const MOST = 9;
/** In CSS pixels. */
const APART = 130;
const LETTER = 15;
const STEM = 30;
const PAPER = 'rgb(251 249 244 / 0.9)';

/** The highest comes first. A high point on the map's edge is a slope that goes on rising, and no summit. */
export function summitsOf({ width, height, heights, shore }: Scenery): Summit[] {
  const side = Math.max(2, Math.ceil(Math.max(width, height) / BLOCKS));
  const across = Math.ceil(width / side);
  const tops = new Int32Array(across * Math.ceil(height / side)).fill(-1);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const block = Math.floor(y / side) * across + Math.floor(x / side);
      if (!(heights[tops[block]] >= heights[i])) tops[block] = i;
    }
  }
  const isHighest = (i: number, block: number): boolean =>
    [-across, 0, across].every((row) =>
      [-1, 0, 1].every(
        (column) =>
          (block % across) + column < 0 ||
          (block % across) + column >= across ||
          !(heights[tops[block + row + column]] > heights[i]),
      ),
    );
  return [...tops]
    .filter((i, block) => heights[i] > shore && isHighest(i, block))
    .map((i) => ({ east: (i % width) / (width - 1), south: Math.floor(i / width) / (height - 1), height: heights[i] }))
    .filter(({ east, south }) => Math.min(east, south) > 0 && Math.max(east, south) < 1)
    .sort((a, b) => b.height - a.height);
}

/** Where a summit falls in the picture, if it is well within it and no land hides it. */
function spotOf({ world, view, viewport }: OverlayContext, { east, south, height }: Summit): Vector2 | undefined {
  const point = worldPoint(world, east, south, height);
  const spot = view.project(point);
  const { x, y, width, height: depth } = viewport.safeArea;
  const inset = 2.4 * STEM * viewport.lineScale;
  if (!spot || spot.x < x + inset || spot.x > x + width - inset || spot.y < y + inset || spot.y > y + depth - inset)
    return undefined;
  const ray = view.rayThrough(spot.x, spot.y);
  const hit = pick(world, ray);
  return hit && hit.distanceTo(ray.origin) < point.distanceTo(ray.origin) - 0.01 ? undefined : spot;
}

/** Rock, snow and forest are too busy for an outline alone to set text off. */
function drawPlaque(ctx: CanvasRenderingContext2D, width: number, x: number, baseline: number, scale: number): void {
  ctx.save();
  ctx.beginPath();
  ctx.roundRect(
    x - width / 2 - 6 * scale,
    baseline - (LETTER + 0.5) * scale,
    width + 12 * scale,
    (LETTER + 6.5) * scale,
    3 * scale,
  );
  ctx.fillStyle = PAPER;
  ctx.fill();
  ctx.restore();
}

/** Marks the highest summits in view with their heights. */
export const drawSummits: Overlay = (ctx, context) => {
  const { scenery, recipe, viewport } = context;
  const scale = viewport.lineScale;
  const fromAbove = recipe.camera === 'orbit' && recipe.elevation > 70;
  const placed: Vector2[] = [];
  Object.assign(ctx, {
    font: `600 ${LETTER * scale}px ${SERIF}`,
    textAlign: 'center',
    lineJoin: 'round',
    lineCap: 'round',
  });
  Object.assign(ctx, { fillStyle: '#26221c', strokeStyle: PAPER, lineWidth: (fromAbove ? 3.2 : 1.6) * scale });
  for (const summit of summitsOf(scenery)) {
    const spot = placed.length < MOST ? spotOf(context, summit) : undefined;
    if (!spot || placed.some((other) => other.distanceTo(spot) < APART * scale)) continue;
    placed.push(spot);
    ctx.beginPath();
    if (fromAbove)
      for (const [x, y] of [
        [0, -5],
        [4.8, 3.4],
        [-4.8, 3.4],
      ])
        ctx.lineTo(spot.x + x * scale, spot.y + y * scale);
    else ctx.rect(spot.x - 0.5 * scale, spot.y - STEM * scale, scale, (STEM - 3) * scale);
    ctx.closePath();
    ctx.stroke();
    ctx.fill();
    const text = formatHeight(summit.height, Math.min(1, (scenery.max - scenery.min) / 100), scenery.unitless.heights);
    const y = spot.y - (fromAbove ? 10 : STEM + 5) * scale;
    if (fromAbove) ctx.strokeText(text, spot.x, y);
    else drawPlaque(ctx, ctx.measureText(text).width, spot.x, y, scale);
    ctx.fillText(text, spot.x, y);
  }
};
