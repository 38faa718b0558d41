import { boundsOf, isOutline, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { clamp } from '../../math/exact-math.ts';
import { BLOCK, blocksIn, DistanceField, MOST_BLOCKS, type ValueAt, type Window } from './distance-field.ts';
import type { Geotransform } from './geotransform.ts';
import { EXACT, SegmentBatch } from './segment-batch.ts';

export interface Polyline {
  readonly points: readonly Point[];
  readonly filled?: boolean;
  /** The points of a curve lie so close that the usual rounding would make it a zigzag. */
  readonly isCurve?: boolean;
}

/** A run of a line's points. It ends at the point where the next one starts. */
export interface LinePart {
  readonly easts: ArrayLike<number>;
  readonly norths: ArrayLike<number>;
  /** The number of its first point in the whole line. */
  readonly first: number;
  readonly valueAt: ValueAt;
  readonly grid?: number;
}

/**
 * Gets a sample, its distance from the line in map widths, and the number of the line's nearest point, with a fraction
 * between two. Within an outline the distance is below 0, and stops at the reach.
 */
export type Visit = (sample: number, distance: number, along: number) => void;

/** No place on a wrapping map is further than this from a point's nearest copy. */
const FARTHEST_COPY = 0.71;

let batch: SegmentBatch | undefined;

/** As `EXACT`, for a curve. */
const CURVE_GRID = 1024 * EXACT;

const exact = (value: number, grid = EXACT): number => Math.floor(value * grid + 0.5) / grid;

export function polylineOf(stroke: Stroke): Polyline {
  return { points: stroke.points, filled: isOutline(stroke) };
}

/** The samples round a line, in bands of rows that a distance field can hold. */
function bandsAround(
  { region, stepX, stepY, top, wrap }: Geotransform,
  points: readonly Point[],
  reach: number,
): Window[] {
  const [[west, east], [south, north]] = [boundsOf(points, 0), boundsOf(points, 1)];
  const margin = reach + 1 / EXACT;
  const between = (low: number, high: number, step: number, start: number, count: number): number[] =>
    wrap
      ? [0, count]
      : [low - margin, high + margin + step].map((place) => clamp(Math.floor(place / step) - start, 0, count));
  const [left, right] = between(west, east, stepX, region.x, region.width);
  const [first, end] = between(top - north, top - south, stepY, region.y, region.height);
  const widest = BLOCK * MOST_BLOCKS;
  const bands: Window[] = [];
  for (let column = left; column < right; column += widest) {
    const width = Math.min(widest, right - column);
    const rows = BLOCK * Math.floor(MOST_BLOCKS / blocksIn(width));
    for (let row = first; row < end; row += rows)
      bands.push({ left: column, top: row, width, height: Math.min(rows, end - row) });
  }
  return bands;
}

/** Adds each segment that may come within reach of the window, and on a wrapping map each such copy of it. */
function addPart(field: DistanceField, transform: Geotransform, window: Window, part: LinePart, reach: number): void {
  const { region, stepX, stepY, top, wrap } = transform;
  const { easts, norths, first, valueAt, grid } = part;
  const near = wrap ? Math.min(reach, FARTHEST_COPY) : reach;
  const [west, east] = [
    (region.x + window.left - 1) * stepX - near,
    (region.x + window.left + window.width) * stepX + near,
  ];
  const [north, south] = [
    (region.y + window.top - 1) * stepY - near,
    (region.y + window.top + window.height) * stepY + near,
  ];
  const most = wrap ? Infinity : 0;
  batch ??= new SegmentBatch();
  for (let from = 0; from < Math.max(1, easts.length - 1); from++) {
    const to = Math.min(from + 1, easts.length - 1);
    const x = exact(easts[from], grid);
    const y = exact(top - norths[from], grid);
    const toX = exact(easts[to], grid);
    const toY = exact(top - norths[to], grid);
    const firstX = Math.max(-most, -Math.floor(Math.max(x, toX) - west));
    const lastX = Math.min(most, east - Math.min(x, toX));
    const lastY = Math.min(most, south - Math.min(y, toY));
    for (let shiftY = Math.max(-most, -Math.floor(Math.max(y, toY) - north)); shiftY <= lastY; shiftY++) {
      for (let shiftX = firstX; shiftX <= lastX; shiftX++) {
        if (batch.full) field.add(batch, valueAt);
        batch.add(x + shiftX, y + shiftY, toX - x, toY - y, first + from);
      }
    }
  }
  field.add(batch, valueAt);
}

/** How often a closed line, with its copies on a wrapping map, winds round each sample of a window. */
function windingsIn(
  { region, stepX, stepY, top, wrap }: Geotransform,
  window: Window,
  ring: readonly Point[],
): Int16Array {
  const { width, height } = window;
  const [left, firstRow] = [region.x + window.left, region.y + window.top];
  function shiftsOf(low: number, high: number, first: number, last: number): number[] {
    const least = Math.floor(first - high);
    return wrap ? Array.from({ length: Math.floor(last - low) + 2 - least }, (_, n) => least + n) : [0];
  }
  const [southmost, northmost] = boundsOf(ring, 1);
  const shiftsX = shiftsOf(...boundsOf(ring, 0), left * stepX, (left + width) * stepX);
  const shiftsY = shiftsOf(top - northmost, top - southmost, firstRow * stepY, (firstRow + height) * stepY);
  const windings = new Int16Array(width * height);
  for (let n = 1; n < ring.length; n++) {
    const [x, fromY] = [exact(ring[n - 1][0]), exact(top - ring[n - 1][1])];
    const [runX, runY] = [exact(ring[n][0]) - x, exact(top - ring[n][1]) - fromY];
    for (const shiftY of shiftsY) {
      const y = fromY + shiftY;
      const last = Math.min(height - 1, Math.max(y, y + runY) / stepY + 1 - firstRow);
      for (let row = Math.max(0, Math.floor(Math.min(y, y + runY) / stepY) - 1 - firstRow); row <= last; row++) {
        const south = (firstRow + row) * stepY;
        if (y <= south === y + runY <= south) continue;
        const across = (runX * (south - y)) / runY;
        for (let k = 0; k < shiftsX.length; k++) {
          const column = Math.max(0, Math.floor((x + shiftsX[k] + across) / stepX) + 1 - left);
          if (column >= width) break;
          windings[row * width + column] += runY > 0 ? 1 : -1;
        }
      }
    }
  }
  for (let row = 0; row < windings.length; row += width)
    for (let i = row + 1; i < row + width; i++) windings[i] += windings[i - 1];
  return windings;
}

/**
 * As `rasterisePolyline`, for a line that is too long to hold. It lies within the bounds of `line`, and `partsOf` makes
 * its points afresh, a part at a time. `visit` gets what the nearest part's `valueAt` gives.
 */
export function rasteriseInParts(
  transform: Geotransform,
  line: Polyline,
  partsOf: () => Iterable<LinePart>,
  reach: number,
  visit: Visit,
): void {
  for (const window of bandsAround(transform, line.points, reach)) {
    const field = new DistanceField(transform, window, reach);
    for (const part of partsOf()) addPart(field, transform, window, part, reach);
    field.forEach(line.filled ? windingsIn(transform, window, line.points) : undefined, visit);
  }
}

/** Visits each sample within `reach` of a line, or inside it if it is filled. A sample's values do not depend on the region. */
export function rasterisePolyline(transform: Geotransform, line: Polyline, reach: number, visit: Visit): void {
  const { filled } = line;
  const points = filled ? [...line.points, line.points[0]] : line.points;
  const [easts, norths] = [new Float64Array(points.length), new Float64Array(points.length)];
  for (let n = 0; n < points.length; n++) [easts[n], norths[n]] = points[n];
  rasteriseInParts(
    transform,
    { points, filled },
    () => [{ easts, norths, first: 0, valueAt: alongItself, grid: line.isCurve ? CURVE_GRID : EXACT }],
    reach,
    visit,
  );
}

function alongItself(along: number): number {
  return along;
}

/** A value for each of a line's points, read where `rasterisePolyline` says that a sample lies along it. */
export function valueAlong(values: ArrayLike<number>, along: number): number {
  const from = Math.min(Math.floor(along), values.length - 1);
  return values[from] + (values[Math.min(from + 1, values.length - 1)] - values[from]) * (along - from);
}
