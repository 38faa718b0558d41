import { roundedFor } from '../../recipe/strokes/simplify.ts';
import { type Point, SCALES, type Stroke, snapped } from '../../recipe/strokes/stroke.ts';

/** One step of resizing, by key or button. */
export const GROWTH = 1.15;

/** The south-west and north-east corners of a stroke's points. */
function cornersOf({ points }: Stroke): [Point, Point] {
  const corner = (pick: (a: number, b: number) => number): Point =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [corner(Math.min), corner(Math.max)];
}

export function middleOfStroke(stroke: Stroke): Point {
  const [[west, south], [east, north]] = cornersOf(stroke);
  return [(west + east) / 2, (south + north) / 2];
}

/** The corner by which a chosen stroke is resized. */
export function handleOf(stroke: Stroke): Point {
  const [[, south], [east]] = cornersOf(stroke);
  return [east + 0.7 * stroke.radius, south - 0.7 * stroke.radius];
}

export function moved(stroke: Stroke, eastwards: number, northwards: number): Stroke {
  const points = stroke.points.map(([east, north]) =>
    roundedFor([east + eastwards, north + northwards], stroke.radius),
  );
  return { ...stroke, points };
}

/** Larger or smaller about its middle, brush and all. */
export function scaled(stroke: Stroke, factor: number): Stroke {
  const [middleEast, middleNorth] = middleOfStroke(stroke);
  const radius = snapped(stroke.radius * factor, SCALES.radius);
  const points = stroke.points.map(([east, north]) =>
    roundedFor([middleEast + factor * (east - middleEast), middleNorth + factor * (north - middleNorth)], radius),
  );
  return { ...stroke, radius, points };
}
