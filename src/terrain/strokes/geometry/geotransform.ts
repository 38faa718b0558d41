// Geotransforms between a raster's samples and the map coordinates that strokes use.
import type { Point } from '../../../recipe/strokes/stroke.ts';
import { clamp } from '../../math/exact-math.ts';
import { sampleBilinear } from '../../raster/bilinear.ts';
import type { Region } from '../../raster/grid.ts';

/** Samples, and where they lie among the strokes' points. */
export interface Geotransform {
  readonly region: Region;
  /** In map widths from one sample to the next. */
  readonly stepX: number;
  readonly stepY: number;
  /** In map widths: how far north the map's first row lies. */
  readonly top: number;
  readonly wrap: boolean;
}

/** A region of a square map. */
export function regionTransform(region: Region, wrap: boolean): Geotransform {
  return { region, stepX: 1 / region.cells, stepY: 1 / region.cells, top: 1, wrap };
}

/** A whole map that is `top` times as high as it is wide. */
export function mapTransform(
  { width, height }: Pick<Region, 'width' | 'height'>,
  top: number,
  wrap = false,
): Geotransform {
  const region = { cells: Math.max(width, height) - 1, x: 0, y: 0, width, height };
  return { region, stepX: 1 / (width - 1), stepY: top / (height - 1), top, wrap };
}

/** The sample nearest to a point of a whole map, or −1 if the point is off it. */
export function nearestIndex(
  { region: { width, height }, stepX, stepY, top, wrap }: Geotransform,
  east: number,
  north: number,
): number {
  const south = top - north;
  const x = Math.floor((wrap ? east - Math.floor(east) : east) / stepX + 0.5);
  const y = Math.floor((wrap ? south - Math.floor(south) : south) / stepY + 0.5);
  if (wrap) return (y % height) * width + (x % width);
  return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
}

/** A whole map's value at a point, linear between its samples. Off the map it is the nearest edge's, or wraps. */
export function sampleAtPoint(transform: Geotransform, values: Float32Array, [east, north]: Point): number {
  return sampleFromNorthWest(transform, values, east, transform.top - north);
}

/** The same, for a place counted from the north edge. */
export function sampleFromNorthWest(
  { region, stepX, stepY, wrap }: Geotransform,
  values: Float32Array,
  east: number,
  south: number,
): number {
  const { width, height } = region;
  const x = wrap ? (east - Math.floor(east)) / stepX : clamp(east / stepX, 0, width - 1);
  const y = wrap ? (south - Math.floor(south)) / stepY : clamp(south / stepY, 0, height - 1);
  return sampleBilinear(values, width, height, x, y, wrap);
}
