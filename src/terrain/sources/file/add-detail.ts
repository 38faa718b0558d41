import type { RecipePart } from '../../../recipe/recipe.ts';
import { hash, keyFor, seedToNumber } from '../../math/hash.ts';
import { resampleBilinear } from '../../raster/bilinear.ts';
import { APRON, expandRegion, type Grid, gridOf, padGrid } from '../../raster/grid.ts';
import { parentRegion, refine } from '../../raster/refine.ts';
import { ruggednessOf } from '../../raster/slope.ts';

/** A new sample's largest offset, over the step between its neighbours, at roughness 0.5. */
const DETAIL_PER_STEP = 0.42;

/** Doubles a map's resolution and keeps its samples. Detail follows the slope, so plains and water stay flat. */
export function addDetail(map: Grid, recipe: RecipePart<'seed' | 'roughness'>): Grid {
  const region = { cells: 2 * map.cells, x: 0, y: 0, width: 2 * map.width - 1, height: 2 * map.height - 1 };
  const padded = padGrid(map, expandRegion(map, APRON), false);
  const finer = refine(padded, region);
  const centre = DETAIL_PER_STEP * 4 * recipe.roughness * recipe.roughness;
  const key = hash(keyFor(seedToNumber(recipe.seed), 'detail'), region.cells);
  const offsets = { key, centre, midpoint: centre * Math.sqrt(recipe.roughness), wrap: false };
  const detail = refine(gridOf(parentRegion(region)), region, offsets).values;
  const steps = resampleBilinear(ruggednessOf(padded, map), region).values;
  for (let i = 0; i < detail.length; i++) finer.values[i] += detail[i] * steps[i];
  return finer;
}
