import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { fromLink } from '../recipe/link.ts';
import { applies, kebabCase, PARAMETERS, type ParameterName } from '../recipe/parameters.ts';
import { PRESETS } from '../recipe/presets.ts';
import { DEFAULT_RECIPE, lookOf, type Reading, type Recipe, resolveRecipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { withCropShares } from './crop-lengths.ts';
import { UsageError } from './errors.ts';
import { addParameterFlags, type Flags, type LandKind, parametersIn } from './flags.ts';
import { readInput } from './inputs.ts';
import { report } from './terminal.ts';

export function isLink(source: string): boolean {
  return /#|^[\w-]+=|^https?:/.test(source) && !existsSync(source);
}

export function readLink(link: string): Reading {
  if (!link.includes('='))
    throw new UsageError('The link has no recipe after its #. Put it in quotes, or the shell cuts it short.');
  const reading = fromLink(link);
  if (reading.problems.length > 0) throw new UsageError(reading.problems.join(' '));
  return reading;
}

/** What `--from` names: a link, or a file that carries a recipe. */
export async function readSource(source: string): Promise<Omit<Reading, 'problems'>> {
  if (isLink(source)) return readLink(source);
  const { recipe, given, problems, notes, landFile, heightfield, page } = await readInput([source], {});
  // Notes on a file's heights do not bear on its recipe.
  if (!heightfield) for (const note of notes) report(`${source}: ${note}`);
  if (!recipe) throw new Error(`${source}: It carries no recipe. “massif convert” reads its heights.`);
  if (problems.length > 0) throw new Error(`${source}: ${problems.join(' ')}`);
  return { recipe, given, page, file: landFile === undefined ? undefined : { name: landFile } };
}

/** As `readSource`, for land that is generated. `forFiles` is the command to use if it is not. */
export async function readGenerated(source: string, forFiles = 'convert'): Promise<Pick<Reading, 'recipe' | 'page'>> {
  const { recipe, file, page } = await readSource(source);
  if (file)
    throw new Error(
      `${isLink(source) ? 'The link' : `${source}: It`} shows land from ${file.name}, which its recipe alone cannot make. Give that file to “massif ${forFiles}”, with the same --from.`,
    );
  return { recipe, page };
}

export function addRecipeFlags(command: Command, land: LandKind = 'generated'): void {
  command.option(
    '--from <source>',
    'Start from a link, a recipe file, or a screenshot or export that carries its recipe.',
  );
  addParameterFlags(command, land);
}

export function reportIdle(name: string, circumstance: string): void {
  report(`Note: --${kebabCase(name)} has no effect ${circumstance}.`);
}

/** The flags that change the picture. Whether they change a file shows only as it is written. */
export function lookFlagsIn(flags: Flags): string[] {
  return Object.keys(lookOf(flags));
}

/**
 * Flags override a preset, which overrides `start`. A flag that can have no effect on the heights is pointed out. The
 * seed also places the weather, which shows only if the land is to be `pictured`.
 */
export function withFlags(
  start: Partial<Recipe>,
  flags: Flags,
  file: Heightfield | undefined,
  pictured = false,
): Recipe {
  const { preset, ...given } = parametersIn(flags);
  const imported = file !== undefined;
  const before = { ...start, ...(preset && PRESETS[preset].settings) };
  const { extent, scale } = { ...DEFAULT_RECIPE, ...before, ...given };
  const top = file ? (file.spacingY * (file.height - 1)) / (file.spacingX * (file.width - 1)) : 1;
  const sides = imported || scale !== 'native' ? ([extent, extent * top] as const) : undefined;
  const recipe = resolveRecipe({ ...before, ...withCropShares(given, sides) });
  const shown = pictured ? recipe : { ...recipe, clouds: 0, fog: 0 };
  const idle = (Object.keys(given) as ParameterName[]).filter(
    (name) => PARAMETERS[name].affects === 'heights' && !applies(name, shown, imported),
  );
  for (const name of idle) {
    const helps = (change: Partial<Recipe>): boolean => applies(name, { ...recipe, ...change }, imported);
    const unless = helps({ erosion: 1 })
      ? 'without --erosion'
      : helps({ fineDetail: 'erosion' })
        ? 'without --fine-detail erosion'
        : 'with these settings';
    reportIdle(name, unless);
  }
  return recipe;
}

export async function recipeFrom(flags: Flags): Promise<Recipe> {
  return withFlags(
    flags.from === undefined ? {} : (await readGenerated(flags.from as string)).recipe,
    flags,
    undefined,
  );
}
