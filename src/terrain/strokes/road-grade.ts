import { distancesAlong, type Point, type Stroke } from '../../recipe/strokes/stroke.ts';
import { mix } from '../exact-math.ts';
import { evenlySpaced } from './lines.ts';
import { readAt, type Sheet } from './sheet.ts';

/** A road that follows the ground is measured at this many points for each radius, and its bumps are rounded over as many. */
const POINTS_PER_RADIUS = 2;
const ROUNDING_PASSES = 8;
/** Its banks are this share of its radius high at most. Higher ones would dam the valleys that it crosses. */
const BANK = 0.06;

export interface GradedRoad {
  readonly points: readonly Point[];
  /** In metres, at each point. */
  readonly levels: readonly number[];
}

/** A road's heights. It meets the ground at both ends, and is never steeper than its `grade` unless they force it to be. */
export function gradedRoad(
  { points: line, radius, grade }: Stroke,
  sheet: Sheet,
  heights: Float32Array,
  extent: number,
): GradedRoad {
  const points = grade ? evenlySpaced(line, radius / POINTS_PER_RADIUS) : line;
  const runs = distancesAlong(points).map((distance) => distance * extent);
  const last = points.length - 1;
  const grounds = points.map((point) => readAt(sheet, heights, point));
  const [start, end, length] = [grounds[0], grounds[last], runs[last]];
  if (!grade || Math.abs(end - start) >= grade * length)
    return { points, levels: runs.map((run) => mix(start, end, run / (length || 1))) };

  let levels = grounds.map((ground, n) => (n === 0 || n === last ? ground : ground + BANK * radius * extent));
  // It cuts through what is too steep to climb.
  for (let n = 1; n <= last; n++) levels[n] = Math.min(levels[n], levels[n - 1] + grade * (runs[n] - runs[n - 1]));
  for (let n = last - 1; n >= 0; n--) levels[n] = Math.min(levels[n], levels[n + 1] + grade * (runs[n + 1] - runs[n]));
  // It is banked up only where it could not reach an end otherwise.
  levels = levels.map((level, n) => Math.max(level, start - grade * runs[n], end - grade * (length - runs[n])));
  for (let pass = 0; pass < ROUNDING_PASSES; pass++)
    levels = levels.map((level, n, all) => (n === 0 || n === last ? level : (all[n - 1] + 2 * level + all[n + 1]) / 4));
  return { points, levels };
}
