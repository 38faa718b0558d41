// What `render` is to draw: a recipe, or a file's land and the recipe that reshapes it.
import { READ_OPTIONS } from '../../formats/catalogue.ts';
import type { PageState } from '../../recipe/page-state.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { MAX_VIEWER_SIZE, mostDetail } from '../../recipe/sizes.ts';
import { type ImportedLand, importLand } from '../../terrain/sources/file/imported-land.ts';
import { UsageError } from '../errors.ts';
import { recipeForFile, savedForFile } from '../file-recipe.ts';
import { type Flags, pick } from '../flags.ts';
import { landNameOf, readInput, titleOf } from '../inputs.ts';
import { readGenerated, reportIdle, withFlags } from '../recipe-source.ts';
import { report } from '../terminal.ts';

export interface Subject {
  readonly recipe: Recipe;
  readonly land?: ImportedLand;
  /** What a link or a screenshot from the page holds besides. */
  readonly page?: PageState;
}

async function generated(source: string | undefined, flags: Flags): Promise<Subject> {
  const { recipe: start = {}, page } = source === undefined ? {} : await readGenerated(source, 'render');
  const recipe = withFlags(start, flags, undefined, true);
  if (recipe.size > MAX_VIEWER_SIZE)
    throw new UsageError(`size cannot be “${recipe.size}” in a picture, which shows ${MAX_VIEWER_SIZE} at most.`);
  return { recipe, page };
}

export async function subjectOf(paths: readonly string[], flags: Flags): Promise<Subject> {
  const from = flags.from as string | undefined;
  const reading = pick(flags, READ_OPTIONS);
  if (paths.length === 0) {
    for (const name of Object.keys(reading)) reportIdle(name, 'without a file to read');
    return generated(from, flags);
  }
  const { saved, page } = await savedForFile(from, paths);
  const title = titleOf(paths);
  const decoded = await readInput(paths, reading);
  const { heightfield: whole } = decoded;
  if (!whole) {
    if (from !== undefined)
      throw new UsageError(`${title}: It holds a recipe and no heights, so --from is one too many.`);
    return generated(paths[0], flags);
  }
  const land = importLand(whole, { ...decoded, name: landNameOf(paths) });
  const { field } = land;
  if (field !== whole)
    report(
      `${title}: It was thinned from ${whole.width} × ${whole.height} to ${field.width} × ${field.height} for the picture.`,
    );
  if (decoded.recipe && from === undefined)
    report(
      `${title}: Its heights are drawn. Give it with --from in place of that to draw its recipe, rivers and lakes.`,
    );
  const recipe = recipeForFile(title, field, decoded, saved, flags, true);
  const most = mostDetail(field, recipe, MAX_VIEWER_SIZE);
  if (recipe.detail > most)
    throw new UsageError(
      `detail cannot be “${recipe.detail}” in a picture of this file: above ${most}, a side would pass ${MAX_VIEWER_SIZE} samples.`,
    );
  return { recipe, land, page };
}
