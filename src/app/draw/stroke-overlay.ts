import type { Vector2 } from 'three';
import { roadLineOf } from '../../recipe/strokes/round-corners.ts';
import { distanceBetween, isOutline, type Point, type Stroke } from '../../recipe/strokes/stroke.ts';
import { byId, element } from '../dom.ts';
import { formatLength, type GroundPicker } from './ground-picker.ts';
import { handleOf } from './reshape.ts';
import { TOOL_TABLE, usableShare } from './tools.ts';

const RING_POINTS = 48;
/** In map widths: lines follow the ground in steps of this length, in a drawing that is not too long for it. */
const DRAPE_STEP = 0.01;
/** The least share of that step in which a road's curves are drawn on a crop. */
const FINEST_CURVE = 0.05;
const MOST_DRAPED = 20_000;
const SHADOW = 'rgb(10 14 20 / 0.55)';
export const HANDLE_PIXELS = 7;

/** What lies over the land. */
export interface StrokeOverlayContent {
  /** Thin lines. */
  readonly strokes: readonly Stroke[];
  /** Shown with its whole width. */
  readonly bold?: Stroke;
  readonly handle?: boolean;
  /** A dab that is not made yet. */
  readonly brush?: Stroke;
}

/** A stroke's line on the screen. A part behind the eye is left out. */
export function pixelsOf(stroke: Stroke, ground: GroundPicker, step = DRAPE_STEP): Vector2[] {
  const points =
    stroke.bridges && step < Infinity
      ? roadLineOf(stroke, step * Math.max(FINEST_CURVE, ground.shownWidth))
      : stroke.points;
  const draped = points.flatMap((point, n): Point[] => {
    const next = points[n + 1] ?? point;
    const length = Math.max(1, Math.ceil(distanceBetween(point, next) / step));
    const part = (k: number, axis: number): number => point[axis] + ((next[axis] - point[axis]) * k) / length;
    return Array.from({ length }, (_, k) => [part(k, 0), part(k, 1)]);
  });
  return draped.flatMap((point) => ground.pixelOf(point) ?? []);
}

function ringOf([east, north]: Point, radius: number, ground: GroundPicker): Vector2[] {
  return Array.from({ length: RING_POINTS + 1 }, (_, n) => {
    const angle = (2 * Math.PI * n) / RING_POINTS;
    return ground.pixelOf([east + radius * Math.cos(angle), north + radius * Math.sin(angle)]) ?? [];
  }).flat();
}

function pathThrough(pixels: readonly Vector2[]): Path2D {
  const path = new Path2D();
  for (const { x, y } of pixels) path.lineTo(x, y);
  // A line of no length has no caps.
  if (pixels.length === 1) path.lineTo(pixels[0].x + 0.1, pixels[0].y);
  return path;
}

/** Shows strokes on a 2D canvas over the view. It is drawn at once, however long the land and its picture take. */
export class StrokeOverlay {
  readonly #canvas = element('canvas', { id: 'ink', ariaHidden: 'true' });
  readonly #ctx = this.#canvas.getContext('2d') as CanvasRenderingContext2D;

  constructor() {
    byId('view').after(this.#canvas);
  }

  clear(): void {
    this.#canvas.hidden = true;
  }

  show({ strokes, bold, handle, brush }: StrokeOverlayContent, ground: GroundPicker): void {
    const [canvas, ctx] = [this.#canvas, this.#ctx];
    canvas.hidden = false;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    ctx.resetTransform();
    ctx.clearRect(0, 0, width, height);
    ctx.scale(devicePixelRatio, devicePixelRatio);
    ctx.lineCap = ctx.lineJoin = 'round';
    const step = strokes.length * RING_POINTS > MOST_DRAPED ? Infinity : DRAPE_STEP;
    for (const stroke of strokes) {
      const dab = stroke.points.length === 1;
      this.#line(pathThrough(pixelsOf(stroke, ground, step)), TOOL_TABLE[stroke.tool].colour, dab ? 8 : 2);
    }
    if (bold) this.#bold(bold, ground);
    const corner = bold && handle && ground.pixelOf(handleOf(bold));
    if (corner) this.#line(pathThrough([corner]), '#fff', 2 * HANDLE_PIXELS);
    if (brush) this.#brush(brush, ground);
    const north = ground.northEdge;
    if (north) this.#write('N', north.x, north.y + 4);
  }

  #line(path: Path2D, colour: string, width: number): void {
    for (const [strokeStyle, lineWidth] of [[SHADOW, width + 2] as const, [colour, width] as const])
      Object.assign(this.#ctx, { strokeStyle, lineWidth }).stroke(path);
  }

  #bold(stroke: Stroke, ground: GroundPicker): void {
    const ctx = this.#ctx;
    const { colour } = TOOL_TABLE[stroke.tool];
    const line = pathThrough(pixelsOf(stroke, ground));
    const area = isOutline(stroke) ? line : new Path2D();
    if (area !== line) {
      const ring = ringOf(stroke.points[0], stroke.radius, ground);
      const across = ring
        .slice(0, RING_POINTS / 2)
        .map((pixel, n) => pixel.distanceTo(ring[n + RING_POINTS / 2] ?? pixel));
      ctx.lineWidth = across.reduce((sum, length) => sum + length, 1) / (RING_POINTS / 2);
    }
    Object.assign(ctx, { globalAlpha: 0.3, fillStyle: colour, strokeStyle: colour });
    if (area === line) ctx.fill(line);
    else ctx.stroke(line);
    ctx.globalAlpha = 1;
    this.#line(line, colour, 3);
  }

  #brush({ tool, radius, points: [point] }: Stroke, ground: GroundPicker): void {
    const ring = ringOf(point, radius, ground);
    if (ring.length === 0) return;
    this.#line(pathThrough(ring), TOOL_TABLE[tool].colour, 2);
    const usable = usableShare(tool) * radius;
    if (usable < radius) this.#line(pathThrough(ringOf(point, usable, ground)), '#fff', 1);
    const x = ring.reduce((sum, pixel) => sum + pixel.x, 0) / ring.length;
    const y = Math.min(this.#canvas.clientHeight - 24, Math.max(...ring.map((pixel) => pixel.y))) + 16;
    this.#write(formatLength(2 * usable * ground.extent), x, y);
  }

  #write(label: string, x: number, y: number): void {
    const ctx = this.#ctx;
    Object.assign(ctx, { font: '600 12px system-ui', textAlign: 'center', strokeStyle: SHADOW, lineWidth: 4 });
    ctx.strokeText(label, x, y);
    ctx.fillStyle = '#fff';
    ctx.fillText(label, x, y);
  }
}
