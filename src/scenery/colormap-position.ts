import { type ColormapName, hasSeaColours, LAND_START, SEA_END } from '../recipe/colormaps.ts';
import { clamp, mix } from '../terrain/math/exact-math.ts';

interface HeightLevels {
  readonly min: number;
  readonly shore: number;
  readonly max: number;
}

/** A water level below any height, yet finite, which every GPU can compare. */
export const DRY = -1e30;

/** A sea that has no bed in its file is coloured as if it were this share of the relief deep. */
export const FLAT_SEA_DEPTH = 0.06;

/** The height of the sea's surface for a `waterLevel` from −1 (drained) to 1 (over the summit). */
export function seaSurface(land: HeightLevels & { readonly whole?: HeightLevels }, waterLevel: number): number {
  const { min, shore, max } = land.whole ?? land;
  const level = shore + waterLevel * (waterLevel > 0 ? max - shore : shore - min);
  return level > Math.max(min, land.min) ? level : DRY;
}

/** Where water of this depth falls in the colormap of style `atlas`. */
export function depthPosition({ min, shore, max }: HeightLevels, depth: number): number {
  return SEA_END * (1 - clamp(depth / Math.max(shore - min, 0.1 * (max - min)), 0, 1));
}

/** Where a height falls in the colormap, for the styles that tell sea from land. */
export function colormapPosition(levels: HeightLevels, height: number): number {
  const { shore, max } = levels;
  return height < shore
    ? depthPosition(levels, shore - height)
    : mix(LAND_START, 1, clamp((height - shore) / (max - shore || 1), 0, 1));
}

/** Whether style `plot` keeps its water colours for the sea. A figure in native units is coloured as pgfplots would. */
export function plotHasCoast(colormap: ColormapName, native: boolean): boolean {
  return !native && hasSeaColours(colormap);
}

/** Where a height falls in the colormap, for the styles that have no water. */
export function plotPosition(levels: HeightLevels, height: number, coast: boolean): number {
  return coast ? colormapPosition(levels, height) : (height - levels.min) / (levels.max - levels.min || 1);
}
