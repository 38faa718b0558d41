import type { SOURCE_STAGES } from '../../../recipe/models.ts';
import { shoreOf } from '../../../recipe/recipe.ts';
import { generatorFor } from '../../generators/index.ts';
import { islandFalloff } from '../../landforms/island.ts';
import { raiseVolcano } from '../../landforms/volcano.ts';
import { warpedBase } from '../../landforms/warp.ts';
import type { BaseLevel } from '../../model.ts';
import { fitScaling } from '../../proportions.ts';
import { BASE_CELLS, crop, rangeOf, wholeMap } from '../../raster/grid.ts';
import type { ParametersOf } from '../../stages/stage.ts';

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
