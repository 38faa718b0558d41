import type { Command } from 'commander';
import { READ_OPTIONS } from '../formats/catalogue.ts';
import { recipeForFile, savedForFile } from './file-recipe.ts';
import { addFlags, addParameterFlags, type Flags, pick } from './flags.ts';
import { readInput, titleOf } from './inputs.ts';
import { addOutputFlags, checkOutputs, writeOutputs } from './outputs.ts';

const EXAMPLES = `
The land is left as it is unless a parameter says otherwise. A preset lends only its look.

Examples:
  massif convert N44W072.hgt -o land.tif
  massif convert N45E006.hgt.gz N45E007.hgt.gz -o both.tif
  massif convert N44W072.hgt --crop 0.15 --crop-east 0.7 --crop-north 0.27 --print-size 120 -o peak.stl
  massif convert valley.tif --from roads.json -o valley.glb
  massif convert tile.png --encoding terrain-rgb --extent 32000 -o tile.glb
  massif convert painted.png --relief 900 --extent 4000 --detail 2 --erosion 0.6 --erosion-model rivers -o godot.zip`;

async function convert(paths: string[], flags: Flags): Promise<void> {
  const from = flags.from as string | undefined;
  await checkOutputs(flags, from === undefined ? paths : [...paths, from]);
  const { saved } = await savedForFile(from, paths);
  const title = titleOf(paths);
  const decoded = await readInput(paths, pick(flags, READ_OPTIONS));
  const { heightfield } = decoded;
  if (!heightfield) throw new Error(`${title}: It holds a recipe but no heights. Use “massif generate --from”.`);
  return writeOutputs(flags, recipeForFile(title, heightfield, decoded, saved, flags), heightfield, paths);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('Read an elevation file or join neighbouring tiles, reshape the land if asked, and write it to files.')
    .argument('<file...>');
  addOutputFlags(command);
  command.option('--from <source>', 'Apply a saved recipe or a link to the land, strokes included.');
  addFlags(command, 'Reading', READ_OPTIONS);
  addParameterFlags(command, 'imported');
  command.addHelpText('after', EXAMPLES).action(convert);
}
