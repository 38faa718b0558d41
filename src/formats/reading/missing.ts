import { rangeOf } from '../../terrain/raster/grid.ts';
import type { ReadJob, Samples } from '../codec.ts';
import type { Located } from '../geo/locate.ts';
import { findZeroEdge } from './zero-edge.ts';

type OutlierJob = Pick<ReadJob, 'outliers' | 'note'>;

/** No planet has heights like this; beyond it lie only the markers that programs use for missing data. */
export const LARGEST_HEIGHT = 1e15;
/** Black in Terrain-RGB is −10000. */
const MARKERS = new Set(
  [
    ...[
      -999,
      -999.9,
      -9999,
      -9999.9,
      -9999.99,
      -10000,
      -32767,
      -32768,
      -99999,
      -999999,
      -9999999,
      -(2 ** 31),
      -1e9,
      -1e10,
    ],
    ...[9999, 32767, 65535, 99999, 999999, 2 ** 31, 2 ** 32, 1e9, 1e10],
  ].map(Math.fround),
);
/** No marker lies between these. */
const ORDINARY_LOW = -999;
const ORDINARY_HIGH = 9999;
/** A marker lies at least this far from every true height, and twice as far as any two neighbours do. */
const LEAST_GAP = 100;
/** Outliers lie beyond an empty stretch of so many metres, and so many times the range of the rest. */
const OUTLYING = { metres: 500, ranges: 3 };
/** Olympus Mons stands at 21 km, and Everest at 29,000 feet. */
const TALLEST = 30_000;
const BINS = 4096;

const isMarker = (value: number): boolean => (value <= ORDINARY_LOW || value >= ORDINARY_HIGH) && MARKERS.has(value);
const shown = (value: number): string => String(Number(value.toPrecision(7))).replace('-', '−');

/** The markers that stand apart from the land. A trench that passes through −9999 m has none. */
function strayMarkers({ heights, width }: Samples, found: readonly number[]): number[] {
  const gaps = found.map(() => Infinity);
  let steepest = 0;
  const stepTo = (value: number, i: number): number => (isMarker(heights[i]) ? 0 : Math.abs(value - heights[i]) || 0);
  for (let i = 0; i < heights.length; i++) {
    const value = heights[i];
    if (Number.isNaN(value) || isMarker(value)) continue;
    for (let n = 0; n < found.length; n++) gaps[n] = Math.min(gaps[n], Math.abs(value - found[n]));
    steepest = Math.max(steepest, i % width ? stepTo(value, i - 1) : 0, i >= width ? stepTo(value, i - width) : 0);
  }
  return found.filter((_, n) => gaps[n] > Math.max(LEAST_GAP, 2 * steepest));
}

/** Turns the file's own marker into NaN, and the usual ones that it failed to declare. */
export function markMissing(samples: Samples, job: ReadJob): void {
  const { heights, unitless } = samples;
  // A marker is decimal text, which matches a float32 sample only once it is rounded the same way.
  const noData = Math.fround(samples.noData ?? NaN);
  const found = new Set<number>();
  for (let i = 0, last = 0; i < heights.length; i++) {
    const value = heights[i];
    if (value > ORDINARY_LOW && value < ORDINARY_HIGH && value !== noData) continue;
    if (value === noData || !(Math.abs(value) < LARGEST_HEIGHT)) heights[i] = NaN;
    else if (value !== last && isMarker(value)) {
      found.add(value);
      last = value;
    }
  }
  if (unitless || found.size === 0 || job.outliers === 'keep') return;
  for (const marker of strayMarkers(samples, [...found])) {
    for (let i = 0; i < heights.length; i++) if (heights[i] === marker) heights[i] = NaN;
    job.note(`It does not say so, but ${shown(marker)} was taken to mark missing data.`, 'keep markers');
  }
}

/** False if a few samples already leave no long empty stretch, as on most land, which saves counting them all. */
function mayHaveGap(heights: Float32Array, min: number, max: number): boolean {
  const some = [min, max];
  for (let i = 0; i < heights.length; i += Math.ceil(heights.length / BINS)) some.push(heights[i]);
  const sorted = Float32Array.from(some).sort();
  return sorted.some((height, n) => height - sorted[n - 1] > OUTLYING.metres);
}

function histogram(heights: Float32Array, min: number, perMetre: number): Uint32Array {
  const counts = new Uint32Array(BINS + 1);
  for (let i = 0; i < heights.length; i++) {
    const bin = (heights[i] - min) * perMetre;
    if (bin >= 0) counts[bin | 0]++;
  }
  return counts;
}

/** The range of the heights around the median that no long empty stretch divides. */
function bulkOf(heights: Float32Array, min: number, max: number): [number, number] {
  const perMetre = BINS / (max - min);
  const counts = histogram(heights, min, perMetre);
  const known = counts.reduce((sum, count) => sum + count);
  const used = [...counts.keys()].filter((bin) => counts[bin] > 0);
  function reached(share: number): number {
    let below = 0;
    return used.findIndex((bin) => {
      below += counts[bin];
      return below > share * known;
    });
  }
  let [low, high] = [reached(0.25), reached(0.75)];
  const isNear = (gap: number): boolean =>
    gap <= Math.max(OUTLYING.metres * perMetre, OUTLYING.ranges * (used[high] - used[low] + 1));
  for (;;) {
    if (low > 0 && isNear(used[low] - used[low - 1])) low--;
    else if (high < used.length - 1 && isNear(used[high + 1] - used[high])) high++;
    else return [min + (used[low] - 0.5) / perMetre, min + (used[high] + 1.5) / perMetre];
  }
}

/** Counts the missing samples, with those that a scale or a unit has carried past any height. */
export function countMissing(heights: Float32Array): number {
  const largest = LARGEST_HEIGHT;
  let missing = 0;
  for (let i = 0; i < heights.length; i++) {
    if (Math.abs(heights[i]) < largest) continue;
    heights[i] = NaN;
    missing++;
  }
  return missing;
}

/** Warns of samples that lie absurdly far from the rest, or makes them missing if the job says so. */
export function checkOutliers(land: Located, job: OutlierJob): void {
  if (job.outliers === 'keep') return;
  const zeros = findZeroEdge(land);
  if (zeros && job.outliers === 'fill') zeros.remove();
  else if (zeros)
    job.note(
      `${zeros.count} ${zeros.count === 1 ? 'sample' : 'samples'} of exactly 0 m ${zeros.count === 1 ? 'lies' : 'lie'} along its edge, about ${Math.round(zeros.wall)} m from the land beside, and may be missing data.`,
      'fill outliers',
    );
  checkGaps(land.heights, job, zeros !== undefined);
}

function checkGaps(heights: Float32Array, job: OutlierJob, knowsOfZeros: boolean): void {
  const { min, max } = rangeOf(heights);
  if (!(max - min > OUTLYING.metres)) return;
  const [low, high] = mayHaveGap(heights, min, max) ? bulkOf(heights, min, max) : [-Infinity, Infinity];
  if (low < min && high > max) {
    if (Math.max(-min, max) > TALLEST)
      job.note(
        `Its heights run from ${shown(min)} to ${shown(max)} m, as no planet’s do. They may be damaged, in a smaller unit, or not heights at all.`,
      );
    return;
  }
  const fill = job.outliers === 'fill';
  let [count, lowest, highest] = [0, Infinity, -Infinity];
  for (let i = 0; i < heights.length; i++) {
    if (heights[i] < low || heights[i] > high) {
      count++;
      if (fill) heights[i] = NaN;
    } else if (!Number.isNaN(heights[i]))
      [lowest, highest] = [Math.min(lowest, heights[i]), Math.max(highest, heights[i])];
  }
  // The worst may have hidden lesser ones.
  if (fill) {
    checkGaps(heights, job, false);
    return;
  }
  const furthest = low - min > max - high ? min : max;
  if (knowsOfZeros && furthest === 0) return;
  job.note(
    `${count} ${count === 1 ? 'sample lies' : 'samples lie'} far from the rest, at ${count === 1 ? '' : 'up to '}${shown(furthest)} m where the others run from ${shown(lowest)} to ${shown(highest)} m, and may be missing data.`,
    'fill outliers',
  );
}
