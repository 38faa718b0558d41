import type { Recipe } from '../../recipe/recipe.ts';
import type { Scenery } from '../../scenery/scenery.ts';
import type { NearGround } from './near-ground.ts';
import { View } from './view.ts';
import type { Viewport } from './viewport.ts';
import { WorldTransform } from './world-transform.ts';

/** A recipe, its land as it stands in the world, and the camera's view of that. */
export interface ViewContext {
  readonly recipe: Recipe;
  readonly world: WorldTransform;
  readonly view: View;
}

export function viewContextOf(scenery: Scenery, recipe: Recipe, viewport: Viewport, near?: NearGround): ViewContext {
  const world = new WorldTransform(scenery, recipe, near);
  return { recipe, world, view: new View(recipe, world, viewport) };
}
