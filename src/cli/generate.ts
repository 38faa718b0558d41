import type { Command } from 'commander';
import { checkSingleSize } from '../recipe/sizes.ts';
import { asUsage } from './errors.ts';
import type { Flags } from './flags.ts';
import { addOutputFlags, checkOutputs, writeOutputs } from './outputs.ts';
import { addRecipeFlags, recipeFrom } from './recipe-source.ts';

const EXAMPLES = `
Sizes above 8193 need “massif tiles”. A .zip needs --engine, or the engine in its name.

Examples:
  massif generate --seed 14 --size 1025 -o land.png
  massif generate --preset alps --crop 2016m --crop-east 0.75 --size 2049 --spacing 1 -o unreal.zip
  massif generate --preset island --layer colour -o colour.png
  massif generate --from screenshot.png --size 2049 -o unity.zip
  massif generate --from 'index.html#v=1&seed=7' --triangles 50000 -o land.glb`;

export function addGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description('Make a landscape and write it to files.')
    .addHelpText('after', EXAMPLES);
  addOutputFlags(command);
  addRecipeFlags(command);
  command.action(async (flags: Flags) => {
    await checkOutputs(flags, flags.from === undefined ? [] : [flags.from as string]);
    const recipe = await recipeFrom(flags);
    asUsage(() => checkSingleSize(recipe.size));
    await writeOutputs(flags, recipe);
  });
}
