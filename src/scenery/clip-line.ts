// Clips a polyline to a rectangle that reaches from 0, 0 to `size`.
import { distanceBetween, type Point } from '../recipe/strokes/stroke.ts';
import { clamp, mix } from '../terrain/math/exact-math.ts';

/** A place on a line, with the number of the point before it and a fraction. */
type Station = readonly [x: number, y: number, along: number];

/** The shares of a segment between which it lies in the rectangle (Liang and Barsky). The first is the greater if it misses. */
function clipSegment(from: Point, to: Point, size: Point): [number, number] {
  let [enters, leaves] = [0, 1];
  for (const axis of [0, 1]) {
    const run = to[axis] - from[axis];
    if (run === 0 && (from[axis] < 0 || from[axis] > size[axis])) return [1, 0];
    if (run === 0) continue;
    const shares = [-from[axis] / run, (size[axis] - from[axis]) / run];
    enters = Math.max(enters, Math.min(...shares));
    leaves = Math.min(leaves, Math.max(...shares));
  }
  return [enters, leaves];
}

/** The stretches of a line that lie in the rectangle, with its own points and enough others to be at most `spacing` apart. */
export function clipLine(line: readonly Point[], size: Point, spacing?: number): Station[][] {
  const stretches: Station[][] = [];
  for (let n = 1, reached = -1; n < line.length; n++) {
    const [from, to] = [line[n - 1], line[n]];
    const [enters, leaves] = clipSegment(from, to, size);
    if (enters >= leaves) continue;
    const at = (share: number): Station => [
      clamp(mix(from[0], to[0], share), 0, size[0]),
      clamp(mix(from[1], to[1], share), 0, size[1]),
      n - 1 + share,
    ];
    if (reached !== n - 1 + enters) stretches.push([at(enters)]);
    const pieces = spacing ? Math.ceil(((leaves - enters) * distanceBetween(from, to)) / spacing) : 1;
    for (let k = 1; k <= pieces; k++) stretches[stretches.length - 1].push(at(mix(enters, leaves, k / pieces)));
    reached = n - 1 + leaves;
  }
  return stretches.filter((stretch) => stretch.length > 1);
}
