import type { Region } from '../grid.ts';

/** The random displacement of one level's new samples. */
export interface Offsets {
  readonly key: number;
  /** The largest offset of a cell centre, and of an edge midpoint. */
  readonly centre: number;
  readonly midpoint: number;
  readonly wrap: boolean;
}

export interface Refinement {
  readonly region: Region;
  readonly offsets: Offsets;
}

/** The cells of the parent level whose centres the region's midpoints read. */
export function centresRegion(region: Region): Region {
  const x = (region.x - 2) >> 1;
  const y = (region.y - 2) >> 1;
  const width = ((region.x + region.width) >> 1) - x + 1;
  const height = ((region.y + region.height) >> 1) - y + 1;
  return { cells: region.cells / 2, x, y, width, height };
}

/** Coordinates are hashed after an AND with this, which wraps them. */
export function maskOf(region: Region, { wrap }: Offsets): number {
  return wrap ? region.cells - 1 : -1;
}
