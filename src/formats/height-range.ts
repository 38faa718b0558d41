// The options `lowest` and `highest`, which fix the scale of heights so that neighbouring files meet.
import type { Heightfield } from '../terrain/heightfield.ts';
import { type Range, rangeOf } from '../terrain/raster/grid.ts';
import type { WriteSettings } from './catalogue.ts';
import type { WriteJob } from './codec.ts';
import { round } from './quantise.ts';

export type Limits = Pick<WriteSettings, 'lowest' | 'highest'>;

/** An end that is not fixed is the land's own. */
export function fixedRange(own: Range, { lowest, highest }: Limits): Range {
  const min = Number.isNaN(lowest) ? own.min : lowest;
  const max = Number.isNaN(highest) ? own.max : highest;
  if (max < min)
    throw new RangeError(
      Number.isNaN(highest)
        ? `lowest is ${lowest} m, and all the land lies below that: it reaches ${round(own.max)} m.`
        : `highest is ${highest} m, and all the land lies above that: it starts at ${round(own.min)} m.`,
    );
  return { min, max };
}

export function describeRange({ min, max }: Range): string {
  return `0 is ${round(min)} m and 65535 is ${round(max)} m.`;
}

/** A sentence for each end at which the land passes a range. A limit may miss a height by its rounding to a float. */
export function describeClipping(own: Range, { min, max }: Range): string[] {
  return [
    ...(own.min < Math.fround(min)
      ? [`Land below ${round(min)} m was clipped: it goes down to ${round(own.min)} m.`]
      : []),
    ...(own.max > Math.fround(max)
      ? [`Land above ${round(max)} m was clipped: it goes up to ${round(own.max)} m.`]
      : []),
  ];
}

/** The range that a file's heights are held within. The job hears if that clips any. */
export function heightRangeOf({ heights }: Pick<Heightfield, 'heights'>, job: Limits & Pick<WriteJob, 'note'>): Range {
  const own = rangeOf(heights);
  const range = fixedRange(own, job);
  for (const note of describeClipping(own, range)) job.note(note);
  return range;
}

/** The same array if no height lies outside the range. */
export function clipHeights(heights: Float32Array, { min, max }: Range): Float32Array {
  const own = rangeOf(heights);
  return own.min >= min && own.max <= max ? heights : heights.map((height) => Math.max(min, Math.min(max, height)));
}
