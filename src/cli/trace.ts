import { readFile, stat } from 'node:fs/promises';
import type { Command } from 'commander';
import { checkFileSize } from '../formats/codec.ts';
import { flag, number } from '../recipe/kinds.ts';
import { PRESETS } from '../recipe/presets.ts';
import { checkSingleSize } from '../recipe/sizes.ts';
import { about, asUsage } from './errors.ts';
import { addFlags, addParameterFlags, type Flags } from './flags.ts';
import { addOutputFlags, checkOutputs, writeOutputs } from './outputs.ts';
import { withFlags } from './recipe-source.ts';
import { report } from './terminal.ts';

const OPTIONS = {
  threshold: {
    ...number(0, 0.01, 1, 0.01),
    help: 'How far land or ink must differ from the background. Found if left out.',
  },
  invert: { ...flag(false), help: 'Swaps land and sea.' },
};

const EXAMPLES = `
The picture may show filled land or a pen outline. Parameters start from the preset “blank”, and --strokes are drawn
after the coast.

Examples:
  massif trace map.jpg -o island.json
  massif trace map.png --invert --seed 7 --extent 4000 --relief 600 -o unreal.zip`;

async function trace(path: string, flags: Flags): Promise<void> {
  await checkOutputs(flags, [path]);
  const [{ readPicture }, { contrastOf }, { landIn }, { outlinesOf }] = await Promise.all([
    import('../formats/pictures/colours.ts'),
    import('../trace/contrast.ts'),
    import('../trace/mask.ts'),
    import('../trace/outlines.ts'),
  ]);
  const coasts = await about(path, async () => {
    checkFileSize((await stat(path)).size);
    const contrast = contrastOf(await readPicture(await readFile(path)));
    const threshold = (flags.threshold as number | undefined) ?? contrast.threshold;
    const land = landIn(contrast, threshold, flags.invert === true);
    const outlines = outlinesOf(land);
    if (outlines.length === 0)
      throw new Error(`It shows no land at threshold ${threshold}. Close the outline, or give another --threshold.`);
    const share = Math.round((100 * land.values.reduce((sum, marked) => sum + marked, 0)) / land.values.length);
    report(`${path}: ${share}% of it is land at threshold ${threshold}. Outlines: ${outlines.length}.`);
    return outlines;
  });
  const strokes = [...coasts, ...((flags.strokes as typeof coasts | undefined) ?? [])];
  const recipe = asUsage(() => withFlags(PRESETS.blank.settings, { ...flags, strokes }, undefined));
  asUsage(() => checkSingleSize(recipe.size));
  await writeOutputs(flags, recipe);
}

export function addTrace(program: Command): void {
  const command = program
    .command('trace')
    .description('Trace the coast in a picture of a map, and make land of it.')
    .argument('<picture>', 'A PNG, JPEG or WebP file.');
  addOutputFlags(command);
  addFlags(command, 'Tracing', OPTIONS);
  addParameterFlags(command, 'generated');
  command.addHelpText('after', EXAMPLES).action(trace);
}
