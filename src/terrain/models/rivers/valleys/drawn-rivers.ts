import type { Point } from '../../../../recipe/strokes/stroke.ts';
import { smoothstep } from '../../../math/exact-math.ts';
import type { Field } from '../../../raster/field.ts';
import type { Lattice } from '../../../raster/lattice.ts';
import { nearestIndex, regionTransform } from '../../../strokes/geometry/geotransform.ts';
import { rasterisePolyline } from '../../../strokes/geometry/rasterise-polyline.ts';
import type { Course } from '../../../strokes/sketch/courses.ts';

/** Within these map widths of a drawn river the land keeps only the `least` share of the domain warp, and then gains it back. */
const UNWARPED = { within: 0.012, reach: 0.04, least: 0.1 };

export const ON_LINE = 2;
const MOUTH_SAMPLES = 3;
/** In samples. A shorter loop is only a bend that comes back into one. */
const SHORTEST_LOOP = 8;

/** Where drawn rivers cross the samples of the level on which the main rivers are found. */
export interface CourseRaster {
  /** The sample that each must flow to, or −1. */
  readonly next: Int32Array;
  /** `ON_LINE` where a river must flow on, 1 beside that, and otherwise 0. */
  readonly beside: Uint8Array;
  /** The river's own place in each sample that it crosses. */
  readonly places: Map<number, Point>;
  /** The share of the map whose rain springs up in some samples. */
  readonly springs: [sample: number, share: number][];
  readonly mouths: number[];
}

function touches({ border, steps }: Lattice, i: number, j: number): boolean {
  return steps.subarray(border[i], border[i] + 8).includes(j - i);
}

export function rasteriseCourses(
  courses: readonly Course[],
  { lattice, values: heights }: Field,
  seaLevel: number,
): CourseRaster {
  const transform = regionTransform(lattice.region, lattice.wrap);
  const ways: CourseRaster = {
    next: new Int32Array(lattice.count).fill(-1),
    beside: new Uint8Array(lattice.count),
    places: new Map(),
    springs: [],
    mouths: [],
  };
  /** Each sample's place among the crossings, if it is still there. */
  const numbers = new Int32Array(lattice.count);
  for (const { trace, spring, meanders } of courses) {
    const crossings: { sample: number; points: Point[] }[] = [];
    for (const point of trace()) {
      const sample = nearestIndex(transform, ...point);
      // A river cannot cross itself, so a loop is cut off. With `meanders`, a long one stays, as a side valley.
      const staysLoop = meanders && crossings.length - numbers[sample] > SHORTEST_LOOP;
      if (crossings[numbers[sample]]?.sample === sample && !staysLoop) crossings.length = numbers[sample] + 1;
      else numbers[sample] = crossings.push({ sample, points: [] }) - 1;
      crossings[crossings.length - 1].points.push(point);
    }
    for (const [n, { sample, points: within }] of crossings.entries()) {
      const next = crossings[n + 1]?.sample;
      if (next !== undefined && touches(lattice, sample, next)) ways.next[sample] = next;
      ways.places.set(sample, within[n === 0 ? 0 : within.length >> 1]);
    }
    // Water must be free to leave the mouth.
    for (const { sample } of crossings.slice(0, -MOUTH_SAMPLES)) {
      for (const step of lattice.steps.subarray(lattice.border[sample], lattice.border[sample] + 8))
        ways.beside[sample + step] ||= 1;
    }
    for (const { sample } of crossings) ways.beside[sample] = ON_LINE;
    ways.mouths.push(crossings[crossings.length - 1].sample);
    const { sample: source } = crossings.find(({ sample }) => heights[sample] > seaLevel) ?? crossings[0];
    ways.springs.push([source, spring]);
  }
  return ways;
}

/** The share of the domain warp that the land takes. Undefined if no river is drawn. */
export function warpWeightsOf(courses: readonly Course[], lattice: Lattice): Field | undefined {
  if (courses.length === 0) return undefined;
  const values = new Float32Array(lattice.count).fill(1);
  for (const course of courses)
    rasterisePolyline(
      regionTransform(lattice.region, lattice.wrap),
      { points: course.trace() },
      UNWARPED.reach,
      (i, distance) => {
        values[i] = Math.min(
          values[i],
          Math.max(UNWARPED.least, smoothstep(UNWARPED.within, UNWARPED.reach, distance)),
        );
      },
    );
  return { lattice, values };
}
