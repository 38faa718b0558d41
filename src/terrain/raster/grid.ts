import { clamp } from '../math/exact-math.ts';

/** A window onto one level of the pyramid. Sample (0, 0) is the map's north-west corner; a region may reach past the map. */
export interface Region {
  /** Cells along the map's edge at this level: one less than the size. */
  readonly cells: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A rectangle of values, north row first. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
}

export interface Grid extends Region, Raster {}

/** The shares of a raster's width and of its height that a part of it spans, from its north-west corner. */
export type Part = readonly [across: number, down: number];

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** Relief, sea and landforms are decided on this level, so heights agree across sizes and windows. */
export const BASE_CELLS = 256;

/** The border that is enough to refine the whole map any number of times. */
export const APRON = 4;

export function expandRegion({ cells, x, y, width, height }: Region, margin: number): Region {
  return { cells, x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function wholeMap(cells: number, apron = 0): Region {
  return expandRegion({ cells, x: 0, y: 0, width: cells + 1, height: cells + 1 }, apron);
}

export function gridOf(
  { cells, x, y, width, height }: Region,
  values: Float32Array = new Float32Array(width * height),
): Grid {
  return { cells, x, y, width, height, values };
}

export function fillGrid(region: Region, valueAt: (x: number, y: number, index: number) => number): Grid {
  const grid = gridOf(region);
  for (let row = 0, index = 0; row < region.height; row++) {
    for (let column = 0; column < region.width; column++, index++) {
      grid.values[index] = valueAt(region.x + column, region.y + row, index);
    }
  }
  return grid;
}

export function indexIn(region: Region, x: number, y: number): number {
  return (y - region.y) * region.width + x - region.x;
}

/** Copies a region of the same level, or every nth sample for a coarser one. */
export function crop(grid: Grid, region: Region): Grid {
  const step = grid.cells / region.cells;
  const result = gridOf(region);
  for (let row = 0, to = 0; row < region.height; row++) {
    let from = indexIn(grid, region.x * step, (region.y + row) * step);
    for (let column = 0; column < region.width; column++, from += step) result.values[to++] = grid.values[from];
  }
  return result;
}

/** Continues a whole map past its edges: round the seam, or else by point reflection, which keeps the slope. */
export function padGrid(map: Grid, region: Region, wrap: boolean): Grid {
  const { cells, values, width } = map;
  function outside(x: number, y: number): number {
    if (wrap) return values[(y & (cells - 1)) * width + (x & (cells - 1))];
    const edgeX = clamp(x, 0, width - 1);
    const edgeY = clamp(y, 0, map.height - 1);
    const mirrored = values[clamp(2 * edgeY - y, 0, map.height - 1) * width + clamp(2 * edgeX - x, 0, width - 1)];
    return 2 * values[edgeY * width + edgeX] - mirrored;
  }
  const result = gridOf(region);
  for (let y = region.y, i = 0; y < region.y + region.height; y++) {
    const end = y >= 0 && y < map.height ? width : 0;
    for (let x = region.x; x < region.x + region.width; x++) {
      result.values[i++] = x >= 0 && x < end ? values[y * width + x] : outside(x, y);
    }
  }
  return result;
}

export function rangeOf(values: Float32Array): Range {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return { min, max };
}

/** Erosion ends on this level. */
export const LAST_ERODED_CELLS = 2048;

/** The region in equal parts with sides of at most `longest`, in rows from the north-west. */
export function splitRegion({ cells, x, y, width, height }: Region, longest: number): Region[] {
  function split(start: number, length: number): [number, number][] {
    const parts = Math.floor((length - 1) / longest) + 1;
    const edge = (n: number): number => Math.floor((n * length) / parts);
    return Array.from({ length: parts }, (_, n) => [start + edge(n), edge(n + 1) - edge(n)]);
  }
  return split(y, height).flatMap(([y, height]) =>
    split(x, width).map(([x, width]) => ({ cells, x, y, width, height })),
  );
}
