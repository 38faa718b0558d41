// The sites and roads that a road may meet, searched by their bounding boxes.

import { between } from '../../../recipe/strokes/round-corners.ts';
import { boundsOf, distanceBetween, type Point } from '../../../recipe/strokes/stroke.ts';
import { clamp } from '../../math/exact-math.ts';
import type { Polyline } from '../geometry/rasterise-polyline.ts';

/** A line, and the middle and half the sides of the box that holds all that it reaches. */
export interface Boxed extends Polyline {
  readonly middle: Point;
  readonly half: Point;
}

/** A road is searched in runs of this many pieces. */
const RUN = 16;
/** A run heeds only this many of the latest lines near it, so that a scribble takes no longer than a road. */
const MOST_NEIGHBOURS = 48;

export function boxed(line: Polyline, reach: number): Boxed {
  const [[west, east], [south, north]] = [boundsOf(line.points, 0), boundsOf(line.points, 1)];
  return {
    ...line,
    middle: [(west + east) / 2, (south + north) / 2],
    half: [(east - west) / 2 + reach, (north - south) / 2 + reach],
  };
}

/** Each run ends at the point where the next one starts, and `first` is the number of its first. */
export function runsOf(points: readonly Point[], reach: number): (Boxed & { readonly first: number })[] {
  const runs = [];
  for (let first = 0; first < points.length; first += RUN)
    runs.push({ ...boxed({ points: points.slice(first, first + RUN + 1) }, reach), first });
  return runs;
}

/** On a wrapping map, the copy of a point that is nearest to a line's box. */
export function copyNear({ middle }: Boxed, point: Point, wrap: boolean): Point {
  const nearest = (axis: number): number => point[axis] - Math.floor(point[axis] - middle[axis] + 0.5);
  return wrap ? [nearest(0), nearest(1)] : point;
}

export function overlapping<Line extends Boxed>(lines: readonly Line[], run: Boxed, wrap: boolean): Line[] {
  const overlaps = (line: Line): boolean =>
    copyNear(line, run.middle, wrap).every(
      (at, axis) => Math.abs(at - line.middle[axis]) < line.half[axis] + run.half[axis],
    );
  return lines.filter(overlaps).slice(-MOST_NEIGHBOURS);
}

/** The distance to a line, which is below 0 within an outline, its nearest point, and that point's number with a fraction. */
export function nearestOn({ points, filled }: Polyline, point: Point): [number, Point, number] {
  const [east, north] = point;
  let nearest: [number, Point, number] = [Infinity, point, 0];
  let winding = 0;
  for (let n = 0; n < points.length; n++) {
    const [from, to] = [points[n], points[n + 1] ?? points[filled ? 0 : n]];
    const [runX, runY, offX, offY] = [to[0] - from[0], to[1] - from[1], east - from[0], north - from[1]];
    const share = clamp((offX * runX + offY * runY) / (runX * runX + runY * runY || 1), 0, 1);
    const foot = between(from, to, share);
    const distance = distanceBetween(point, foot);
    if (distance < nearest[0]) nearest = [distance, foot, n + share];
    if (from[1] > north !== to[1] > north && offX < (runX * offY) / runY) winding += runY > 0 ? 1 : -1;
  }
  if (filled && winding !== 0) nearest[0] *= -1;
  return nearest;
}
