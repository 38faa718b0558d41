import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, normalize } from 'node:path';
import { READ_OPTIONS, type ReadSettings } from '../formats/catalogue.ts';
import { AmbiguousFileError, checkFileSize, type Offer } from '../formats/codec.ts';
import { decodeFiles } from '../formats/decode.ts';
import { joinedName } from '../formats/reading/choose.ts';
import { type InputFile, indexSidecars } from '../formats/reading/inputs.ts';
import { kebabCase } from '../recipe/parameters.ts';
import { about, UsageError } from './errors.ts';

const ANSWERS: Record<Offer, string> = {
  'fill outliers': 'Give --outliers fill to fill them in.',
  'keep markers': 'Give --outliers keep if it is a height.',
  'missing as sea': 'Give --missing sea if they are sea.',
  'smooth steps': 'Give --smooth-steps to smooth them.',
};
const MOST_CHOICES = 12;

/** The paths, and those of the headers, coordinate systems and world files that lie beside them. */
export async function withSidecars(paths: readonly string[]): Promise<string[]> {
  const found = new Set(paths.map(normalize));
  const folders = new Map<string, ReturnType<typeof indexSidecars>>();
  for (const path of paths) {
    const folder = dirname(path);
    if (!folders.has(folder))
      folders.set(folder, indexSidecars((await readdir(folder).catch(() => [])).map((name) => ({ name }))));
    for (const { file } of folders.get(folder)?.(basename(path)) ?? []) found.add(join(folder, file.name));
  }
  return [...found];
}

/** How messages name the files that make one map. */
export function titleOf(paths: readonly string[]): string {
  return paths.length > 3 ? `${paths[0]} and ${paths.length - 1} more` : paths.join(', ');
}

/** How a recipe names them. */
export function landNameOf(paths: readonly string[]): string {
  return joinedName(paths.map((path) => ({ name: basename(path) })));
}

function flagToGive({ option, choices }: AmbiguousFileError): string {
  const kind = READ_OPTIONS[option];
  const flag = `Give --${kebabCase(option)}`;
  if (choices)
    return `${flag} with one of: ${choices.slice(0, MOST_CHOICES).join(', ')}${choices.length > MOST_CHOICES ? ', …' : ''}`;
  return `${flag} ${'options' in kind ? kind.options.filter((value) => value !== 'auto').join('|') : 'N'}.`;
}

/** Reads one file, or joins several. Notes name the flag that answers them. */
export async function readInput(
  paths: readonly string[],
  settings: Partial<ReadSettings>,
): ReturnType<typeof decodeFiles> {
  for (const path of paths) await about(path, async () => checkFileSize((await stat(path)).size));
  const files = (await withSidecars(paths)).map((name): InputFile => ({ name, load: () => readFile(name) }));
  const answers = new Map<string, string>();
  return about(titleOf(paths), async () => {
    try {
      const unread = new Set(Object.keys(settings));
      const decoded = await decodeFiles(files, settings, {
        onOffer: (offer, note) => answers.set(note, `${note} ${ANSWERS[offer]}`),
        unread,
      });
      const idle = [...unread].map((name) => `--${kebabCase(name)} has no effect on it.`);
      return { ...decoded, notes: [...decoded.notes.map((note) => answers.get(note) ?? note), ...idle] };
    } catch (error) {
      throw error instanceof AmbiguousFileError ? new UsageError(`${error.message} ${flagToGive(error)}`) : error;
    }
  });
}
