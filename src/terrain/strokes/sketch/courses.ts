import { drawnWith, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { mix } from '../../math/exact-math.ts';
import type { Drainage } from '../../raster/flow/drainage.ts';
import { MODEL_WIDTH } from '../../raster/model-units.ts';
import { type Geotransform, nearestIndex, sampleAtPoint } from '../geometry/geotransform.ts';
import { keyOf, passesNear, perturbPolyline, resamplePolyline } from '../geometry/polyline.ts';
import { rasterisePolyline, valueAlong } from '../geometry/rasterise-polyline.ts';
import { gradeTogether } from './confluences.ts';
import { meander } from './meanders.ts';

/** In map widths: the distance between a course's points, and the length of its bends. */
const COURSE = { spacing: 0.002, bend: 0.035 };
/** It strays from its stroke by about this share of the radius, and by this many map widths at most. */
const WANDER = { share: 0.35, most: 0.012 };
/** The share of the map whose rain a drawn river brings from its spring, at strength 0 and 1. */
const SPRING = { least: 0.006, most: 0.2 };

/** A river with `meanders` starts with the least, and gains the rest at this many places. */
const INFLOWS = 24;

/** The way that a drawn river takes, from its spring. */
export interface Course {
  /** Its points. A drawing's rivers may have 20 million, so they are made for each use. */
  trace(): Point[];
  /** Where its water springs up. */
  readonly source: Point;
  /** The share of the map whose rain it starts with, or with `meanders` ends with. */
  readonly spring: number;
  readonly meanders: boolean;
}

/** The share of the map whose rain a river has at a share of its length. With `meanders`, its width grows evenly. */
export function flowAlong({ spring, meanders }: Pick<Course, 'spring' | 'meanders'>, share: number): number {
  if (!meanders) return spring;
  const width = mix(Math.sqrt(SPRING.least), Math.sqrt(spring), share);
  return width * width;
}

/** Rivers run the way that they were drawn, unless that is out of the sea. The heights are a whole map's. */
export function traceCourses(
  strokes: readonly Stroke[],
  key: number,
  transform: Geotransform,
  heights: Float32Array,
  seaLevel: number,
): Course[] {
  const atSea = (point: Point): boolean => sampleAtPoint(transform, heights, point) <= seaLevel;
  return drawnWith(strokes, 'river').flatMap((stroke) => {
    const swing = Math.min(WANDER.most, WANDER.share * stroke.radius);
    // A point counts as on the map up to half a sample beyond its edge.
    if (!passesNear(transform, stroke.points, 3 * swing + transform.stepX + transform.stepY)) return [];
    const meanders = stroke.meanders ?? false;
    const startsAtSea = atSea(stroke.points[0]) && !atSea(stroke.points[stroke.points.length - 1]);
    const fromSpring = startsAtSea ? stroke.points.toReversed() : stroke.points;
    function wander(): Point[] {
      const line = meanders
        ? meander(fromSpring, stroke.radius, keyOf(stroke, key))
        : perturbPolyline(
            resamplePolyline(stroke.points, COURSE.spacing),
            keyOf(stroke, key),
            swing,
            COURSE.bend / COURSE.spacing,
          );
      return line.filter(([east, north]) => nearestIndex(transform, east, north) >= 0);
    }
    const points = wander();
    if (points.every(atSea)) return [];
    const reversed = atSea(points[0]) && !atSea(points[points.length - 1]);
    if (reversed) points.reverse();
    const start = points.findIndex((point) => !atSea(point));
    return {
      trace: (): Point[] => (reversed ? wander().reverse() : wander()).slice(start),
      // A little way in, since water on the map's edge would just run off it.
      source: points[Math.min(start + 3, points.length - 1)],
      spring: mix(SPRING.least, SPRING.most, stroke.strength * stroke.strength),
      meanders,
    };
  });
}

/** Adds the springs' water to all that lies downstream, so that a drawn river shows from its start. */
export function addSpringFlow({ area, receiver }: Drainage, transform: Geotransform, courses: readonly Course[]): void {
  function pour(point: Point, share: number): void {
    for (let i = nearestIndex(transform, ...point); i >= 0; i = receiver[i] === i ? -1 : receiver[i])
      area[i] += share * area.length;
  }
  for (const course of courses) {
    pour(course.source, flowAlong(course, 0));
    const points = course.meanders ? course.trace() : [];
    for (let n = 1; n <= INFLOWS && points.length > 0; n++) {
      const gain = flowAlong(course, n / INFLOWS) - flowAlong(course, (n - 1) / INFLOWS);
      pour(points[Math.floor((n * points.length) / (INFLOWS + 1))], gain);
    }
  }
}

/** In map widths: how far to each side a course looks for its valley's bottom, and how far its banks reach, which is further if it must cut deep. */
const TRENCH = { search: 0.002, reach: 0.01, widest: 0.12 };
/** In model metres: the least that it falls from point to point, and the height of the levee that keeps it in. */
const HELD = { fall: 0.05, levee: 1.5 };
/** In metres a metre. */
const BANK_SLOPE = 0.75;

/**
 * Makes sure that each river falls all the way along its course on a whole level of the model, whatever erosion did there.
 * Drawn lakes, whose depths may be given, are left as they are.
 */
export function enforceCourses(
  transform: Geotransform,
  heights: Float32Array,
  courses: readonly Course[],
  seaLevel: number,
  lakeDepths?: Float32Array,
): void {
  const around = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x * TRENCH.search, y * TRENCH.search]));
  const bed = 0.75 * transform.stepX;
  // Rivers that are graded together must all read the same ground, and none may bank up another's bed.
  const together = courses.some(({ meanders }) => meanders);
  const [ground, beds] = together ? [heights.slice(), new Uint8Array(heights.length)] : [heights];
  const levelsOf = gradeTogether(courses, transform, (points) => {
    let level = Infinity;
    return points.map(([east, north]) => {
      for (const [x, y] of around) {
        const i = nearestIndex(transform, east + x, north + y);
        if (i >= 0) level = Math.min(level, ground[i] + (lakeDepths?.[i] ?? 0));
      }
      level = Math.max(level - HELD.fall, seaLevel + HELD.fall);
      return level;
    });
  });
  for (const [number, course] of courses.entries()) {
    const points = course.trace();
    const levels = levelsOf(number, points);
    const deepest = points.reduce(
      (most, point, n) => Math.max(most, sampleAtPoint(transform, heights, point) - levels[n]),
      0,
    );
    const reach = Math.min(TRENCH.widest, TRENCH.reach + (2 * deepest) / MODEL_WIDTH);
    rasterisePolyline(transform, { points }, reach + 3 * bed, (i, distance, along) => {
      if (heights[i] <= seaLevel || lakeDepths?.[i]) return;
      const floor = valueAlong(levels, along);
      const beyond = Math.max(0, distance - bed);
      const banked = beyond > 0 && beyond < 2 * bed && along < levels.length - 1;
      const highest = floor + (MODEL_WIDTH * BANK_SLOPE * beyond * reach) / Math.max(1e-9, reach - beyond);
      const shaped =
        beyond === 0 ? floor : Math.max(Math.min(heights[i], highest), banked ? floor + HELD.levee : -Infinity);
      heights[i] = beds?.[i] ? Math.min(heights[i], shaped) : shaped;
      if (beds && beyond === 0) beds[i] = 1;
    });
  }
}
