import type { Point } from '../../recipe/strokes/stroke.ts';
import { clamp } from '../exact-math.ts';
import type { Region } from '../grid.ts';

/** Samples, and where they lie among the strokes' points. */
export interface Sheet {
  readonly region: Region;
  /** In map widths from one sample to the next. */
  readonly stepX: number;
  readonly stepY: number;
  /** In map widths: how far north the map's first row lies. */
  readonly top: number;
  readonly wrap: boolean;
}

/** A region of a square map. */
export function sheetOf(region: Region, wrap: boolean): Sheet {
  return { region, stepX: 1 / region.cells, stepY: 1 / region.cells, top: 1, wrap };
}

/** A whole map that is `top` times as high as it is wide. */
export function sheetOver({ width, height }: Pick<Region, 'width' | 'height'>, top: number, wrap = false): Sheet {
  const region = { cells: Math.max(width, height) - 1, x: 0, y: 0, width, height };
  return { region, stepX: 1 / (width - 1), stepY: top / (height - 1), top, wrap };
}

/** A whole map that earthworks take their levels from. */
export interface Worksite {
  readonly sheet: Sheet;
  readonly heights: Float32Array;
  /** 1 where the ground has been flattened, which a road leaves as it is. */
  readonly flattened: Uint8Array;
  /** In metres, from west to east. */
  readonly extent: number;
}

/** The sample nearest to a point of a whole map, or −1 if the point is off it. */
export function sampleAt({ region: { width, height }, stepX, stepY, top, wrap }: Sheet, [east, north]: Point): number {
  const onMap = (value: number): number => (wrap ? value - Math.floor(value) : value);
  const [x, y] = [Math.floor(onMap(east) / stepX + 0.5), Math.floor(onMap(top - north) / stepY + 0.5)];
  if (wrap) return (y % height) * width + (x % width);
  return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
}

/** A whole map's value at a point, linear between its samples. Off the map it is the nearest edge's, or wraps. */
export function readAt(sheet: Sheet, values: Float32Array, [east, north]: Point): number {
  return readSouth(sheet, values, east, sheet.top - north);
}

/** The same, for a place counted from the north edge. */
export function readSouth(
  { region, stepX, stepY, wrap }: Sheet,
  values: Float32Array,
  east: number,
  south: number,
): number {
  const { width, height } = region;
  const x = wrap ? (east - Math.floor(east)) / stepX : clamp(east / stepX, 0, width - 1);
  const y = wrap ? (south - Math.floor(south)) / stepY : clamp(south / stepY, 0, height - 1);
  const column = x | 0;
  const row = y | 0;
  // Past the last sample of a map that does not wrap, the one read has no weight.
  const west = column < width ? column : 0;
  const next = west + 1 < width ? west + 1 : 0;
  const upper = row < height ? row * width : 0;
  const lower = upper + width < values.length ? upper + width : 0;
  const above = values[upper + west] + (values[upper + next] - values[upper + west]) * (x - column);
  const below = values[lower + west] + (values[lower + next] - values[lower + west]) * (x - column);
  return above + (below - above) * (y - row);
}
