import { type Grid, gridOf, indexIn, type Region } from './grid.ts';

function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

function along(values: Float32Array, i: number, t: number): number {
  return catmullRom(values[i - 1], values[i], values[i + 1], values[i + 2], t);
}

/** The value at (x + shiftX, y + shiftY). Keeping the whole part apart makes the result the same on both sides of a seam. */
export function sampleCubic(grid: Grid, x: number, y: number, shiftX: number, shiftY: number): number {
  const { values: v, width } = grid;
  const wholeX = Math.floor(shiftX);
  const wholeY = Math.floor(shiftY);
  const i = indexIn(grid, x + wholeX, y + wholeY);
  const t = shiftX - wholeX;
  return catmullRom(
    along(v, i - width, t),
    along(v, i, t),
    along(v, i + width, t),
    along(v, i + 2 * width, t),
    shiftY - wholeY,
  );
}

/** The value at a point of the grid, in its own level's coordinates. */
export function sampleLinear(grid: Grid, x: number, y: number): number {
  const { values: v, width } = grid;
  const wholeX = Math.floor(x);
  const wholeY = Math.floor(y);
  const i = indexIn(grid, wholeX, wholeY);
  // On the last row or column there is no next sample to read.
  const east = x > wholeX ? 1 : 0;
  const south = y > wholeY ? width : 0;
  const upper = v[i] + (v[i + east] - v[i]) * (x - wholeX);
  const lower = v[i + south] + (v[i + south + east] - v[i + south]) * (x - wholeX);
  return upper + (lower - upper) * (y - wholeY);
}

/** A region of any level, read linearly from a grid that covers it. */
export function resample(grid: Grid, region: Region): Grid {
  const step = grid.cells / region.cells;
  const result = gridOf(region);
  for (let row = 0, i = 0; row < region.height; row++) {
    for (let column = 0; column < region.width; column++) {
      result.values[i++] = sampleLinear(grid, (region.x + column) * step, (region.y + row) * step);
    }
  }
  return result;
}

/** Stretches a rectangle of values, corner to corner, to another width and height. Gives the same array if they match. */
export function resizeLinear(
  from: Pick<Grid, 'width' | 'height' | 'values'>,
  width: number,
  height: number,
): Float32Array {
  if (from.width === width && from.height === height) return from.values;
  const grid = gridOf({ cells: 0, x: 0, y: 0, width: from.width, height: from.height }, from.values);
  const values = new Float32Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const row = (y * (from.height - 1)) / (height - 1 || 1);
    for (let x = 0; x < width; x++) values[i++] = sampleLinear(grid, (x * (from.width - 1)) / (width - 1 || 1), row);
  }
  return values;
}
