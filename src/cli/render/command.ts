import { type Command, InvalidArgumentError, Option } from 'commander';
import { READ_OPTIONS } from '../../formats/catalogue.ts';
import type { MissingView, RenderJob } from '../../worker/render-protocol.ts';
import { about } from '../errors.ts';
import { writeAfresh } from '../files.ts';
import { addFlags, type Flags } from '../flags.ts';
import { ProgressBar } from '../progress.ts';
import { addRecipeFlags, reportIdle } from '../recipe-source.ts';
import { withSignalsHeld } from '../signals.ts';
import { report } from '../terminal.ts';
import { isSoftware } from './graphics.ts';
import { PICTURE_OPTIONS, type Plan, planPictures } from './plan.ts';
import type { Renderer } from './renderer.ts';
import { readSeeds, SEED_MARK } from './seeds.ts';

const EXAMPLES = `
It needs Chrome, Chromium or Edge, which MASSIF_BROWSER can name. A file is read and reshaped as by “massif convert”.

Examples:
  massif render --preset alps --seed 7 --find-view 1 -o alps.png
  massif render --from alps.png --width 3840 --height 2160 --samples 64 -o large.png
  massif render --preset island --seeds 1-10,42 --width 640 -o 'island-${SEED_MARK}.png'
  massif render N44W072.hgt --crop 0.2 --style atlas -o map.png`;

function describeWork({ pictures }: Plan, { program, graphicsCard }: Renderer): string {
  const [{ job }] = pictures;
  const what = `${pictures.length > 1 ? `${pictures.length} pictures` : 'a picture'} of ${job.width} × ${job.height}`;
  return `Drawing ${what} with ${program}, ${isSoftware(graphicsCard) ? 'in software' : `on ${graphicsCard}`}.`;
}

function describeMissingView({ viewsFound }: MissingView): string {
  return viewsFound > 0
    ? `The land has no such view. --find-view ends at ${viewsFound} for it.`
    : 'The land has nothing to see, so no view was found. Leave out --find-view.';
}

function reportIdleSamples({ samples = 0, recipe }: RenderJob, most: number): void {
  if (samples > most) reportIdle('samples', most > 1 ? `above ${most}` : `in the style ${recipe.style}`);
}

async function drawPictures(plan: Plan, stopping: AbortSignal): Promise<void> {
  // Playwright takes longer to load than most commands take to run.
  const { withRenderer } = await import('./renderer.ts');
  const { land, pictures } = plan;
  const bar = new ProgressBar();
  let title = '';
  const progress = (work: string, share: number): void => bar.show(`${work} ${title}`, share);
  await withRenderer({ stopping, progress }, async (renderer) => {
    report(describeWork(plan, renderer));
    if (land) await renderer.giveLand(land);
    for (const [n, { path, job }] of pictures.entries()) {
      title = pictures.length > 1 ? `${path} (${n + 1} of ${pictures.length})` : path;
      progress('building', 0);
      const picture = await about(path, () => renderer.render(job)).finally(() => bar.clear());
      if ('viewsFound' in picture) {
        // The other seeds may have their views.
        report(`massif: ${title}: ${describeMissingView(picture)}`);
        process.exitCode = 1;
        continue;
      }
      await about(path, () => writeAfresh(path, picture.png, { stopping }));
      report(`Wrote ${title}.`);
      if (n === 0) reportIdleSamples(job, picture.mostSamples);
    }
  });
}

function onlyOutput(path: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('One is given already. For many pictures, give --seeds.');
  return path;
}

export function addRender(program: Command): void {
  const command = program
    .command('render')
    .description('Save the page’s own picture of a landscape or an elevation file.')
    .argument('[file...]')
    .requiredOption(
      '-o, --output <file>',
      `The PNG to write. ${SEED_MARK} in its name stands for the seed.`,
      onlyOutput,
    )
    .addOption(
      new Option('--seeds <list>', 'Draw a picture of each of these seeds, such as 1-10,42,misty.')
        .argParser(readSeeds)
        .conflicts('seed'),
    );
  addFlags(command, 'Picture', PICTURE_OPTIONS);
  addFlags(command, 'Reading', READ_OPTIONS);
  addRecipeFlags(command, 'either');
  command.addHelpText('after', EXAMPLES).action(async (paths: string[], flags: Flags) => {
    const plan = await planPictures(paths, flags);
    await withSignalsHeld((stopping) => drawPictures(plan, stopping));
  });
}
