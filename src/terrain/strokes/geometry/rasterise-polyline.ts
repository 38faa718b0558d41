import { isOutline, type Point, type Stroke } from '../../../recipe/strokes/stroke.ts';
import { clamp, saturate } from '../../math/exact-math.ts';
import type { Geotransform } from './geotransform.ts';

export interface Polyline {
  readonly points: readonly Point[];
  readonly filled?: boolean;
}

export function polylineOf(stroke: Stroke): Polyline {
  return { points: stroke.points, filled: isOutline(stroke) };
}

/** In map widths east and south. */
interface Segment {
  readonly x: number;
  readonly y: number;
  readonly runX: number;
  readonly runY: number;
  readonly perRun: number;
  /** The number of its first point. */
  readonly from: number;
}

/** Samples along a block's side. Each block finds the few reaches that can be nearest to it. */
const BLOCK = 16;
/** Points are rounded to this binary grid, on which a whole map's width adds exactly. Both sides of a seam then agree. */
const EXACT = 65_536;
/** No place on a wrapping map is further than this from a point's nearest copy. */
const FARTHEST_COPY = 0.71;

function boundsOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The whole map widths by which a line must be moved to come near the samples from `first` to `last`. */
function copiesNear(values: readonly number[], first: number, last: number, reach: number): number[] {
  const [low, high] = boundsOf(values);
  const shifts: number[] = [];
  for (let shift = Math.floor(first - reach - high); shift <= last + reach - low; shift++) shifts.push(shift);
  return shifts;
}

function segmentsOf(
  { region, stepX, stepY, top, wrap }: Geotransform,
  { points, filled }: Polyline,
  reach: number,
): Segment[] {
  const exact = (value: number): number => Math.floor(value * EXACT + 0.5) / EXACT;
  const xs = points.map(([east]) => exact(east));
  const ys = points.map(([, north]) => exact(top - north));
  const near = Math.min(reach, FARTHEST_COPY);
  const shiftsX = wrap ? copiesNear(xs, region.x * stepX, (region.x + region.width) * stepX, near) : [0];
  const shiftsY = wrap ? copiesNear(ys, region.y * stepY, (region.y + region.height) * stepY, near) : [0];
  const segments: Segment[] = [];
  for (let from = 0; from < (filled ? xs.length : Math.max(1, xs.length - 1)); from++) {
    const to = (from + 1) % xs.length;
    const [runX, runY] = [xs[to] - xs[from], ys[to] - ys[from]];
    const perRun = 1 / (runX * runX + runY * runY + 1e-18);
    for (const shiftY of shiftsY)
      for (const shiftX of shiftsX)
        segments.push({ x: xs[from] + shiftX, y: ys[from] + shiftY, runX, runY, perRun, from });
  }
  return segments;
}

function squaredDistance(reach: Segment, x: number, y: number): number {
  const share = saturate(((x - reach.x) * reach.runX + (y - reach.y) * reach.runY) * reach.perRun);
  const offX = x - reach.x - share * reach.runX;
  const offY = y - reach.y - share * reach.runY;
  return offX * offX + offY * offY;
}

/** How often the outline winds round each sample of some rows. */
function windingsIn(
  { region, stepX, stepY }: Geotransform,
  segments: readonly Segment[],
  firstRow: number,
): Int16Array {
  const { width } = region;
  const windings = new Int16Array(BLOCK * width);
  for (let row = 0; row < BLOCK; row++) {
    const south = (region.y + firstRow + row) * stepY;
    for (const { x, y, runX, runY } of segments) {
      if (y <= south === y + runY <= south) continue;
      const column = Math.max(0, Math.floor((x + (runX * (south - y)) / runY) / stepX) + 1 - region.x);
      if (column < width) windings[row * width + column] += runY > 0 ? 1 : -1;
    }
    for (let i = row * width + 1; i < (row + 1) * width; i++) windings[i] += windings[i - 1];
  }
  return windings;
}

/**
 * Gets a sample, its distance from the line in map widths, and the number of the line's nearest point, with a fraction
 * between two. Within an outline the distance is below 0, and stops at the reach.
 */
export type Visit = (sample: number, distance: number, along: number) => void;

/** The reaches that can be the nearest to some sample of a block. */
function nearBlock(
  { region, stepX, stepY }: Geotransform,
  left: number,
  top: number,
  band: readonly Segment[],
  reach: number,
): Segment[] {
  const corner = (BLOCK / 2) * Math.sqrt(stepX * stepX + stepY * stepY);
  const [x, y] = [(region.x + left + BLOCK / 2) * stepX, (region.y + top + BLOCK / 2) * stepY];
  let least = Infinity;
  for (const each of band) least = Math.min(least, squaredDistance(each, x, y));
  const farthest = Math.min(reach + corner, Math.sqrt(least) + 2 * corner);
  return band.filter((each) => squaredDistance(each, x, y) <= farthest * farthest);
}

/** For each sample of a block's row: the squared distance to the line, and the place along it, or −1. */
const [LEAST, ALONG] = [new Float64Array(BLOCK), new Float64Array(BLOCK)];

function measureRow({ x, y, runX, runY, perRun, from }: Segment, column: number, stepX: number, south: number): void {
  const downY = south - y;
  for (let n = 0; n < BLOCK; n++) {
    const acrossX = (column + n) * stepX - x;
    const share = saturate((acrossX * runX + downY * runY) * perRun);
    const offX = acrossX - share * runX;
    const offY = downY - share * runY;
    const squared = offX * offX + offY * offY;
    if (squared >= LEAST[n]) continue;
    LEAST[n] = squared;
    ALONG[n] = from + share;
  }
}

function visitBlock(
  { region, stepX, stepY }: Geotransform,
  left: number,
  top: number,
  near: readonly Segment[],
  { reach, windings, visit }: { reach: number; windings: Int16Array | undefined; visit: Visit },
): void {
  if (near.length === 0 && !windings) return;
  const { width, height } = region;
  for (let row = top; row < Math.min(height, top + BLOCK); row++) {
    for (let n = 0; n < BLOCK; n++) {
      LEAST[n] = reach * reach;
      ALONG[n] = -1;
    }
    for (let n = 0; n < near.length; n++) measureRow(near[n], region.x + left, stepX, (region.y + row) * stepY);
    for (let n = 0; n < BLOCK && left + n < width; n++) {
      if (windings?.[(row - top) * width + left + n])
        visit(row * width + left + n, -Math.sqrt(LEAST[n]), Math.max(0, ALONG[n]));
      else if (ALONG[n] >= 0) visit(row * width + left + n, Math.sqrt(LEAST[n]), ALONG[n]);
    }
  }
}

/** Visits each sample within `reach` of a line, or inside it if it is filled. A sample's values do not depend on the region. */
export function rasterisePolyline(transform: Geotransform, line: Polyline, reach: number, visit: Visit): void {
  const { region, stepX, stepY } = transform;
  const { width, height } = region;
  const all = segmentsOf(transform, line, reach);

  for (let top = 0; top < height; top += BLOCK) {
    const [north, south] = [(region.y + top) * stepY - reach, (region.y + top + BLOCK) * stepY + reach];
    const band = all.filter(({ y, runY }) => Math.max(y, y + runY) >= north && Math.min(y, y + runY) <= south);
    if (band.length === 0) continue;
    const [west, east] = boundsOf(band.flatMap(({ x, runX }) => [x, x + runX]));
    const columnAt = (x: number): number => clamp(Math.floor(x / stepX) - region.x, 0, width);
    const windings = line.filled ? windingsIn(transform, band, top) : undefined;
    for (let left = columnAt(west - reach); left < columnAt(east + reach + stepX); left += BLOCK)
      visitBlock(transform, left, top, nearBlock(transform, left, top, band, reach), { reach, windings, visit });
  }
}

/** A value for each of a line's points, read where `rasterisePolyline` says that a sample lies along it. */
export function valueAlong(values: ArrayLike<number>, along: number): number {
  const from = Math.min(Math.floor(along), values.length - 1);
  return values[from] + (values[Math.min(from + 1, values.length - 1)] - values[from]) * (along - from);
}
