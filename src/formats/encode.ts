import { type RecipeOptions, wraps } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { resizeHeightfield } from '../terrain/heightfield.ts';
import {
  ENGINES,
  formatOf,
  WRITABLE_FORMATS,
  WRITE_OPTIONS,
  type WritableFormat,
  type WriteSettings,
} from './catalogue.ts';
import { type Codec, checkDimensions } from './codec.ts';
import { CODECS } from './codecs.ts';
import { rasterDimensions } from './default-sizes.ts';
import { checkHeightfield, resolveLook, resolveSettings } from './settings.ts';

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
  if (format !== 'zip' || settings.engine !== 'auto') return [format, settings];
  const named = ENGINES.filter((engine) => name.toLowerCase().split(/[\\/]/).at(-1)?.includes(engine));
  if (named.length !== 1)
    throw new RangeError(`“${name}” needs an engine: ${ENGINES.join(', ')}. Give the option, or put one in the name.`);
  return [format, { ...settings, engine: named[0] }];
}

function resampled(field: Heightfield, settings: WriteSettings): Heightfield {
  const dimensions = rasterDimensions(field, settings);
  checkDimensions(...dimensions);
  return resizeHeightfield(field, ...dimensions, field.recipe && wraps(field.recipe));
}

/**
 * Writes a heightfield as the bytes of a file.
 * @param name A file name or a bare extension, which picks the format.
 * @example
 * const stl = await encode(generate({ preset: 'island' }), 'stl', { printSize: 120, onNote: console.log });
 */
export async function encode(field: Heightfield, name: string, options: EncodeOptions = {}): Promise<Uint8Array> {
  const { look, onNote, onProgress, onSidecar, ...rest } = options;
  const [format, settings] = planEncoding(name, rest);
  checkHeightfield(field);
  const job = {
    ...settings,
    look: resolveLook(field, look),
    note: (text: string): void => onNote?.(text),
    progress: (share: number): void => onProgress?.(share),
    sidecar: onSidecar,
  };
  const { write } = (await CODECS[format]()) as Required<Codec>;
  // A pack rounds the width to one that its engine takes.
  return write(format === 'zip' ? field : resampled(field, settings), job);
}
