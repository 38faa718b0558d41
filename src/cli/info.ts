import type { Command } from 'commander';
import { READ_OPTIONS } from '../formats/catalogue.ts';
import { hasSquareCells } from '../formats/cell-shape.ts';
import { round } from '../formats/quantise.ts';
import { toFragment } from '../recipe/link.ts';
import { rangeOf } from '../terrain/raster/grid.ts';
import { addFlags, type Flags, pick } from './flags.ts';
import { readInput, titleOf } from './inputs.ts';
import { print, report } from './terminal.ts';

async function info(paths: string[], flags: Flags): Promise<void> {
  const {
    heightfield: field,
    recipe,
    missing,
    hasSpacing,
    inMetres,
    notes,
    problems,
  } = await readInput(paths, pick(flags, READ_OPTIONS));
  for (const note of [...notes, ...problems]) report(`${titleOf(paths)}: ${note}`);
  // Filled samples lie within the range of the known ones, so they leave it as it is.
  const { min, max } = field ? rangeOf(field.heights) : { min: null, max: null };
  const [spacingX, spacingY] = field && hasSpacing ? [field.spacingX, field.spacingY] : [null, null];
  if (flags.json) {
    print(
      JSON.stringify({
        width: field?.width ?? null,
        height: field?.height ?? null,
        min,
        max,
        missing,
        spacingX,
        spacingY,
        recipe: recipe ?? null,
      }),
    );
    return;
  }
  const lines = {
    samples: field && `${field.width} × ${field.height}, ${missing} missing`,
    heights: min !== null && `${round(min)} to ${round(max)}${inMetres ? ' m' : ', in no unit'}`,
    spacing:
      field &&
      (spacingX === null
        ? 'not given'
        : `${round(spacingX)} m east, ${round(spacingY)} m south${hasSquareCells(field) ? '' : ': the cells are not square'}`),
    recipe: recipe && `#${toFragment(recipe)}`,
  };
  for (const [label, text] of Object.entries(lines)) if (text) print(`${label.padEnd(8)} ${text}`);
}

export function addInfo(program: Command): void {
  const command = program
    .command('info')
    .description('Show a file’s size, height range, spacing and recipe.')
    .argument('<file...>');
  addFlags(
    command.option('--json', 'Print one JSON object, with null for what the file does not give.'),
    'Reading',
    READ_OPTIONS,
  );
  command.addHelpText('after', '\nExample:\n  massif info N44W072.hgt --json').action(info);
}
