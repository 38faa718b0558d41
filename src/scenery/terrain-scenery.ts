import { type Recipe, wraps } from '../recipe/recipe.ts';
import { toHeightfield } from '../terrain/generate.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { type Scenery, sceneryOf } from './scenery.ts';

export function terrainScenery(terrain: Terrain, recipe: Recipe): Scenery {
  const native = recipe.scale === 'native';
  const setting = { wrap: wraps(recipe), native, sea: native || recipe.sea > 0, hydrology: terrain.hydrology };
  return sceneryOf(toHeightfield({ ...terrain, hydrology: undefined }), setting);
}
