import type { Heightfield } from '../../terrain/heightfield.ts';
import type { Contents, WriteJob } from '../codec.ts';
import { asciiJson, parseRecipe } from '../metadata.ts';
import { encodeLines, wholeText } from './lines.ts';

/** The largest drawing fits, even after an editor has given each number a line. */
const MAX_BYTES = 1 << 24;

export function read(bytes: Uint8Array): Contents {
  if (bytes.length > MAX_BYTES) throw new Error('It is JSON, but far too long for a Massif recipe.');
  return { reading: parseRecipe(wholeText(bytes)) };
}

export function write(field: Heightfield, { look, note }: Pick<WriteJob, 'look' | 'note'>): Uint8Array {
  if (!field.recipe) note('It holds the settings, but not the imported land.');
  const { strokes, ...settings } = look;
  // One stroke a line stays readable.
  const lines = strokes.map((stroke) => `\n    ${asciiJson(stroke)}`);
  const list = lines.length > 0 ? `[${lines.join(',')}\n  ]` : '[]';
  return encodeLines([`${asciiJson(settings, 2).slice(0, -2)},\n  "strokes": ${list}\n}`]);
}
