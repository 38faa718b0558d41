import { drawnWith, type Point, type Stroke } from '../../recipe/strokes/stroke.ts';
import type { Drainage } from '../erosion/drainage.ts';
import { mix } from '../exact-math.ts';
import { evenlySpaced, keyOf, wandering } from './lines.ts';
import { readAt, type Sheet, sampleAt } from './sheet.ts';

/** In map widths: the distance between a course's points, and the length of its bends. */
const COURSE = { spacing: 0.002, bend: 0.022 };
/** It strays from its stroke by about this share of the radius, and by this many map widths at most. */
const STRAYING = { share: 0.25, most: 0.008 };
/** The share of the map whose rain a drawn river brings from its spring, at strength 0 and 1. */
const SPRING = { least: 0.006, most: 0.2 };

/** The way that a drawn river takes, from its spring. */
export interface Course {
  readonly points: readonly Point[];
  /** The share of the map whose rain it starts with. */
  readonly spring: number;
}

/** Rivers run the way that they were drawn, unless that is out of the sea. The heights are a whole map's. */
export function coursesOf(
  strokes: readonly Stroke[],
  key: number,
  sheet: Sheet,
  heights: Float32Array,
  seaLevel: number,
): Course[] {
  const atSea = (point: Point): boolean => readAt(sheet, heights, point) <= seaLevel;
  return drawnWith(strokes, 'river').flatMap((stroke) => {
    const swing = Math.min(STRAYING.most, STRAYING.share * stroke.radius);
    const line = evenlySpaced(stroke.points, COURSE.spacing);
    const points = wandering(line, keyOf(stroke, key), swing, COURSE.bend / COURSE.spacing).filter(
      (point) => sampleAt(sheet, point) >= 0,
    );
    if (points.length === 0) return [];
    if (atSea(points[0]) && !atSea(points[points.length - 1])) points.reverse();
    return [{ points, spring: mix(SPRING.least, SPRING.most, stroke.strength * stroke.strength) }];
  });
}

/** Adds the springs' water to all that lies downstream, so that a drawn river shows from its start. */
export function feedSprings({ area, receiver }: Drainage, sheet: Sheet, courses: readonly Course[]): void {
  for (const { points, spring } of courses) {
    // A little way in, since water on the map's edge would just run off it.
    for (
      let i = sampleAt(sheet, points[Math.min(3, points.length - 1)]);
      i >= 0;
      i = receiver[i] === i ? -1 : receiver[i]
    )
      area[i] += spring * area.length;
  }
}
