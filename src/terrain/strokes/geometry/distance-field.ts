// The distance from each sample to a line, found with a quadtree that keeps only the segments which can be nearest in each square.
import { saturate } from '../../math/exact-math.ts';
import type { Geotransform } from './geotransform.ts';
import { MARGIN, type SegmentBatch } from './segment-batch.ts';

/** Samples along the side of a block, which takes memory only once a line comes near it. */
export const BLOCK = 16;
/** A square is divided while its side times its segments is more than this, down to the smallest. */
const LEAF_WORK = 32;
const SMALLEST_SQUARE = 4;
/** Segments that each reach fewer samples than this are measured one by one, which is quicker than a search. */
const FEW_SAMPLES = 40;
/** A map of size 1025 fits. */
export const MOST_BLOCKS = 65 * 65;

/** Columns and rows of a region. */
export interface Window {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** What a sample keeps of the place where the line is nearest, given as a point's number with a fraction. */
export type ValueAt = (along: number) => number;

/** Shared by all fields, of which one is in use at a time. Only the pages that are written take memory. */
let squares = new Float64Array(0);
let values = new Float64Array(0);
/** For each sample of the square in hand: the place on the line that has just come nearer, or −1. */
const NEARER = new Float64Array(BLOCK * BLOCK).fill(-1);

/** For a window of at most `MOST_BLOCKS`. Of segments that are equally near, the one that was added first counts. */
export class DistanceField {
  readonly #transform: Geotransform;
  readonly #window: Window;
  readonly #reach: number;
  readonly #blocksAcross: number;
  /** Where each block's samples start, or −1. */
  readonly #starts: Int32Array;
  #used = 0;

  constructor(transform: Geotransform, window: Window, reach: number) {
    if (squares.length === 0) [squares, values] = [0, 1].map(() => new Float64Array(MOST_BLOCKS * BLOCK * BLOCK));
    this.#transform = transform;
    this.#window = window;
    this.#reach = reach;
    this.#blocksAcross = blocksIn(window.width);
    this.#starts = new Int32Array(this.#blocksAcross * blocksIn(window.height)).fill(-1);
  }

  /** Leaves the batch empty. */
  add(batch: SegmentBatch, valueAt: ValueAt): void {
    const { stepX, stepY } = this.#transform;
    let area = 0;
    for (let k = 0; k < batch.count; k++)
      area += (Math.abs(batch.runX[k]) + 2 * this.#reach + stepX) * (Math.abs(batch.runY[k]) + 2 * this.#reach + stepY);
    if (area <= FEW_SAMPLES * batch.count * stepX * stepY)
      for (let k = 0; k < batch.count; k++) this.#measureAround(batch, k, valueAt);
    else {
      let side = BLOCK;
      while (side < Math.max(this.#window.width, this.#window.height)) side *= 2;
      this.#search(0, 0, side, batch, 0, batch.count, valueAt);
    }
    batch.count = 0;
  }

  /** Visits the samples within reach, and those that `windings`, which covers the window, has inside an outline. */
  forEach(windings: Int16Array | undefined, visit: (sample: number, distance: number, value: number) => void): void {
    const { left, top, width, height } = this.#window;
    const stride = this.#transform.region.width;
    const limit = this.#reach * this.#reach;
    for (let block = 0; block < this.#starts.length; block++) {
      const start = this.#starts[block];
      if (start < 0 && !windings) continue;
      const [x, y] = [BLOCK * (block % this.#blocksAcross), BLOCK * Math.floor(block / this.#blocksAcross)];
      for (let row = y; row < Math.min(height, y + BLOCK); row++) {
        for (let column = x, at = start + (row - y) * BLOCK; column < Math.min(width, x + BLOCK); column++, at++) {
          const squared = start < 0 ? limit : squares[at];
          const sample = (top + row) * stride + left + column;
          if (windings?.[row * width + column]) visit(sample, -Math.sqrt(squared), squared < limit ? values[at] : 0);
          else if (squared < limit) visit(sample, Math.sqrt(squared), values[at]);
        }
      }
    }
  }

  #measureAround(batch: SegmentBatch, k: number, valueAt: ValueAt): void {
    const { region, stepX, stepY } = this.#transform;
    const { left, top, width, height } = this.#window;
    const reach = this.#reach + MARGIN;
    const west = (batch.x[k] + Math.min(0, batch.runX[k]) - reach) / stepX - region.x - left;
    const north = (batch.y[k] + Math.min(0, batch.runY[k]) - reach) / stepY - region.y - top;
    const east = Math.min(width - 1, west + (Math.abs(batch.runX[k]) + 2 * reach) / stepX);
    const south = Math.min(height - 1, north + (Math.abs(batch.runY[k]) + 2 * reach) / stepY);
    for (let y = Math.max(0, Math.floor(north) + 1); y <= south; y++)
      for (let x = Math.max(0, Math.floor(west) + 1); x <= east; x++) this.#measure(x, y, 1, batch, k, k + 1, valueAt);
  }

  /** Measures a square against those of the batch's members from `start` to `end` that may be nearest in it. */
  #search(x: number, y: number, side: number, batch: SegmentBatch, start: number, end: number, valueAt: ValueAt): void {
    const { region, stepX, stepY } = this.#transform;
    const { left, top, width, height } = this.#window;
    if (x >= width || y >= height) return;
    const middle = (side - 1) / 2;
    const east = (region.x + left + x + middle) * stepX;
    const south = (region.y + top + y + middle) * stepY;
    const kept = batch.narrow(start, end, east, south, middle * Math.sqrt(stepX * stepX + stepY * stepY), this.#reach);
    if (kept === end) return;
    if ((side <= BLOCK && (kept - end) * side <= LEAF_WORK) || side === SMALLEST_SQUARE)
      this.#measure(x, y, side, batch, end, kept, valueAt);
    else {
      const half = side >> 1;
      for (let n = 0; n < 4; n++)
        this.#search(x + (n & 1) * half, y + (n >> 1) * half, half, batch, end, kept, valueAt);
    }
  }

  #startOf(x: number, y: number): number {
    const block = Math.floor(y / BLOCK) * this.#blocksAcross + Math.floor(x / BLOCK);
    if (this.#starts[block] < 0) {
      this.#starts[block] = this.#used;
      this.#used += BLOCK * BLOCK;
      squares.fill(this.#reach * this.#reach, this.#starts[block], this.#used);
    }
    return this.#starts[block] + (y % BLOCK) * BLOCK + (x % BLOCK);
  }

  /** Heights depend on this arithmetic. */
  #measure(
    left: number,
    top: number,
    side: number,
    batch: SegmentBatch,
    start: number,
    end: number,
    valueAt: ValueAt,
  ): void {
    const { region, stepX, stepY } = this.#transform;
    const first = this.#startOf(left, top);
    const firstColumn = region.x + this.#window.left + left;
    const firstRow = region.y + this.#window.top + top;
    const least = squares;
    for (let n = start; n < end; n++) {
      const k = batch.members[n];
      const x = batch.x[k];
      const runX = batch.runX[k];
      const runY = batch.runY[k];
      const perRun = batch.perRun[k];
      const from = batch.from[k];
      for (let row = 0; row < side; row++) {
        const downY = (firstRow + row) * stepY - batch.y[k];
        for (let column = 0, at = row * BLOCK; column < side; column++, at++) {
          const acrossX = (firstColumn + column) * stepX - x;
          const share = saturate((acrossX * runX + downY * runY) * perRun);
          const offX = acrossX - share * runX;
          const offY = downY - share * runY;
          const squared = offX * offX + offY * offY;
          if (squared >= least[first + at]) continue;
          least[first + at] = squared;
          NEARER[at] = from + share;
        }
      }
    }
    for (let row = 0; row < side * BLOCK; row += BLOCK) {
      for (let at = row; at < row + side; at++) {
        if (NEARER[at] < 0) continue;
        values[first + at] = valueAt(NEARER[at]);
        NEARER[at] = -1;
      }
    }
  }
}

export function blocksIn(samples: number): number {
  return Math.floor((samples + BLOCK - 1) / BLOCK);
}
