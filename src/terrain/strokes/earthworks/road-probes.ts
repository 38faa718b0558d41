import { distanceBetween, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { piecesIn } from '../geometry/polyline.ts';

/** The ground is measured this often for each radius, but not more often than `closest` map widths. */
const PROBES = { perRadius: 2, closest: 0.002 };

/** The points at which a road measures the ground. There may be 400 million, so they are made when they are asked for. */
export class RoadProbes {
  readonly count: number;
  readonly #corners: Point[];
  /** The number of the probe at each corner. */
  readonly #numbers = [0];

  constructor({ points, radius }: Stroke) {
    const spacing = Math.max(PROBES.closest, radius / PROBES.perRadius);
    const corners = points.filter((point, n) => n === 0 || distanceBetween(points[n - 1], point) > 0);
    for (let n = 1; n < corners.length; n++)
      this.#numbers.push(this.#numbers[n - 1] + piecesIn(distanceBetween(corners[n - 1], corners[n]), spacing));
    this.#corners = corners;
    this.count = this.#numbers[corners.length - 1] + 1;
  }

  /** The corners of the straights on which some probes lie. */
  cornersOf(first: number, last: number): Point[] {
    return this.#corners.slice(Math.max(0, this.#cornerAfter(first) - 1), this.#cornerAfter(last) + 1);
  }

  /** The probes from `first` to `last`. Heights depend on this arithmetic, which is that of `dividePolyline`. */
  slice(first: number, last: number): { easts: Float64Array; norths: Float64Array } {
    const [corners, numbers] = [this.#corners, this.#numbers];
    const [easts, norths] = [new Float64Array(last - first + 1), new Float64Array(last - first + 1)];
    if (first === 0) [easts[0], norths[0]] = corners[0];
    for (let n = Math.max(1, first), to = this.#cornerAfter(n); n <= last; to++) {
      const [[east, north], [toEast, toNorth]] = [corners[to - 1], corners[to]];
      const length = distanceBetween(corners[to - 1], corners[to]);
      const pieces = numbers[to] - numbers[to - 1];
      for (const end = Math.min(last, numbers[to]); n <= end; n++) {
        const share = (length * (n - numbers[to - 1])) / pieces / length;
        easts[n - first] = east + (toEast - east) * share;
        norths[n - first] = north + (toNorth - north) * share;
      }
    }
    return { easts, norths };
  }

  /** The first corner at or after a probe. */
  #cornerAfter(probe: number): number {
    let [low, high] = [0, this.#numbers.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#numbers[middle] < probe) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
