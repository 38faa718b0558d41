import type { Command } from 'commander';
import { READ_OPTIONS } from '../formats/catalogue.ts';
import { round } from '../formats/quantise.ts';
import { PRESETS, type PresetName } from '../recipe/presets.ts';
import { lookOf } from '../recipe/recipe.ts';
import { identityParameters } from '../terrain/sources/file/starting-recipe.ts';
import { addFlags, addParameterFlags, type Flags, pick } from './flags.ts';
import { readInput, titleOf } from './inputs.ts';
import { addOutputFlags, checkOutputs, writeOutputs } from './outputs.ts';
import { withFlags } from './recipe-source.ts';

const EXAMPLES = `
The land is left as it is unless a parameter says otherwise. A preset lends only its look.

Examples:
  massif convert N44W072.hgt -o land.tif
  massif convert N45E006.hgt.gz N45E007.hgt.gz -o both.tif
  massif convert N44W072.hgt --crop 0.15 --crop-east 0.7 --crop-north 0.27 --print-size 120 -o peak.stl
  massif convert tile.png --encoding terrain-rgb --extent 32000 -o tile.glb
  massif convert painted.png --relief 900 --extent 4000 --detail 2 --erosion 0.6 -o godot.zip`;

async function convert(paths: string[], { preset, ...flags }: Flags): Promise<void> {
  await checkOutputs(flags, paths);
  const path = titleOf(paths);
  const { heightfield, recipe, notes, hasSpacing, inMetres } = await readInput(paths, pick(flags, READ_OPTIONS));
  if (!heightfield) throw new Error(`${path}: It holds a recipe but no heights. Use “massif generate --from”.`);
  if (!hasSpacing && flags.extent === undefined)
    notes.push(
      `It gives no cell size, so ${round(heightfield.spacingX)} m is assumed. Give --extent for its true width.`,
    );
  for (const note of notes) console.error(`${path}: ${note}`);

  const look = lookOf({ ...recipe, ...(preset ? PRESETS[preset as PresetName].settings : {}) });
  // A share that is asked for takes the place of the line that the file's latitude gives.
  const asked = { ...look, ...flags };
  const shares = { ...('snow' in asked && { snowLine: 0 }), ...('forest' in asked && { treeLine: 0 }) };
  const refit = ['relief', 'sea', 'altitude'].some((name) => name in flags) || flags.scale === 'fit';
  const start = {
    ...identityParameters(heightfield, inMetres),
    ...shares,
    ...look,
    ...(refit && { scale: 'fit' as const }),
  };
  // A new width alone must leave every height exactly as it is.
  const widened = !refit && 'extent' in flags;
  return writeOutputs(
    flags,
    withFlags(start, widened ? { ...flags, scale: 'extent' } : flags, true),
    heightfield,
    paths,
  );
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('Read an elevation file or join neighbouring tiles, reshape the land if asked, and write it to files.')
    .argument('<file...>');
  addOutputFlags(command);
  addFlags(command, 'Reading', READ_OPTIONS);
  addParameterFlags(command, true);
  command.addHelpText('after', EXAMPLES).action(convert);
}
