import { linearLog2, power } from '../math/exact-math.ts';
import type { Grid, Region } from '../raster/grid.ts';

/** What every generator is given. */
export interface Fractal {
  readonly seed: number;
  readonly roughness: number;
  readonly features: number;
  readonly wrap: boolean;
}

/** How a generator's values become its native heights: (value − zero) × gain. */
export interface NativeUnits {
  readonly zero: number;
  readonly gain: number;
  readonly extent: number;
  /** Heights are whole numbers from 0 to 255. */
  readonly bytes?: boolean;
}

/** A fractal that can be built level by level. */
export interface FractalGenerator {
  /** A region of the base level. */
  base(region: Region): Grid;
  /** The next level, from a parent that may have been reshaped. New detail is multiplied by `gain`. */
  refine(parent: Grid, region: Region, gain: number): Grid;
  /** The same as `refine` for each region in turn, where that can be done without keeping the levels between. */
  refineThrough?(parent: Grid, regions: readonly Region[], gain: number): Grid;
  /** Left out by a generator whose map is one unit wide, with heights in the same unit. */
  nativeUnits?(baseMap: Grid): NativeUnits;
}

/** The share of its amplitude that a level keeps for each step it is coarser than the features. */
const COARSE_FADE = 0.6;

/** The amplitude of the level `depth` steps below the first, which has 1 when the map holds one feature. */
export function amplitudeAt({ roughness, features }: Fractal, depth: number): number {
  const belowFeatures = depth - linearLog2(features);
  return belowFeatures >= 0 ? power(roughness, belowFeatures) : power(COARSE_FADE, -belowFeatures);
}
