import { cropsGeneratedLand } from '../recipe/crop-window.ts';
import { modelNameOf, modelOf, SOURCE_STAGES, type StageEntry, withoutEarthworks } from '../recipe/models.ts';
import { PARAMETER_NAMES } from '../recipe/parameters.ts';
import { type Recipe, textOf } from '../recipe/recipe.ts';

/**
 * The values of all the parameters that a recipe's slow stages read. While it stays the same, a worker that has built the
 * land has only quick stages to rerun. Undefined if no stage is slow, and for a crop, whose draft is quick while it moves.
 */
export function slowStagesKey(recipe: Recipe, fromFile: boolean): string | undefined {
  const slow = Object.values(modelOf(recipe).stages).filter(({ quick }) => !quick);
  if (slow.length === 0 || (!fromFile && cropsGeneratedLand(recipe))) return undefined;
  const stages: StageEntry[] = fromFile ? [...Object.values(SOURCE_STAGES.file), ...slow] : slow;
  const read = PARAMETER_NAMES.filter((name) => stages.some(({ reads }) => reads.includes(name)));
  const given = withoutEarthworks(recipe);
  return JSON.stringify([modelNameOf(recipe), ...read.map((name) => textOf(given, name))]);
}
