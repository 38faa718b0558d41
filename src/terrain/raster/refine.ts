// Midpoint displacement from one level to the next.
import type { Grid, Region } from './grid.ts';
import { refineScalar } from './kernel/refine-scalar.ts';
import { refineSimd } from './kernel/refine-simd.ts';
import { centresRegion, type Offsets, type Refinement } from './kernel/stencil.ts';

const NO_OFFSETS: Offsets = { key: 0, centre: 0, midpoint: 0, wrap: false };

/** The part of the next coarser level that `refine` reads. */
export function parentRegion(region: Region): Region {
  const { cells, x, y, width, height } = centresRegion(region);
  return { cells, x: x - 1, y: y - 1, width: width + 3, height: height + 3 };
}

/** One diamond-square level. `parent` must cover `parentRegion(region)`. Without offsets it interpolates smoothly. */
export function refine(parent: Grid, region: Region, offsets: Offsets = NO_OFFSETS): Grid {
  return refineThrough(parent, [{ region, offsets }]);
}

/** Several levels in one go. Each region must be the `parentRegion` of the next. */
export function refineThrough(parent: Grid, levels: readonly Refinement[]): Grid {
  return (
    refineSimd?.(parent, levels) ??
    levels.reduce((grid, { region, offsets }) => refineScalar(grid, region, offsets), parent)
  );
}

/** The regions to compute, coarse to fine, to reach `target` from the level with `cells`. */
export function regionsUpTo(target: Region, cells: number): Region[] {
  return target.cells > cells ? [...regionsUpTo(parentRegion(target), cells), target] : [];
}
