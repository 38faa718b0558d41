import { saturate } from '../../math/exact-math.ts';
import { hash } from '../../math/hash.ts';

const CAPACITY = 1 << 13;
/** Enough halvings for the widest raster. */
const MOST_DEPTH = 16;
/** Far above any rounding error in a distance, so that a segment which might tie is kept. */
export const MARGIN = 1e-9;

/** Points are rounded to this binary grid, on which a whole map's width adds exactly. Both sides of a seam then agree. */
export const EXACT = 65_536;

/**
 * Up to `CAPACITY` segments in map widths east and south. `members` is a stack of lists of them: the whole batch, and
 * then those left at each depth of a search.
 */
export class SegmentBatch {
  count = 0;
  readonly x = new Float64Array(CAPACITY);
  readonly y = new Float64Array(CAPACITY);
  readonly runX = new Float64Array(CAPACITY);
  readonly runY = new Float64Array(CAPACITY);
  readonly perRun = new Float64Array(CAPACITY);
  /** The number of each one's first point. */
  readonly from = new Float64Array(CAPACITY);
  readonly members = new Uint16Array(MOST_DEPTH * CAPACITY);
  /** A segment for each hash, by which a line that runs over its own track is not searched twice. */
  readonly #seen = new Uint16Array(CAPACITY);
  readonly #offX = new Float64Array(CAPACITY);
  readonly #offY = new Float64Array(CAPACITY);
  readonly #distance = new Float64Array(CAPACITY);

  get full(): boolean {
    return this.count === CAPACITY;
  }

  add(x: number, y: number, runX: number, runY: number, from: number): void {
    const slot = hash(hash(hash(x * EXACT, y * EXACT), runX * EXACT), runY * EXACT) & (CAPACITY - 1);
    const twin = this.#seen[slot];
    const isRepeat = this.x[twin] === x && this.y[twin] === y && this.runX[twin] === runX && this.runY[twin] === runY;
    if (isRepeat && twin < this.count) return;
    const k = this.count++;
    this.#seen[slot] = this.members[k] = k;
    this.x[k] = x;
    this.y[k] = y;
    this.runX[k] = runX;
    this.runY[k] = runY;
    this.perRun[k] = 1 / (runX * runX + runY * runY + 1e-18);
    this.from[k] = from;
  }

  /**
   * Of the members from `start` to `end`, lists after `end` those that may be both nearest to, and within `reach` of,
   * some point within `radius` of (x, y). Gives the end of that list.
   */
  narrow(start: number, end: number, x: number, y: number, radius: number, reach: number): number {
    const { members, x: fromX, y: fromY, runX, runY, perRun } = this;
    const offX = this.#offX;
    const offY = this.#offY;
    const distance = this.#distance;
    let nearest = members[start];
    for (let n = start; n < end; n++) {
      const k = members[n];
      const share = saturate(((x - fromX[k]) * runX[k] + (y - fromY[k]) * runY[k]) * perRun[k]);
      offX[k] = x - fromX[k] - share * runX[k];
      offY[k] = y - fromY[k] - share * runY[k];
      distance[k] = Math.sqrt(offX[k] * offX[k] + offY[k] * offY[k]);
      if (distance[k] < distance[nearest]) nearest = k;
    }
    const least = distance[nearest];
    const farthest = Math.min(reach + radius, least + 2 * radius) + MARGIN;
    let kept = end;
    for (let n = start; n < end; n++) {
      const k = members[n];
      if (distance[k] > farthest) continue;
      if (k !== nearest && 4 * least > radius) {
        // Distance is convex, so a segment that lies the same way as the nearest can hardly gain on it.
        const turnX = offX[k] / distance[k] - offX[nearest] / least;
        const turnY = offY[k] / distance[k] - offY[nearest] / least;
        const gain = radius * (Math.sqrt(turnX * turnX + turnY * turnY) + radius / (2 * least));
        if (distance[k] > least + gain + MARGIN) continue;
      }
      members[kept++] = k;
    }
    return kept;
  }
}
