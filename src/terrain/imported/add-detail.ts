import type { Recipe } from '../../recipe/recipe.ts';
import { APRON, extend, type Grid, gridOf, grown } from '../grid.ts';
import { hash, keyFor, seedToNumber } from '../hash.ts';
import { parentRegion, refine } from '../refine.ts';
import { resample } from '../resample.ts';
import { stepsAround } from '../ruggedness.ts';

/** A new sample's largest offset, over the step between its neighbours, at roughness 0.5. */
const DETAIL_PER_STEP = 0.42;

/** Doubles a map's resolution and keeps its samples. Detail follows the slope, so plains and water stay flat. */
export function addDetail(map: Grid, recipe: Recipe): Grid {
  const region = { cells: 2 * map.cells, x: 0, y: 0, width: 2 * map.width - 1, height: 2 * map.height - 1 };
  const padded = extend(map, grown(map, APRON), false);
  const finer = refine(padded, region);
  const centre = DETAIL_PER_STEP * 4 * recipe.roughness * recipe.roughness;
  const key = hash(keyFor(seedToNumber(recipe.seed), 'detail'), region.cells);
  const offsets = { key, centre, midpoint: centre * Math.sqrt(recipe.roughness), wrap: false };
  const detail = refine(gridOf(parentRegion(region)), region, offsets).values;
  const steps = resample(stepsAround(padded, map), region).values;
  for (let i = 0; i < detail.length; i++) finer.values[i] += detail[i] * steps[i];
  return finer;
}
