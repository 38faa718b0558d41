import type { Recipe } from '../recipe/recipe.ts';
import { fitScaling, type Scaling, shoreOf } from './fit.ts';
import { sourceFor } from './generators/index.ts';
import type { Source } from './generators/source.ts';
import { BASE_CELLS, crop, type Grid, rangeOf, wholeMap } from './grid.ts';
import { islandFalloff } from './landforms/island.ts';
import { raiseVolcano } from './landforms/volcano.ts';
import { warpedBase } from './landforms/warp.ts';

/** A map's width, and the heights of its lowest point, its lowest land and its highest land. */
export interface Proportions {
  readonly extent: number;
  readonly bottom: number;
  readonly shore: number;
  readonly summit: number;
}

export function hasSea({ bottom, shore, summit }: Proportions): boolean {
  return shore - bottom > 1e-6 * (summit - bottom);
}

/** The level that every size and window of a recipe starts from. */
export interface BaseLevel extends Proportions {
  readonly source: Source;
  /** In the source's own values, with an apron. */
  readonly grid: Grid;
  /** From those values to heights. */
  readonly scaling: Scaling;
  /** Brings a height to the values that the generator allows. */
  readonly round?: (height: number) => number;
}

function roundToByte(height: number): number {
  return Math.min(255, Math.max(0, Math.floor(height + 0.5)));
}

export function baseLevel(recipe: Recipe): BaseLevel {
  const source = sourceFor(recipe);
  const grid = raiseVolcano(islandFalloff(warpedBase(source, recipe), recipe), recipe);
  const map = crop(grid, wholeMap(BASE_CELLS));
  const units =
    recipe.scale === 'fit'
      ? { ...fitScaling(map, recipe), extent: recipe.extent }
      : (source.nativeUnits?.(map) ?? { zero: 0, gain: 1, extent: 1 });
  const { min, max } = rangeOf(map.values);
  const bottom = (min - units.zero) * units.gain;
  const summit = (max - units.zero) * units.gain;
  const shore = recipe.scale === 'fit' ? shoreOf(recipe) : summit > 0 ? Math.max(0, bottom) : bottom;
  const round = 'bytes' in units && units.bytes ? roundToByte : undefined;
  const extent = recipe.scale === 'native' ? units.extent : recipe.extent;
  return { source, grid, scaling: units, extent, bottom, shore, summit, round };
}
