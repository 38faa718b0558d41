import type { Point } from '../../../recipe/strokes/stroke.ts';
import { smoothstep } from '../../exact-math.ts';
import type { Course } from '../../strokes/courses.ts';
import type { DrawnLakes } from '../../strokes/lakes.ts';
import { sampleAt, sheetOf } from '../../strokes/sheet.ts';
import { walk } from '../../strokes/walk.ts';
import type { Lattice } from '../lattice.ts';
import type { Field } from './field.ts';
import type { Rock } from './setting.ts';

/** Within these map widths of a drawn river the land keeps only the `least` share of its bends, and then gains them back. */
const STILL = { within: 0.012, reach: 0.04, least: 0.1 };

export const ON_LINE = 2;
const MOUTH_SAMPLES = 3;

/** Where drawn rivers cross the samples of the level on which the main rivers are found. */
export interface DrawnWays {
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

export function waysOf(courses: readonly Course[], { lattice, values: heights }: Field, seaLevel: number): DrawnWays {
  const sheet = sheetOf(lattice.region, lattice.wrap);
  const ways: DrawnWays = {
    next: new Int32Array(lattice.count).fill(-1),
    beside: new Uint8Array(lattice.count),
    places: new Map(),
    springs: [],
    mouths: [],
  };
  for (const { points, spring } of courses) {
    const crossings: { sample: number; points: Point[] }[] = [];
    for (const point of points) {
      const sample = sampleAt(sheet, point);
      // A river cannot cross itself, so a loop is cut off.
      const known = crossings.findLastIndex((crossing) => crossing.sample === sample);
      if (known >= 0) crossings.length = known + 1;
      else crossings.push({ sample, points: [] });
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

/** The share of its bends that the land takes. Undefined if no river is drawn. */
export function loosenessOf(courses: readonly Course[], lattice: Lattice): Field | undefined {
  if (courses.length === 0) return undefined;
  const values = new Float32Array(lattice.count).fill(1);
  for (const course of courses)
    walk(sheetOf(lattice.region, lattice.wrap), course, STILL.reach, (i, distance) => {
      values[i] = Math.min(values[i], Math.max(STILL.least, smoothstep(STILL.within, STILL.reach, distance)));
    });
  return { lattice, values };
}

/** Digs the drawn lakes. The streams follow the ground down to them, and across their beds. */
export function sinkLakes({ land, streams }: Rock, lakes: DrawnLakes, seaLevel: number): void {
  const { lattice, values } = land;
  const before = { lattice, values: values.slice() };
  const depths = { lattice, values: lakes.sink(land, sheetOf(lattice.region, lattice.wrap), seaLevel) };
  const { bed, sunk } = streams;
  for (let k = 0; k < streams.count; k++) {
    const ground = streams.read(land, k);
    if (ground >= streams.read(before, k)) continue;
    bed[k] = Math.min(bed[k], Math.max(seaLevel, ground));
    sunk[k] = Math.max(sunk[k], streams.read(depths, k));
  }
}
