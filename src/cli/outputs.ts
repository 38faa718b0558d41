import { type BigIntStats, constants } from 'node:fs';
import { access, readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import {
  FORMATS,
  formatOf,
  READ_OPTIONS,
  WRITABLE_FORMATS,
  WRITE_OPTIONS,
  type WriteSettings,
} from '../formats/catalogue.ts';
import type { Parts } from '../formats/codec.ts';
import { type EncodeOptions, encodeInParts, planEncoding } from '../formats/encode.ts';
import { withoutExtension } from '../formats/reading/inputs.ts';
import { describeMissingLand, encodeRecipe } from '../formats/text/recipe-file.ts';
import { kebabCase, PARAMETER_NAMES } from '../recipe/parameters.ts';
import { lookOfPreset } from '../recipe/preset-look.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { buildLand } from './build-land.ts';
import { about, asUsage, UsageError } from './errors.ts';
import { type WriteOptions, writeAfresh } from './files.ts';
import { addFlags, type Flags, pick } from './flags.ts';
import { landNameOf, withSidecars } from './inputs.ts';
import { ProgressBar } from './progress.ts';
import { lookFlagsIn, reportIdle } from './recipe-source.ts';
import { withSignalsHeld } from './signals.ts';
import { report } from './terminal.ts';

const SHEET_OPTIONS = ['minPiece', 'sheetsApart'];

export function addOutputFlags(command: Command): void {
  const extensions = WRITABLE_FORMATS.map((name) => `.${name}`);
  const collect = (path: string, earlier: string[] = []): string[] => [...earlier, path];
  command.requiredOption(
    '-o, --output <file>',
    `A file to write; give it again for more. The extension picks the format: ${extensions.join(' ')}`,
    collect,
  );
  addFlags(command, 'Writing', WRITE_OPTIONS);
}

/** File ids on Windows pass 2⁵³, where two files would round to one number. */
function identify(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

/** Refuses what cannot be written before any work is done. */
export async function checkOutputs(flags: Flags, inputs: readonly string[]): Promise<void> {
  const outputs = flags.output as string[];
  const settings = pick(flags, WRITE_OPTIONS);
  const taken: readonly string[] = outputs.flatMap(
    (path) => FORMATS[asUsage(() => planEncoding(path, settings))[0]].options,
  );
  const idle = Object.keys(settings).find((name) => !taken.includes(name));
  if (idle) throw new UsageError(`--${kebabCase(idle)} does nothing for ${outputs.join(', ')}.`);
  await checkTargets(outputs, inputs);
}

/** Refuses a path that is named twice, is an input, or cannot be written to. */
export async function checkTargets(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  if (new Set(outputs.map((path) => resolve(path))).size < outputs.length)
    throw new UsageError('The same output is named twice.');
  const sources = await Promise.all(inputs.map(identify));
  for (const path of outputs) {
    const target = await identify(path);
    // By identity, so that neither a link nor another spelling gets past.
    if (sources.some((source) => source && target?.ino === source.ino && target.dev === source.dev))
      throw new UsageError(`${path} is the input, which Massif never overwrites.`);
    if (target && !target.isFile()) throw new Error(`${path}: It is not a plain file.`);
    await about(dirname(path), () => access(dirname(path), constants.W_OK));
  }
}

/** Where an `.asc`'s coordinate system goes, if it is not there yet, and a note of it. A `.prj` that describes an input is never changed. */
async function planPrj(
  path: string,
  bytes: Uint8Array | undefined,
  inputs: readonly string[],
): Promise<Pick<WriteOptions, 'sidecar'> & { note?: string }> {
  const target = `${withoutExtension(path)}.prj`;
  const existing = await readFile(target, 'utf8').catch(() => undefined);
  if (!bytes)
    return existing === undefined ? {} : { note: `${target} is not its own, and would misplace it: remove it.` };
  const note = `Keep ${target} beside it.`;
  if (existing?.trim() === Buffer.from(bytes).toString().trim()) return { note };
  if ((await withSidecars(inputs)).some((input) => resolve(input).toLowerCase() === resolve(target).toLowerCase()))
    throw new UsageError(`It needs ${target}, which belongs to the input. Choose another name.`);
  return { note, sidecar: { path: target, bytes } };
}

/** One run's land and flags. */
interface Run {
  readonly field: Heightfield;
  readonly recipe: Recipe;
  readonly settings: Partial<WriteSettings>;
  /** The files that the land came from, if any. */
  readonly inputs: readonly string[];
  /** All of their land, before any crop. */
  readonly imported?: Heightfield;
  /** The flags that no output has needed yet. */
  readonly unread: Set<string>;
  readonly bar: ProgressBar;
}

/** Gives the notes on it. */
async function writeOutput(path: string, run: Run): Promise<string[]> {
  const { field, recipe, settings, inputs, imported, unread, bar } = run;
  const notes: string[] = [];
  const [format] = planEncoding(path, settings);
  let prj: Uint8Array | undefined;
  let parts: Parts;
  if (format === 'json') {
    const file = inputs.length > 0 ? { name: landNameOf(inputs) } : undefined;
    if (file) notes.push(describeMissingLand(file));
    for (const name of PARAMETER_NAMES) unread.delete(name);
    parts = [encodeRecipe(recipe, file)];
  } else {
    const options: EncodeOptions = {
      ...pick(settings, Object.fromEntries(FORMATS[format].options.map((name) => [name, true]))),
      look: recipe,
      onNote: (note) => notes.push(note),
      onProgress: (share) => bar.show(path, share),
      onSidecar(_, content) {
        prj = content;
      },
    };
    parts = await encodeInParts(field, path, { ...options, source: imported }, unread);
  }
  const { sidecar, note } = format === 'asc' ? await planPrj(path, prj, inputs) : {};
  await withSignalsHeld((stopping) => writeAfresh(path, parts, { stopping, sidecar }));
  if (note) notes.push(note);
  if (await identify(`${path}.aux.xml`))
    notes.push(`${path}.aux.xml is not its own, and GDAL would believe it: remove it.`);
  return notes;
}

export async function writeOutputs(
  flags: Flags,
  recipe: Recipe,
  imported?: Heightfield,
  inputs: readonly string[] = [],
): Promise<void> {
  const outputs = flags.output as string[];
  const settings = pick(flags, WRITE_OPTIONS);
  const given = [...Object.keys(settings), ...lookFlagsIn(flags)];
  // A preset lends only its look to imported land.
  const lent = imported ? Object.keys(lookOfPreset(flags.preset)).filter((name) => !given.includes(name)) : [];
  const unread = new Set([...given, ...lent]);
  const bar = new ProgressBar();
  try {
    const field = await buildLand(recipe, { file: imported, fullLayers: 'layer' in settings }, (share) =>
      bar.show('building', share),
    );
    for (const path of outputs) {
      bar.show(path, 0);
      const notes = await about(path, () =>
        writeOutput(path, { field, recipe, settings, inputs, imported, unread, bar }),
      );
      bar.clear();
      report([`Wrote ${path}.`, ...notes].join(' '));
    }
  } finally {
    bar.clear();
  }
  const idle = given.filter((name) => unread.has(name));
  if (lent.length > 0 && lent.every((name) => unread.has(name))) idle.push('preset');
  for (const name of idle)
    reportIdle(name, SHEET_OPTIONS.includes(name) ? 'without --sheet' : `on ${outputs.join(', ')}`);
  const reading = Object.keys(pick(flags, READ_OPTIONS)).map((name) => `--${kebabCase(name)}`);
  if (reading.length > 0 && outputs.some((path) => formatOf(path) === 'json'))
    report(`Note: A recipe does not say how its file is read, so give ${reading.join(' and ')} again with --from.`);
}
