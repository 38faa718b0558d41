import type { ModelEntry } from '../../recipe/models.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Model } from '../model.ts';
import type { Sea } from '../proportions.ts';
import type { Work } from '../stages/work.ts';
import type { Terrain } from '../terrain.ts';

/** Where the land comes from: a generator or a file. The pipeline calls these in order, and never asks which it has. */
export interface Source {
  /** The recipe as it applies to this land. */
  readonly recipe: Recipe;
  /** Along the longer side of the finished terrain's whole map. */
  readonly cells: number;
  addSketch(handling: ModelEntry['sketch']): Work<void>;
  /** False for land that is too flat or too small for any model but `none`. */
  readonly erodible: boolean;
  readonly sea: Sea;
  feed(model: Model, recipe: Recipe): Work<Terrain>;
  /** Gives uneroded land its drawn lakes and rivers and its earthworks, in place. */
  drawOnUneroded(land: Terrain): Terrain;
  /** Brings a model's terrain to the level and region that were asked for, with noise. */
  addDetail(land: Terrain): Work<Terrain>;
}
