import { distancesAlong, dividePolyline, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { smoothstep } from '../../math/exact-math.ts';
import { hash } from '../../math/hash.ts';
import { fractalNoise1D } from '../../math/value-noise.ts';

/** No line is cut into more pieces than this, however long it is. */
const MOST_PIECES = 4000;

/** The same line as points that are evenly spaced, at most `spacing` apart. */
export function resamplePolyline(points: readonly Point[], spacing: number): Point[] {
  const distances = distancesAlong(points);
  const length = distances[points.length - 1];
  if (length === 0) return [points[0]];
  return dividePolyline(points, distances, Math.min(MOST_PIECES, Math.floor(length / spacing) + 1));
}

/** A key for one stroke's own detail, which other strokes coming and going leave as it is. */
export function keyOf({ points: [[east, north]] }: Stroke, key: number): number {
  return hash(hash(key, Math.floor(east * 1e4)), Math.floor(north * 1e4));
}

/** Evenly spaced points, moved off their line by about `swing`, in bends that are `bend` points long. The ends stay. */
export function perturbPolyline(points: readonly Point[], key: number, swing: number, bend: number): Point[] {
  return points.map(([east, north], n) => {
    const freedom = swing * smoothstep(0, bend, Math.min(n, points.length - 1 - n));
    return [east + freedom * fractalNoise1D(key, n / bend), north + freedom * fractalNoise1D(key + 2, n / bend)];
  });
}
