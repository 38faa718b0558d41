import type { Heightfield } from '../../terrain/heightfield.ts';
import type { Contents, WriteJob } from '../codec.ts';
import { asciiJson, parseRecipe } from '../metadata.ts';
import { encodeLines, wholeText } from './lines.ts';

/** A recipe is a few kilobytes at most. */
const MAX_BYTES = 1 << 20;

export function read(bytes: Uint8Array): Contents {
  if (bytes.length > MAX_BYTES) throw new Error('It is JSON, but far too long for a Massif recipe.');
  return { reading: parseRecipe(wholeText(bytes)) };
}

export function write(field: Heightfield, { look, note }: Pick<WriteJob, 'look' | 'note'>): Uint8Array {
  if (!field.recipe) note('It holds the settings, but not the imported land.');
  return encodeLines([asciiJson(look, 2)]);
}
