// Drawn rivers that cross have one level there, the lower, and neither rises from it again.
import type { Point } from '../../../recipe/strokes/stroke.ts';
import { type Geotransform, nearestIndex } from '../geometry/geotransform.ts';

interface Traced {
  trace(): Point[];
  readonly meanders: boolean;
}

/** Each pass carries a low level on through at least one more crossing. */
const MOST_PASSES = 6;
/** In samples: a river does not cross what it passed within this distance along itself. */
const OWN_STRETCH = 6;

/**
 * `grade` gives a river's falling levels on its own. The result gives them lowered to all that it crosses on a whole map,
 * if any river has `meanders`. Only a raster is kept, since a drawing's rivers may have 20 million points.
 */
export function gradeTogether<Levels extends number[] | Float32Array>(
  courses: readonly Traced[],
  transform: Geotransform,
  grade: (points: readonly Point[]) => Levels,
): (number: number, points: readonly Point[]) => Levels {
  if (!courses.some(({ meanders }) => meanders)) return (_, points) => grade(points);
  const { region, stepX, stepY } = transform;
  const count = region.width * region.height;
  // The lowest level in each sample, its river, and how far along that it lies.
  const [lowest, owners, places] = [
    new Float32Array(count).fill(Infinity),
    new Int32Array(count),
    new Float32Array(count),
  ];
  let changed = true;
  function lower(number: number, points: readonly Point[], marks = false): Levels {
    const levels = grade(points);
    for (let n = 0, level = Infinity, place = 0; n < points.length; n++) {
      const [[east, north], [lastEast, lastNorth]] = [points[n], points[Math.max(0, n - 1)]];
      place += (Math.abs(east - lastEast) + Math.abs(north - lastNorth)) / stepX;
      level = Math.min(level, Math.fround(levels[n]));
      for (let k = 0; k < 9; k++) {
        const i = nearestIndex(transform, east + ((k % 3) - 1) * stepX, north + (Math.floor(k / 3) - 1) * stepY);
        if (lowest[i] < level && (owners[i] !== number || Math.abs(places[i] - place) > OWN_STRETCH)) level = lowest[i];
      }
      levels[n] = level;
      const own = nearestIndex(transform, east, north);
      if (marks && level < lowest[own]) [lowest[own], owners[own], places[own], changed] = [level, number, place, true];
    }
    return levels;
  }
  for (let pass = 0; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (const [number, { trace }] of courses.entries()) lower(number, trace(), true);
  }
  return lower;
}
