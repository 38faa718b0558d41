import simplify from 'simplify-js';
import { type Point, SCALES, snapped } from './stroke.ts';

/** A brush at least this wide has no use for the finest grid, and its link is a third shorter without it. */
const BROAD_RADIUS = 0.01;
const COARSE = { ...SCALES.point, steps: 1000 };

/** A stroke's point, rounded as far as its radius allows. */
export function roundedFor([east, north]: Point, radius: number): Point {
  const scale = radius >= BROAD_RADIUS ? COARSE : SCALES.point;
  return [snapped(east, scale), snapped(north, scale)];
}

/** The fewest points that stay within `tolerance` of a line, rounded for a stroke of this radius. */
export function simplified(points: readonly Point[], tolerance: number, radius: number): Point[] {
  const line = points.map(([x, y]) => ({ x, y }));
  return simplify(line, tolerance, true).map(({ x, y }) => roundedFor([x, y], radius));
}
