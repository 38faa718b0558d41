import type { SOURCE_STAGES } from '../recipe/models.ts';
import { shoreOf } from '../recipe/recipe.ts';
import type { FractalGenerator } from './generators/generator.ts';
import { generatorFor } from './generators/index.ts';
import { islandFalloff } from './landforms/island.ts';
import { raiseVolcano } from './landforms/volcano.ts';
import { warpedBase } from './landforms/warp.ts';
import { fitScaling, type Proportions } from './proportions.ts';
import { BASE_CELLS, crop, type Grid, rangeOf, wholeMap } from './raster/grid.ts';
import type { Scaling } from './raster/scaling.ts';
import type { ParametersOf } from './stages/stage.ts';

/** The level that every size and window of a recipe starts from. */
export interface BaseLevel extends Proportions {
  readonly generator: FractalGenerator;
  /** In the generator's own values, with an apron. */
  readonly grid: Grid;
  /** From those values to heights. */
  readonly scaling: Scaling;
  /** Brings a height to the values that the generator allows. */
  readonly round?: (height: number) => number;
}

function roundToByte(height: number): number {
  return Math.min(255, Math.max(0, Math.floor(height + 0.5)));
}

export function buildBaseLevel(recipe: ParametersOf<typeof SOURCE_STAGES.fractal.baseLevel>): BaseLevel {
  const generator = generatorFor(recipe);
  const grid = raiseVolcano(islandFalloff(warpedBase(generator, recipe), recipe), recipe);
  const map = crop(grid, wholeMap(BASE_CELLS));
  const units =
    recipe.scale === 'fit'
      ? { ...fitScaling(map, recipe), extent: recipe.extent }
      : (generator.nativeUnits?.(map) ?? { zero: 0, gain: 1, extent: 1 });
  const { min, max } = rangeOf(map.values);
  const bottom = (min - units.zero) * units.gain;
  const summit = (max - units.zero) * units.gain;
  const shore = recipe.scale === 'fit' ? shoreOf(recipe) : summit > 0 ? Math.max(0, bottom) : bottom;
  const round = 'bytes' in units && units.bytes ? roundToByte : undefined;
  const extent = recipe.scale === 'native' ? units.extent : recipe.extent;
  return { generator, grid, scaling: units, extent, bottom, shore, summit, round };
}
