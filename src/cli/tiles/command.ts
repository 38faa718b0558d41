import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Command, InvalidArgumentError } from 'commander';
import { conflictIn, WRITE_OPTIONS } from '../../formats/catalogue.ts';
import { describeClipping, fixedRange } from '../../formats/height-range.ts';
import { cropsGeneratedLand, NO_CROP } from '../../recipe/crop-window.ts';
import { choice, wholeNumber } from '../../recipe/kinds.ts';
import { about, UsageError } from '../errors.ts';
import { addFlags, type Flags, pick } from '../flags.ts';
import { ProgressBar } from '../progress.ts';
import { addRecipeFlags, lookFlagsIn, recipeFrom, reportIdle } from '../recipe-source.ts';
import { withSignalsHeld } from '../signals.ts';
import { report } from '../terminal.ts';
import { claimFolder, type Job, readManifest, TILE_FORMATS, unfinished } from './folder.ts';
import { checkLayers, layerRangesOf, TILE_LAYERS, type TileLayer } from './layers.ts';
import type { PreparedWorld } from './prepare-thread.ts';
import type { ThreadData } from './thread.ts';
import type { Tile } from './world.ts';

const LIMITS = { lowest: WRITE_OPTIONS.lowest, highest: WRITE_OPTIONS.highest };
const OPTIONS = {
  tileSize: {
    ...choice<number>(1025, [17, 33, 65, 129, 257, 513, 1025, 2049, 4097]),
    help: 'Samples along a tile’s edge. Neighbours share their border.',
  },
  format: { ...choice('png', TILE_FORMATS), help: 'The tiles’ format.' },
  ...LIMITS,
  threads: { ...wholeNumber(0, 1, 256), help: 'By default one for each core, as far as 1 GB of memory allows.' },
};

const EXAMPLES = `
Run the same command again to finish an interrupted world.

Examples:
  massif tiles --preset alps --size 16385 --format r32 -o world
  massif tiles --preset alps --size 8193 --layer splat --layer water -o world
  parallel massif tiles --size 65537 --threads 1 --shard {}/8 -o world ::: $(seq 8)`;

/** The threads that fit in 1 GB beside the eroded level, as measured. Each holds a few dead tiles until it collects them. */
const MOST_THREADS: Record<number, number> = { 2049: 2, 4097: 1 };
const MOST_THREADS_FOR_SMALL_TILES = 4;

function parseShard(text: string): [number, number] {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (!(index >= 1 && index <= count))
    throw new InvalidArgumentError('It must be i/n with i from 1 to n, such as 2/8.');
  return [index, count];
}

function collectLayer(text: string, earlier: TileLayer[] = []): TileLayer[] {
  if (!TILE_LAYERS.some((layer) => layer === text))
    throw new InvalidArgumentError(`It must be one of ${TILE_LAYERS.join(', ')}.`);
  return TILE_LAYERS.filter((layer) => layer === text || earlier.includes(layer));
}

async function runThread<Message>(
  file: string,
  workerData: unknown,
  onMessage: (message: Message) => void,
): Promise<void> {
  await once(new Worker(new URL(file, import.meta.url), { workerData }).on('message', onMessage), 'exit');
}

async function writeTiles(
  folder: string,
  job: Job,
  tiles: readonly Tile[],
  threads: number,
  bar: ProgressBar,
): Promise<number> {
  const known = await readManifest(folder, job);
  const { missing, damaged } = await unfinished(folder, tiles, job);
  if (damaged > 0)
    report(`${folder}: ${damaged} cut or damaged ${damaged === 1 ? 'tile is' : 'tiles are'} written again.`);
  if (known && missing.length === 0) return 0;
  let prepared: PreparedWorld | undefined;
  await runThread('./prepare-thread.js', { ...job, range: known }, (message: PreparedWorld | number) => {
    if (typeof message === 'number') bar.show('eroding', message);
    else prepared = message;
  });
  bar.clear();
  const { world, range: own, spacing } = prepared as PreparedWorld;
  const range = fixedRange(own, { lowest: job.lowest ?? NaN, highest: job.highest ?? NaN });
  for (const note of describeClipping(own, range)) report(`${folder}: ${note}`);
  const across = (job.recipe.size - 1) / (job.tileSize - 1);
  return withSignalsHeld(async (stopping) => {
    const manifest =
      known ?? (await claimFolder(folder, { ...job, tiles: across, spacing, ...range, ...layerRangesOf(job) }));
    const cursor = new Int32Array(new SharedArrayBuffer(4));
    const data: ThreadData = { world, manifest, folder, tiles: missing, cursor };
    // After Ctrl+C, or after one thread fails, each finishes the tile in hand and takes no more.
    const takeNoMore = (): number => Atomics.store(cursor, 0, missing.length);
    stopping.throwIfAborted();
    stopping.addEventListener('abort', takeNoMore);
    let done = 0;
    const running = Array.from({ length: Math.min(threads, missing.length) }, () =>
      runThread('./thread.js', data, () => bar.show('tiles', ++done / missing.length)),
    );
    await Promise.all(running).finally(takeNoMore);
    return done;
  });
}

async function tiles(flags: Flags): Promise<void> {
  const asked = await recipeFrom(flags);
  const recipe = cropsGeneratedLand(asked) ? { ...asked, ...NO_CROP } : asked;
  if (recipe !== asked)
    report('Note: Tiles cover the whole map, so the crop has no effect. “massif generate” writes a crop.');
  if (recipe.generator === 'classic')
    throw new UsageError(
      'The classic generator cannot be tiled: each of its points depends on all the random numbers drawn before it.',
    );
  const tileSize = (flags.tileSize as number | undefined) ?? Math.min(recipe.size, OPTIONS.tileSize.default);
  if (tileSize > recipe.size)
    throw new UsageError(`--tile-size ${tileSize} is larger than the world’s size, ${recipe.size}.`);
  const format = (flags.format as Job['format'] | undefined) ?? OPTIONS.format.default;
  const limits = pick(flags, LIMITS);
  const conflict = conflictIn(limits);
  if (conflict) throw new UsageError(conflict.reason);
  const layers = flags.layer as TileLayer[] | undefined;
  if (layers) checkLayers(layers, recipe, tileSize);
  const idle = [...(layers ? [] : lookFlagsIn(flags)), ...(format === 'r32' ? Object.keys(limits) : [])];
  for (const name of idle) reportIdle(name, `on ${format} tiles`);
  const job = { recipe, tileSize, format, ...(format !== 'r32' && limits), ...(layers && { layers }) };
  const across = (recipe.size - 1) / (tileSize - 1);
  const [shard, shards] = (flags.shard as [number, number] | undefined) ?? [1, 1];
  const ours: Tile[] = [];
  for (let n = shard - 1; n < across * across; n += shards) ours.push({ x: n % across, y: Math.floor(n / across) });
  const threads =
    (flags.threads as number | undefined) ??
    Math.min(availableParallelism(), MOST_THREADS[tileSize] ?? MOST_THREADS_FOR_SMALL_TILES);
  const folder = flags.output as string;
  const bar = new ProgressBar();
  const written = await about(folder, () => writeTiles(folder, job, ours, threads, bar)).finally(() => bar.clear());
  report(
    `Wrote ${written} of ${across} × ${across} tiles to ${folder}${written < ours.length ? `; ${ours.length - written} were there already` : ''}.`,
  );
}

export function addTiles(program: Command): void {
  const command = program
    .command('tiles')
    .description('Write a world of up to 65537² samples as tiles.')
    .requiredOption(
      '-o, --output <folder>',
      'Gets manifest.json and tile_x0_y0.png and so on; y0 is the northmost row.',
    )
    .option('--shard <i/n>', 'Write only the i-th of n equal shares, counting from 1.', parseShard)
    .option(
      '--layer <layer>',
      `A layer to write beside the heights; give it again for more: ${TILE_LAYERS.join(', ')}.`,
      collectLayer,
    );
  addFlags(command, 'Tiles', OPTIONS);
  addRecipeFlags(command);
  command.addHelpText('after', EXAMPLES).action(tiles);
}
