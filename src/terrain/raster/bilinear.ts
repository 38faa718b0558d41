// Bilinear interpolation. Whatever reads one point between samples does so through `sampleBilinear`.
import { type Grid, gridOf, type Part, type Raster, type Region } from './grid.ts';

/** Nearly every index is on the raster already, and a remainder is slow. */
function wrapIndex(index: number, length: number): number {
  return index >= 0 && index < length ? index : ((index % length) + length) % length;
}

/** The value at a point, in samples from the first. The point must lie on the raster, unless that wraps. */
export function sampleBilinear(
  values: Float32Array,
  width: number,
  height: number,
  x: number,
  y: number,
  wrap = false,
): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const west = wrap ? wrapIndex(column, width) : column;
  const north = wrap ? wrapIndex(row, height) : row;
  const east = west + 1 < width ? west + 1 : wrap ? 0 : west;
  const upperRow = north * width;
  const lowerRow = north + 1 < height ? upperRow + width : wrap ? 0 : upperRow;
  const upper = values[upperRow + west] + (values[upperRow + east] - values[upperRow + west]) * (x - column);
  const lower = values[lowerRow + west] + (values[lowerRow + east] - values[lowerRow + west]) * (x - column);
  return upper + (lower - upper) * (y - row);
}

/** A region of any level, read from a grid that covers it. */
export function resampleBilinear(grid: Grid, region: Region): Grid {
  const { values, width, height } = grid;
  const step = grid.cells / region.cells;
  const result = gridOf(region);
  for (let row = 0, i = 0; row < region.height; row++) {
    const y = (region.y + row) * step - grid.y;
    for (let column = 0; column < region.width; column++)
      result.values[i++] = sampleBilinear(values, width, height, (region.x + column) * step - grid.x, y);
  }
  return result;
}

/** The same rectangle, corner to corner, or a `part` of it, with another width and height. Gives the same array if they match. */
export function resizeBilinear(from: Raster, width: number, height: number, part?: Part): Float32Array {
  const { values, width: fromWidth, height: fromHeight } = from;
  if (fromWidth === width && fromHeight === height && !part) return values;
  const [across, down] = [(part?.[0] ?? 1) * (fromWidth - 1), (part?.[1] ?? 1) * (fromHeight - 1)];
  const result = new Float32Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const row = (y * down) / (height - 1 || 1);
    for (let x = 0; x < width; x++)
      result[i++] = sampleBilinear(values, fromWidth, fromHeight, (x * across) / (width - 1 || 1), row);
  }
  return result;
}
