import { clamp } from './exact-math.ts';
import { rangeOf } from './grid.ts';
import type { Heightfield, Layers } from './heightfield.ts';
import { resizeLinear } from './resample.ts';

/** Catmull-Rom, which passes through the samples and leaves no creases between them. */
function kernel(distance: number): number {
  const d = Math.abs(distance);
  return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : d < 2 ? 2 + d * (d * (2.5 - 0.5 * d) - 4) : 0;
}

/** For each new sample, pairs of an old sample and its weight. Shrinking widens the kernel, so that nothing aliases. */
function taps(from: number, to: number, wrap: boolean): Float64Array[] {
  const last = from - 1;
  const stretch = Math.max(1, last / (to - 1));
  return Array.from({ length: to }, (_, n) => {
    // On a wrapping map the last sample must repeat the first exactly.
    const centre = wrap && n === to - 1 ? 0 : (n * last) / (to - 1);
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

export function resizeCubic(
  field: Pick<Heightfield, 'width' | 'height' | 'heights'>,
  width: number,
  height: number,
  wrap = false,
): Float32Array {
  const { heights } = field;
  if (field.width === width && field.height === height) return heights.slice();
  const { min, max } = rangeOf(heights);
  const across = taps(field.width, width, wrap);
  const result = new Float32Array(width * height);
  const row = new Float64Array(field.width);
  for (const [y, down] of taps(field.height, height, wrap).entries()) {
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

/** The same land, corner to corner, with another number of samples. */
export function resized(field: Heightfield, width: number, height: number, wrap = false): Heightfield {
  if (field.width === width && field.height === height) return field;
  const layers = Object.entries(field.layers ?? {}).map(([name, values]) => [
    name,
    resizeLinear({ ...field, values }, width, height),
  ]);
  return {
    ...field,
    width,
    height,
    heights: resizeCubic(field, width, height, wrap),
    spacingX: (field.spacingX * (field.width - 1)) / (width - 1),
    spacingY: (field.spacingY * (field.height - 1)) / (height - 1),
    layers: field.layers && (Object.fromEntries(layers) as Layers),
  };
}

/** The width and height with at most `longest` samples on the longer side, in the same proportion. */
export function shapeWithin(
  { width, height }: Pick<Heightfield, 'width' | 'height'>,
  longest: number,
): [number, number] {
  const share = Math.min(1, (longest - 1) / (Math.max(width, height) - 1));
  const side = (samples: number): number => Math.max(2, Math.floor((samples - 1) * share + 1.5));
  return [side(width), side(height)];
}

export function thinned(field: Heightfield, longest: number): Heightfield {
  return resized(field, ...shapeWithin(field, longest));
}
