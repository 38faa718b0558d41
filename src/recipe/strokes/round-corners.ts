// Corner rounding: each corner of a polyline becomes a quadratic Bézier curve that leaves its two sides along them.
// Heights depend on its arithmetic, and the page shows the same line.
import { distanceBetween, type Point, type Stroke } from './stroke.ts';

/** In radii: the furthest that a road passes from a corner of its stroke. */
const ROAD_STRAY = 2;

export function between([east, north]: Point, [toEast, toNorth]: Point, share: number): Point {
  return [east + (toEast - east) * share, north + (toNorth - north) * share];
}

/** A smooth line that passes a slight corner within half of `stray`, and a hairpin within all of it, as points about `spacing` apart. The ends stay. */
export function roundCorners(points: readonly Point[], stray: number, spacing: number): Point[] {
  const corners = points.filter((point, n) => n === 0 || distanceBetween(points[n - 1], point) > 0);
  const lengths = corners.slice(1).map((corner, n) => distanceBetween(corners[n], corner));
  const wanted = corners.map((corner, n) => {
    if (n === 0 || n === lengths.length) return 0;
    const [before, after] = [-1, 1].map((way) => between(corner, corners[n + way], 1 / lengths[n + (way - 1) / 2]));
    // The curve passes the corner at half this sine of half the turn, for each unit that it takes of a side.
    const sine = distanceBetween(corner, between(before, after, 0.5));
    return Math.min((stray * (1 + sine * sine)) / sine, lengths[n - 1], lengths[n]);
  });
  const line = [corners[0]];
  function curveTo(control: Point, end: Point): void {
    const start = line[line.length - 1];
    const pieces = Math.floor((distanceBetween(start, control) + distanceBetween(control, end)) / spacing + 0.8);
    for (let n = 1; n <= pieces; n++)
      line.push(between(between(start, control, n / pieces), between(control, end, n / pieces), n / pieces));
  }
  for (const [n, length] of lengths.entries()) {
    // Two curves that would overlap share the side.
    const room = Math.max(length, wanted[n] + wanted[n + 1]);
    const [from, to] = [wanted[n] / room, 1 - wanted[n + 1] / room].map((share) =>
      between(corners[n], corners[n + 1], share),
    );
    curveTo(corners[n], from);
    curveTo(between(line[line.length - 1], to, 0.5), to);
  }
  if (lengths.length > 0) line[Math.max(1, line.length - 1)] = corners[lengths.length];
  return line;
}

/** The centre line of a road with `bridges`. */
export function roadLineOf({ points, radius }: Stroke, spacing: number): Point[] {
  return roundCorners(points, ROAD_STRAY * radius, spacing);
}
