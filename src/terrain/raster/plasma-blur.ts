import { type RecipePart, wraps } from '../../recipe/recipe.ts';
import { clamp } from '../math/exact-math.ts';
import { crop, type Grid, gridOf, type Region } from './grid.ts';

type BlurParameters = RecipePart<'blur' | 'blurCentre' | 'blurNortheast' | 'blurSouthwest' | 'wrap' | 'generator'>;

/** The region that the blur reads to give `region`. It passes the map's edge only where the map wraps. */
export function blurInput(region: Region, recipe: BlurParameters): Region {
  const { cells } = region;
  function span(first: number, length: number, before: number, after: number): [number, number] {
    const low = first - before * recipe.blur;
    const high = first + length - 1 + after * recipe.blur;
    if (wraps(recipe)) return high - low < cells ? [low, high - low + 1] : [0, cells + 1];
    return [Math.max(0, low), Math.min(cells, high) - Math.max(0, low) + 1];
  }
  const [x, width] = span(region.x, region.width, 2, 3);
  const [y, height] = span(region.y, region.height, 2, 4);
  return { cells, x, y, width, height };
}

/** The parts of a run of samples that lie within the map when it is wrapped: each one's start there, length, and start in the run. */
function partsOf(first: number, length: number, cells: number): (readonly [number, number, number])[] {
  const [start, end] = [Math.max(0, first), Math.min(cells + 1, first + length)];
  const parts = [
    [cells + first, start - first, 0],
    [start, end - start, start - first],
    [1, first + length - end, end - first],
  ] as const;
  return parts.filter(([, count]) => count > 0);
}

/** A region that crosses the seam of a wrapping map, from the pieces on either side. */
export function acrossSeam(region: Region, pieceAt: (piece: Region) => Grid): Grid {
  const { cells } = region;
  const joined = gridOf(region);
  for (const [y, height, top] of partsOf(region.y, region.height, cells)) {
    for (const [x, width, left] of partsOf(region.x, region.width, cells)) {
      const { values } = pieceAt({ cells, x, y, width, height });
      for (let row = 0; row < height; row++)
        joined.values.set(values.subarray(row * width, (row + 1) * width), (top + row) * region.width + left);
    }
  }
  return joined;
}

/** For each of `length` samples, the one `offset` further on. Past the end it goes round the seam or stays at the edge. */
function shifted(length: number, offset: number, period: number | undefined): Int32Array {
  return Int32Array.from({ length }, (_, i) =>
    period && length > period ? (i + offset) & (period - 1) : clamp(i + offset, 0, length - 1),
  );
}

/** The plasma demos' blur, w(u,v) ← k1·w(u,v) + k2·w(u+3, v−2) + k3·w(u−2, v+4). `input` is `blurInput`'s region, and is used up. */
export function blur(input: Grid, region: Region, recipe: BlurParameters, round?: (height: number) => number): Grid {
  if (recipe.blur === 0) return input;
  const weights = [recipe.blurCentre, recipe.blurNortheast, recipe.blurSouthwest];
  const [centre, northeast, southwest] = weights.map((weight) => weight / (weights[0] + weights[1] + weights[2]));
  const { width, height } = input;
  const period = wraps(recipe) ? input.cells : undefined;
  const [east, west] = [3, -2].map((offset) => shifted(width, offset, period));
  const [north, south] = [-2, 4].map((offset) => shifted(height, offset, period));
  let before = input.values;
  let after: Float32Array = new Float32Array(before.length);
  for (let pass = 0; pass < recipe.blur; pass++) {
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        const mixed =
          centre * before[i] +
          northeast * before[north[y] * width + east[x]] +
          southwest * before[south[y] * width + west[x]];
        after[i] = round ? round(mixed) : mixed;
      }
    }
    [before, after] = [after, before];
  }
  const result = gridOf(input, before);
  return width === region.width && height === region.height ? result : crop(result, region);
}
