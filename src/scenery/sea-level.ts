import { isInland, isOpenSea } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { type Range, rangeOf } from '../terrain/raster/grid.ts';

export interface SeaLevels extends Range {
  /** The lowest land: the coast, or `min` if there is no sea. */
  readonly shore: number;
  /** The file has no sea bed, only a flat 0 for the sea. */
  readonly flatSea: boolean;
}

/** Land surveys such as SRTM give the sea as exactly 0. This much of a map at 0 is taken for it. */
const FLAT_SEA_SHARE = 0.01;
const FLAT_SEA_SHORE = 0.5;

/** `zeros` is the share of a file's samples that lie at 0. */
export function isFlatSea(zeros: number, summit: number): boolean {
  return zeros > FLAT_SEA_SHARE && summit >= 20 * FLAT_SEA_SHORE;
}

function shareAtZero(heights: Float32Array): number {
  let zeros = 0;
  for (let i = 0; i < heights.length; i++) if (Math.abs(heights[i]) < 1e-3) zeros++;
  return zeros / heights.length;
}

export function seaLevelsOf({ heights, recipe }: Heightfield): SeaLevels {
  const { min, max: highest } = rangeOf(heights);
  // Open sea reaches up to its surface, however deep its bed lies.
  const max = recipe && isOpenSea(recipe) ? Math.max(0, highest) : highest;
  const flatSea = !recipe && isFlatSea(shareAtZero(heights), max);
  // The finer levels of a map with no sea may still dip below 0.
  const dry = recipe !== undefined && isInland(recipe);
  return { min, max, flatSea, shore: flatSea ? FLAT_SEA_SHORE : dry ? min : Math.max(0, min) };
}
