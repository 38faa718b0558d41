import { lookOf, type RecipeOptions } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import {
  conflictIn,
  ENGINES,
  formatOf,
  WRITABLE_FORMATS,
  WRITE_OPTIONS,
  type WritableFormat,
  type WriteSettings,
} from './catalogue.ts';
import { type Codec, joinBytes, type Parts, type WriteJob } from './codec.ts';
import { CODECS } from './codecs.ts';
import { resampled } from './resample.ts';
import { checkHeightfield, resolveLook, resolveSettings, watchReads } from './settings.ts';

/** A part is handed on once it is this long or this old. */
const PART = { bytes: 1 << 22, milliseconds: 200 };

export interface EncodeOptions extends Partial<WriteSettings> {
  /** Colours, view and exaggeration, over those of the heightfield's own recipe. */
  readonly look?: RecipeOptions;
  /** Hears what a user needs to know about the file, such as the range of a 16-bit heightmap. */
  onNote?(text: string): void;
  /** Hears the share done, from 0 to 1. */
  onProgress?(share: number): void;
  /** Takes a file that belongs beside this one, under the same name: the `prj` of an `.asc` that has a place. */
  onSidecar?(extension: string, bytes: Uint8Array): void;
}

/** The format that a name asks for, with its checked settings. It throws before any work is done if they are wrong. */
export function planEncoding(name: string, options: Partial<WriteSettings>): [WritableFormat, WriteSettings] {
  const format = WRITABLE_FORMATS.find((writable) => writable === formatOf(name));
  if (!format)
    throw new RangeError(
      `“${name}” has no extension that Massif writes: ${WRITABLE_FORMATS.map((known) => `.${known}`).join(', ')}.`,
    );
  const settings = resolveSettings<WriteSettings>(WRITE_OPTIONS, options);
  const conflict = conflictIn(settings);
  if (conflict) throw new RangeError(conflict.reason);
  if (format !== 'zip' || settings.engine !== 'auto') return [format, settings];
  const named = ENGINES.filter((engine) => name.toLowerCase().split(/[\\/]/).at(-1)?.includes(engine));
  if (named.length !== 1)
    throw new RangeError(`“${name}” needs an engine: ${ENGINES.join(', ')}. Give the option, or put one in the name.`);
  return [format, { ...settings, engine: named[0] }];
}

/**
 * As `encode`, in parts that are made as they are asked for, so that a large file is never held whole.
 * @param unread The names of some options and of parameters of the look. Each is taken out if it bears on the file.
 */
export async function encodeInParts(
  field: Heightfield,
  name: string,
  options: EncodeOptions & Pick<WriteJob, 'source'>,
  unread?: Set<string>,
): Promise<Parts> {
  const { look: lookOptions, onNote, onProgress, onSidecar, source, ...rest } = options;
  const [format, settings] = planEncoding(name, rest);
  checkHeightfield(field);
  const look = resolveLook(field, lookOptions);
  const job: WriteJob = watchReads(
    {
      ...settings,
      look: watchReads(look, unread),
      // A look changes the picture, and must not change the land that the recipe gives.
      recipe: field.recipe ? { ...field.recipe, ...lookOf(look) } : look,
      note: (text: string): void => onNote?.(text),
      progress: (share: number): void => onProgress?.(share),
      sidecar: onSidecar,
      source,
    },
    unread,
  );
  const { write } = (await CODECS[format]()) as Required<Codec>;
  // A pack rounds the width to one that its engine takes.
  const written = await write(format === 'zip' ? field : resampled(field, job), job);
  return written instanceof Uint8Array ? [written] : gathered(written);
}

/** Fewer and larger parts, each with a buffer of its own. */
function* gathered(parts: Parts): Parts {
  let [waiting, length, since] = [[] as Uint8Array[], 0, performance.now()];
  for (const part of parts) {
    waiting.push(part);
    length += part.length;
    if (length < PART.bytes && performance.now() - since < PART.milliseconds) continue;
    yield joinBytes(waiting);
    [waiting, length, since] = [[], 0, performance.now()];
  }
  yield joinBytes(waiting);
}

/**
 * Writes a heightfield as the bytes of a file.
 * @param name A file name or a bare extension, which picks the format.
 * @example
 * const stl = await encode(generate({ preset: 'island' }), 'stl', { printSize: 120, onNote: console.log });
 */
export async function encode(field: Heightfield, name: string, options: EncodeOptions = {}): Promise<Uint8Array> {
  const parts = [...(await encodeInParts(field, name, options))];
  return parts.length === 1 ? parts[0] : joinBytes(parts);
}
