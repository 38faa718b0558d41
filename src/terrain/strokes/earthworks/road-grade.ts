import { distanceBetween, distancesAlong, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { mix } from '../../math/exact-math.ts';
import { nearestIndex, sampleAtPoint } from '../geometry/geotransform.ts';
import { resamplePolyline } from '../geometry/polyline.ts';
import type { EarthworkSite } from './earthwork-map.ts';

// Heights and runs are in metres, and grades in metres a metre.

/** The ground is measured this often for each radius, but not more often than `closest` map widths. */
const PROBES = { perRadius: 2, closest: 0.002 };
const ROUNDING_PASSES = 8;
/** As shares of its radius: the usual bank of a road that follows the ground, and the highest. More would dam the valleys. */
const BANK = { usual: 0.04, highest: 0.15 };
/** A road that cannot keep to its grade is made this much steeper, again and again. */
const STEEPENING = { factor: 1.1, steepest: 2 };

export interface GradedRoad {
  readonly points: readonly Point[];
  readonly levels: readonly number[];
}

/** A stretch of road from one fixed height to the next. */
interface RoadSection {
  readonly grounds: readonly number[];
  readonly runs: readonly number[];
}

function evenLevels({ grounds, runs }: RoadSection): number[] {
  const last = runs.length - 1;
  return runs.map((run) => mix(grounds[0], grounds[last], (run - runs[0]) / (runs[last] - runs[0] || 1)));
}

function followingLevels({ grounds, runs }: RoadSection, wanted: number, radius: number): number[] {
  const last = runs.length - 1;
  const lowestAt = (n: number, grade: number): number =>
    Math.max(grounds[0] - grade * (runs[n] - runs[0]), grounds[last] - grade * (runs[last] - runs[n]));
  let grade = Math.max(wanted, Math.abs(grounds[last] - grounds[0]) / (runs[last] - runs[0] || 1));
  const towers = (ground: number, n: number): boolean => lowestAt(n, grade) > ground + BANK.highest * radius;
  while (grade < STEEPENING.steepest && grounds.some(towers)) grade *= STEEPENING.factor;

  let levels = grounds.map((ground, n) => (n === 0 || n === last ? ground : ground + BANK.usual * radius));
  // It cuts through what is too steep to climb, and is banked up only where it could not reach an end otherwise.
  for (let n = 1; n <= last; n++) levels[n] = Math.min(levels[n], levels[n - 1] + grade * (runs[n] - runs[n - 1]));
  for (let n = last - 1; n >= 0; n--) levels[n] = Math.min(levels[n], levels[n + 1] + grade * (runs[n + 1] - runs[n]));
  levels = levels.map((level, n) => Math.max(level, lowestAt(n, grade)));
  for (let pass = 0; pass < ROUNDING_PASSES; pass++) {
    levels = levels.map((level, n, all) => {
      if (n === 0 || n === last) return level;
      return (level + mix(all[n - 1], all[n + 1], (runs[n] - runs[n - 1]) / (runs[n + 1] - runs[n - 1] || 1))) / 2;
    });
  }
  return levels;
}

/** A road's heights. It meets the ground at both ends, and wherever it reaches flattened ground. */
export function gradeRoad(
  { points: line, radius, grade }: Stroke,
  { transform, heights, flattened, extent }: EarthworkSite,
): GradedRoad {
  const spacing = Math.max(PROBES.closest, radius / PROBES.perRadius);
  const points = line.flatMap((point, n) => {
    if (n === 0) return [point];
    return distanceBetween(line[n - 1], point) > 0 ? resamplePolyline([line[n - 1], point], spacing).slice(1) : [];
  });
  const runs = distancesAlong(points).map((distance) => distance * extent);
  const onFlat = points.map((point) => nearestIndex(transform, point)).map((i) => (flattened[i] ? i : -1));
  const grounds = points.map((point, n) =>
    onFlat[n] < 0 ? sampleAtPoint(transform, heights, point) : heights[onFlat[n]],
  );
  const levels = grounds.slice();
  for (let from = 0, to = 1; to < points.length; to++) {
    if (onFlat[to] < 0 && to < points.length - 1) continue;
    const section = { grounds: grounds.slice(from, to + 1), runs: runs.slice(from, to + 1) };
    for (const level of grade ? followingLevels(section, grade, radius * extent) : evenLevels(section))
      levels[from++] = level;
    from = to;
  }
  return { points, levels };
}
