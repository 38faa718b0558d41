import { type BigIntStats, constants } from 'node:fs';
import { access, readFile, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { FORMATS, formatOf, WRITABLE_FORMATS, WRITE_OPTIONS } from '../formats/catalogue.ts';
import { encode, planEncoding } from '../formats/encode.ts';
import { joinedName } from '../formats/reading/choose.ts';
import { withoutExtension } from '../formats/reading/inputs.ts';
import { describeMissingLand, encodeRecipe } from '../formats/text/recipe-file.ts';
import { kebabCase } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { buildHeightfield } from '../terrain/generate.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { about, asUsage, UsageError } from './errors.ts';
import { writeWhole } from './files.ts';
import { addFlags, type Flags, pick } from './flags.ts';
import { withSidecars } from './inputs.ts';
import { ProgressBar } from './progress.ts';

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

/**
 * Puts an `.asc`'s coordinate system beside it, and gives a note of that. A `.prj` that describes an input is never changed.
 */
async function writePrj(path: string, prj: Uint8Array | undefined, inputs: readonly string[]): Promise<string[]> {
  const target = `${withoutExtension(path)}.prj`;
  const existing = await readFile(target, 'utf8').catch(() => undefined);
  if (!prj) return existing === undefined ? [] : [`${target} is not its own, and would misplace it: remove it.`];
  if (existing?.trim() !== Buffer.from(prj).toString().trim()) {
    if ((await withSidecars(inputs)).some((input) => resolve(input).toLowerCase() === resolve(target).toLowerCase()))
      throw new UsageError(`It needs ${target}, which belongs to the input. Choose another name.`);
    await writeWhole(target, prj);
  }
  return [`Keep ${target} beside it.`];
}

export async function writeOutputs(
  flags: Flags,
  recipe: Recipe,
  imported?: Heightfield,
  inputs: readonly string[] = [],
): Promise<void> {
  const settings = pick(flags, WRITE_OPTIONS);
  const bar = new ProgressBar();
  try {
    const field = buildHeightfield(recipe, imported, (share) => bar.show('building', share));
    for (const path of flags.output as string[]) {
      const notes: string[] = [];
      const taken = FORMATS[planEncoding(path, settings)[0]].options;
      const options = { ...pick(settings, Object.fromEntries(taken.map((name) => [name, true]))), look: recipe };
      bar.show(path, 0);
      await about(path, async () => {
        if (imported && formatOf(path) === 'json') {
          const file = { name: joinedName(inputs.map((input) => ({ name: basename(input) }))) };
          notes.push(describeMissingLand(file));
          return writeWhole(path, encodeRecipe(recipe, file));
        }
        let prj: Uint8Array | undefined;
        const bytes = await encode(field, path, {
          ...options,
          onNote: (note) => notes.push(note),
          onProgress: (share) => bar.show(path, share),
          onSidecar(_, content) {
            prj = content;
          },
        });
        if (formatOf(path) === 'asc') notes.push(...(await writePrj(path, prj, inputs)));
        await writeWhole(path, bytes);
        if (await identify(`${path}.aux.xml`))
          notes.push(`${path}.aux.xml is not its own, and GDAL would believe it: remove it.`);
      });
      bar.clear();
      console.error([`Wrote ${path}.`, ...notes].join(' '));
    }
  } finally {
    bar.clear();
  }
}
