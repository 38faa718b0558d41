// Bicubic (Catmull-Rom) interpolation, at a point and for a whole raster.
import { clamp } from '../math/exact-math.ts';
import { type Grid, indexIn, type Part, type Raster, rangeOf } from './grid.ts';

function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

function along(values: Float32Array, i: number, t: number): number {
  return catmullRom(values[i - 1], values[i], values[i + 1], values[i + 2], t);
}

/** The value at (x + shiftX, y + shiftY). Keeping the whole part apart makes the result the same on both sides of a seam. */
export function sampleBicubic(grid: Grid, x: number, y: number, shiftX: number, shiftY: number): number {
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

/** Catmull-Rom, which passes through the samples and leaves no creases between them. */
function kernel(distance: number): number {
  const d = Math.abs(distance);
  return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : d < 2 ? 2 + d * (d * (2.5 - 0.5 * d) - 4) : 0;
}

/** For each new sample, pairs of an old sample and its weight. Shrinking widens the kernel, so that nothing aliases. */
function taps(from: number, to: number, wrap: boolean, share = 1): Float64Array[] {
  const last = from - 1;
  const stretch = Math.max(1, (share * last) / (to - 1));
  return Array.from({ length: to }, (_, n) => {
    // On a wrapping map the last sample must repeat the first exactly.
    const centre = wrap && n === to - 1 ? 0 : (n * share * last) / (to - 1);
    const pairs: number[] = [];
    let total = 0;
    for (let at = Math.floor(centre - 2 * stretch) + 1; at < centre + 2 * stretch; at++) {
      const weight = kernel((at - centre) / stretch);
      const edge = clamp(at, 0, last);
      total += weight;
      if (wrap) pairs.push(((at % last) + last) % last, weight);
      else if (edge === at) pairs.push(at, weight);
      // Past an edge the land is continued by point reflection, which keeps its slope.
      else pairs.push(edge, 2 * weight, clamp(2 * edge - at, 0, last), -weight);
    }
    return Float64Array.from(pairs, (value, k) => (k % 2 === 0 ? value : value / total));
  });
}

export function resizeBicubic(field: Raster, width: number, height: number, wrap = false, part?: Part): Float32Array {
  const heights = field.values;
  if (field.width === width && field.height === height && !part) return heights.slice();
  const { min, max } = rangeOf(heights);
  const across = taps(field.width, width, wrap, part?.[0]);
  const result = new Float32Array(width * height);
  const row = new Float64Array(field.width);
  for (const [y, down] of taps(field.height, height, wrap, part?.[1]).entries()) {
    row.fill(0);
    for (let k = 0; k < down.length; k += 2) {
      const start = down[k] * field.width;
      const weight = down[k + 1];
      for (let x = 0; x < row.length; x++) row[x] += weight * heights[start + x];
    }
    for (let x = 0; x < width; x++) {
      const pairs = across[x];
      let sum = 0;
      for (let k = 0; k < pairs.length; k += 2) sum += pairs[k + 1] * row[pairs[k]];
      result[y * width + x] = clamp(sum, min, max);
    }
  }
  return result;
}
