import { type Recipe, shoreOf } from '../../../recipe/recipe.ts';
import { positivePart } from '../../math/exact-math.ts';
import { hasSea, type Proportions } from '../../proportions.ts';
import type { Grid, Range } from '../../raster/grid.ts';
import type { Terrain } from '../../terrain.ts';
import type { WateredLand } from './water/add-rivers.ts';

/** From model metres to the recipe's heights. */
export interface OutputScaling {
  /** The height of what lies at 0 in the model. */
  readonly shore: number;
  readonly aboveShore: number;
  readonly belowShore: number;
  readonly spacingX: number;
  readonly spacingY: number;
}

/** `unit` is the uneroded map's, for a relief of 1 unless it is in native units. */
export function proportionsFor(recipe: Recipe, unit: Proportions): Proportions {
  const extent = recipe.scale === 'native' ? unit.extent : recipe.extent;
  const fitted = (height: number): number =>
    recipe.scale === 'fit' ? shoreOf(recipe) + recipe.relief * height : height;
  return { extent, bottom: fitted(unit.bottom), shore: fitted(unit.shore), summit: fitted(unit.summit) };
}

/** Gives land of this range the wanted summit and bottom. A sea keeps its share of the relief, however low erosion left the land. */
export function outputScalingFor({ min, max }: Range, wanted: Proportions, cells: number): OutputScaling {
  const spacing = { spacingX: wanted.extent / cells, spacingY: wanted.extent / cells };
  if (hasSea(wanted)) {
    const belowShore = min < 0 ? wanted.bottom / min : 0;
    return { shore: 0, aboveShore: max > 0 ? Math.max(0, wanted.summit) / max : belowShore, belowShore, ...spacing };
  }
  const gain = (wanted.summit - wanted.bottom) / (max - min);
  return { shore: wanted.bottom - gain * min, aboveShore: gain, belowShore: gain, ...spacing };
}

function scaleHeights(model: Float32Array, { shore, aboveShore, belowShore }: OutputScaling): Float32Array {
  const heights = new Float32Array(model.length);
  for (let i = 0; i < model.length; i++)
    heights[i] = shore + (positivePart(model[i]) * aboveShore - positivePart(-model[i]) * belowShore);
  return heights;
}

/** The finished level in the recipe's units. It shares the `river` layer with its input, which stays as it is. */
export function scaleLand({ land, drainage, depth, river }: WateredLand, scaling: OutputScaling): Terrain {
  const { lattice } = land;
  const { aboveShore, spacingX, spacingY } = scaling;
  function times(values: Float32Array, gain: number): Grid {
    const scaled = new Float32Array(values.length);
    for (let i = 0; i < scaled.length; i++) scaled[i] = values[i] * gain;
    return lattice.toGrid(scaled);
  }
  return {
    heights: lattice.toGrid(scaleHeights(land.heights, scaling)),
    spacingX,
    spacingY,
    drainage,
    modelMetre: aboveShore,
    hydrology: {
      flow: times(drainage.area, spacingX * spacingY),
      sediment: times(land.sediment, aboveShore),
      water: times(depth, aboveShore),
      river: lattice.toGrid(river),
    },
  };
}
