import { distancesAlong, dividePolyline, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { smoothstep } from '../../math/exact-math.ts';
import { hash } from '../../math/hash.ts';
import { fractalNoise1D } from '../../math/value-noise.ts';
import type { Geotransform } from './geotransform.ts';

/** No line is cut into more pieces than this, however long it is. */
const MOST_PIECES = 4000;
/** In map widths: more than rounding can move a point. */
const ROUNDING = 0.001;

/** The number of equal pieces, at most `spacing` long, that a line is cut into. */
export function piecesIn(length: number, spacing: number): number {
  return Math.min(MOST_PIECES, Math.floor(length / spacing) + 1);
}

/** False only if no part of a line comes within `reach` of the map. */
export function passesNear({ top, wrap }: Geotransform, points: readonly Point[], reach: number): boolean {
  const [halfX, halfY] = [0.5 + reach + ROUNDING, top / 2 + reach + ROUNDING];
  // The separating axis test: along the map's two sides, and across the segment.
  function crosses([east, north]: Point, [toEast, toNorth]: Point): boolean {
    const [runX, runY] = [(toEast - east) / 2, (toNorth - north) / 2];
    const [offX, offY] = [east + runX - 0.5, north + runY - top / 2];
    return (
      Math.abs(offX) <= halfX + Math.abs(runX) &&
      Math.abs(offY) <= halfY + Math.abs(runY) &&
      Math.abs(offX * runY - offY * runX) <= halfX * Math.abs(runY) + halfY * Math.abs(runX)
    );
  }
  return wrap || points.some((point, n) => crosses(points[Math.max(0, n - 1)], point));
}

/** The same line as points that are evenly spaced, at most `spacing` apart. */
export function resamplePolyline(points: readonly Point[], spacing: number): Point[] {
  const distances = distancesAlong(points);
  const length = distances[points.length - 1];
  if (length === 0) return [points[0]];
  return dividePolyline(points, distances, piecesIn(length, spacing));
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
