import { basename } from 'node:path';
import type { Command } from 'commander';
import { READ_OPTIONS } from '../formats/catalogue.ts';
import { joinedName } from '../formats/reading/choose.ts';
import { lookOfPreset } from '../recipe/preset-look.ts';
import { lookOf, type Recipe } from '../recipe/recipe.ts';
import { impliedBy } from '../terrain/sources/file/implied-parameters.ts';
import { identityParameters } from '../terrain/sources/file/starting-recipe.ts';
import { notesOnConversion } from './convert-notes.ts';
import { addFlags, addParameterFlags, type Flags, pick } from './flags.ts';
import { readInput, titleOf } from './inputs.ts';
import { addOutputFlags, checkOutputs, writeOutputs } from './outputs.ts';
import { readSource, withFlags } from './recipe-source.ts';
import { report } from './terminal.ts';

const EXAMPLES = `
The land is left as it is unless a parameter says otherwise. A preset lends only its look.

Examples:
  massif convert N44W072.hgt -o land.tif
  massif convert N45E006.hgt.gz N45E007.hgt.gz -o both.tif
  massif convert N44W072.hgt --crop 0.15 --crop-east 0.7 --crop-north 0.27 --print-size 120 -o peak.stl
  massif convert valley.tif --from roads.json -o valley.glb
  massif convert tile.png --encoding terrain-rgb --extent 32000 -o tile.glb
  massif convert painted.png --relief 900 --extent 4000 --detail 2 --erosion 0.6 --erosion-model rivers -o godot.zip`;

/**
 * The parameters that `--from` gives. A recipe that was made for a file holds as a whole. Any other gives only the values
 * that it spells out, or its defaults would rescale the land.
 */
async function savedParameters(source: string, paths: readonly string[]): Promise<Partial<Recipe>> {
  const { recipe, file, given: { preset, ...given } = {} } = await readSource(source);
  const name = joinedName(paths.map((path) => ({ name: basename(path) })));
  if (file && file.name !== name) report(`Note: The recipe was made for ${file.name}, and is applied to ${name}.`);
  return file ? recipe : { ...lookOfPreset(preset), ...given };
}

async function convert(paths: string[], { preset, from, ...flags }: Flags): Promise<void> {
  await checkOutputs(flags, from === undefined ? paths : [...paths, from as string]);
  const saved = from === undefined ? {} : await savedParameters(from as string, paths);
  const path = titleOf(paths);
  const decoded = await readInput(paths, pick(flags, READ_OPTIONS));
  const { heightfield, notes, inMetres } = decoded;
  if (!heightfield) throw new Error(`${path}: It holds a recipe but no heights. Use “massif generate --from”.`);

  const layers = [lookOf(decoded.recipe ?? {}), saved, lookOfPreset(preset)];
  const start: Partial<Recipe> = Object.assign(
    identityParameters(heightfield, inMetres),
    ...layers.map((layer) => ({ ...impliedBy(layer), ...layer })),
    impliedBy(flags),
  );
  // A new width alone must leave every height exactly as it is.
  const widened = 'extent' in flags || ('extent' in saved && !('scale' in saved));
  const scale = widened && flags.scale !== 'fit' && start.scale !== 'fit' ? { scale: 'extent' } : {};
  const recipe = withFlags(start, { ...flags, ...scale }, true);
  for (const note of [...notes, ...notesOnConversion(heightfield, decoded, recipe, { ...saved, ...flags })])
    report(`${path}: ${note}`);
  return writeOutputs({ ...flags, preset }, recipe, heightfield, paths);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('Read an elevation file or join neighbouring tiles, reshape the land if asked, and write it to files.')
    .argument('<file...>');
  addOutputFlags(command);
  command.option('--from <source>', 'Apply a saved recipe or a link to the land, strokes included.');
  addFlags(command, 'Reading', READ_OPTIONS);
  addParameterFlags(command, true);
  command.addHelpText('after', EXAMPLES).action(convert);
}
