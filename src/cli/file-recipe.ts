// The recipe that reshapes a file's land, for `convert` and `render`.
import type { Decoded } from '../formats/decode.ts';
import type { PageState } from '../recipe/page-state.ts';
import { lookOfPreset } from '../recipe/preset-look.ts';
import { lookOf, type Recipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { impliedBy } from '../terrain/sources/file/implied-parameters.ts';
import { identityParameters } from '../terrain/sources/file/starting-recipe.ts';
import { notesOnConversion } from './convert-notes.ts';
import type { Flags } from './flags.ts';
import { landNameOf } from './inputs.ts';
import { readSource, withFlags } from './recipe-source.ts';
import { report } from './terminal.ts';

/**
 * The parameters that `--from` gives. A recipe that was made for a file holds as a whole. Any other gives only the values
 * that it spells out, or its defaults would rescale the land.
 */
export async function savedForFile(
  source: string | undefined,
  paths: readonly string[],
): Promise<{ saved: Partial<Recipe>; page?: PageState }> {
  if (source === undefined) return { saved: {} };
  const { recipe, file, page, given: { preset, ...given } = {} } = await readSource(source);
  const name = landNameOf(paths);
  if (file && file.name !== name) report(`Note: The recipe was made for ${file.name}, and is applied to ${name}.`);
  return { saved: file ? recipe : { ...lookOfPreset(preset), ...given }, page };
}

/** Reports the notes on the file too, under its `title`. `pictured` is as for `withFlags`. */
export function recipeForFile(
  title: string,
  field: Heightfield,
  decoded: Decoded,
  saved: Partial<Recipe>,
  { preset, ...flags }: Flags,
  pictured = false,
): Recipe {
  const layers = [lookOf(decoded.recipe ?? {}), saved, lookOfPreset(preset)];
  const start: Partial<Recipe> = Object.assign(
    identityParameters(field, decoded.inMetres),
    ...layers.map((layer) => ({ ...impliedBy(layer), ...layer })),
    impliedBy(flags),
  );
  // A new width alone must leave every height exactly as it is.
  const widened = 'extent' in flags || ('extent' in saved && !('scale' in saved));
  const scale = widened && flags.scale !== 'fit' && start.scale !== 'fit' ? { scale: 'extent' } : {};
  const recipe = withFlags(start, { ...flags, ...scale }, field, pictured);
  for (const note of [...decoded.notes, ...notesOnConversion(field, decoded, recipe, { ...saved, ...flags })])
    report(`${title}: ${note}`);
  return recipe;
}
