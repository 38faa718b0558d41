// Compares the frames that `watchFrames` has timed in two pages: today's, and the release's.
import type { Figure } from './report.ts';
import { median, timeRatio } from './timing.ts';

export interface TimedFrame {
  readonly dragging: boolean;
  readonly width: number;
  readonly triangles: number;
  readonly time: number;
  readonly ended: number;
}

/** Each side chooses its own resolution in motion. Like is compared with like at the one that both used most. */
export function commonWidth(sides: readonly TimedFrame[][]): number {
  const uses = (wanted: number): number =>
    Math.min(...sides.map((frames) => frames.filter(({ width }) => width === wanted).length));
  return sides[0].map(({ width }) => width).sort((a, b) => uses(b) - uses(a))[0];
}

export function compareFrames(sides: readonly TimedFrame[][], wanted: number): Figure {
  const [today, released] = sides.map((frames) =>
    median(frames.filter(({ width }) => width === wanted).map(({ time }) => time)),
  );
  const figure = timeRatio(today, released);
  return { ...figure, detail: `${figure.detail}, ${wanted} pixels wide` };
}
