import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { fromLink } from '../recipe/link.ts';
import { applies, kebabCase, type ParameterName } from '../recipe/parameters.ts';
import { PRESETS } from '../recipe/presets.ts';
import { type Reading, type Recipe, resolveRecipe } from '../recipe/recipe.ts';
import { UsageError } from './errors.ts';
import { addParameterFlags, type Flags, parametersIn } from './flags.ts';
import { readInput } from './inputs.ts';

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

async function recipeIn(source: string): Promise<Recipe> {
  const needs = (name: string): string => `shows land from ${name}, which its recipe alone cannot make.`;
  if (isLink(source)) {
    const { recipe, file } = readLink(source);
    if (file) throw new Error(`The link ${needs(file.name)}`);
    return recipe;
  }
  const { recipe, problems, notes, landFile, heightfield } = await readInput([source], {});
  // Notes on a file's heights do not bear on its recipe.
  if (!heightfield) for (const note of notes) console.error(`${source}: ${note}`);
  if (!recipe) throw new Error(`${source}: It carries no recipe. “massif convert” reads its heights.`);
  if (landFile) throw new Error(`${source}: It ${needs(landFile)}`);
  if (problems.length > 0) throw new Error(`${source}: ${problems.join(' ')}`);
  return recipe;
}

export function addRecipeFlags(command: Command): void {
  command.option(
    '--from <source>',
    'Start from a link, a recipe file, or a screenshot or export that carries its recipe.',
  );
  addParameterFlags(command, false);
}

/** Flags override a preset, which overrides `start`. A flag that can have no effect is pointed out. */
export function withFlags(start: Partial<Recipe>, flags: Flags, imported: boolean): Recipe {
  const { preset, ...given } = parametersIn(flags);
  const recipe = resolveRecipe({ ...start, ...(preset && PRESETS[preset].settings), ...given });
  const idle = (Object.keys(given) as ParameterName[]).filter((name) => !applies(name, recipe, imported));
  for (const name of idle) {
    const unless = applies(name, { ...recipe, erosion: 1 }, imported) ? 'without --erosion' : 'with these settings';
    console.error(`Note: --${kebabCase(name)} has no effect ${unless}.`);
  }
  return recipe;
}

export async function recipeFrom(flags: Flags): Promise<Recipe> {
  return withFlags(flags.from === undefined ? {} : await recipeIn(flags.from as string), flags, false);
}
