import { type Recipe, type RecipePart, wraps } from '../../../recipe/recipe.ts';
import { quantile } from '../../raster/quantile.ts';
import type { Terrain } from '../../terrain.ts';

export type FineParameters = RecipePart<'erosion' | 'roughness' | 'hardness' | 'talus' | 'sediment'>;

/** The size of the base's samples. */
export interface Scale {
  readonly cells: number;
  readonly wrap: boolean;
  /** From one sample to the next. */
  readonly metres: number;
  /** In the heights' unit: the rise of a slope of 1 over one sample. */
  readonly cell: number;
}

/** Land without a unit is eroded as if it were this many metres wide. */
const NOMINAL_EXTENT = 10_000;
/** Land with a quarter of its rises steeper than this is eroded as if squashed to it, or it would be rock all over. */
const STEEPEST = 0.75;
/** Generated land with less relief than this share of its width is eroded as if stretched to it, or it would stay blank. */
const FLATTEST = 0.05;
/** About this many rows are enough to measure the rises. */
const MEASURED_ROWS = 48;

export function scaleOf({ heights, spacingX, spacingY }: Terrain, recipe: Recipe, fromFile: boolean): Scale {
  const { cells, width, height, values } = heights;
  const rises: number[] = [];
  for (let y = 0; y < height; y += 1 + Math.floor(height / MEASURED_ROWS))
    for (let i = y * width + 1; i < (y + 1) * width; i++) rises.push(Math.abs(values[i] - values[i - 1]));
  const spacing = Math.sqrt(spacingX * spacingY);
  const squash = Math.max(1, quantile(Float32Array.from(rises), 0.75) / (spacingX * STEEPEST));
  // A file's slopes are facts. Its range of heights says nothing of them, since it may be of any width.
  const stretch = !fromFile && recipe.scale === 'fit' ? Math.max(1, (FLATTEST * recipe.extent) / recipe.relief) : 1;
  const metres = !fromFile && recipe.scale === 'native' ? NOMINAL_EXTENT / cells : spacing;
  return { cells, wrap: wraps(recipe), metres, cell: (spacing * squash) / stretch };
}

/** A metre of height, in the heights' unit. */
export function metreOf({ cell, metres }: Scale): number {
  return cell / metres;
}

/** From 0 to 1. It is nearly full well before `erosion` is. */
export function strengthOf({ erosion }: FineParameters): number {
  return erosion * (2 - erosion);
}
