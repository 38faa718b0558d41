import type { Heightfield } from '../../terrain/heightfield.ts';
import { type Contents, type ReadJob, Refusal, type WriteJob } from '../codec.ts';
import { parseJson, recipeIn } from '../metadata.ts';
import { gridInJson } from './json-grid.ts';
import { exactText } from './lines.ts';
import { encodeRecipe } from './recipe-file.ts';

/** JSON is parsed whole, and each of its numbers and lists then takes several times the room that it has in the file. */
const MOST = { bytes: 1 << 27, numbers: 4097 * 4098, lists: 1 << 21 };

function checkParsable(bytes: Uint8Array): void {
  let [numbers, lists] = [0, 0];
  for (let at = 0; at < bytes.length && bytes.length <= MOST.bytes; at++) {
    if (bytes[at] === 0x2c) numbers++;
    else if (bytes[at] === 0x5b || bytes[at] === 0x7b) lists++;
  }
  if (bytes.length > MOST.bytes || numbers > MOST.numbers || lists > MOST.lists)
    throw new Refusal(
      'It is JSON beyond the limit of 128 MB, 4097² numbers or 2 million lists. Save it as a GeoTIFF or a CSV.',
    );
}

/** A recipe, or a grid of heights. */
export function read(bytes: Uint8Array, job: ReadJob): Contents {
  checkParsable(bytes);
  const { text, guessed } = exactText(bytes);
  // Python writes NaN, which JSON has not.
  const json = parseJson(
    text.includes('"seed"') ? text : text.replace(/(?<=[[,:]\s{0,40})(NaN|-?Infinity)(?=\s*[,\]}])/g, 'null'),
    'text',
  );
  const samples = gridInJson(json, job);
  if (samples) return { samples };
  const reading = recipeIn(json);
  if (!reading) throw new Error('It is JSON, but not a Massif recipe or a grid of heights.');
  const { seed } = reading.recipe;
  if (guessed && /[^ -~]/.test(String(seed)))
    job.note(
      `It is not saved as UTF-8, so its seed was read as Western European text: “${seed}”. If that is wrong, so is the land; save it as UTF-8.`,
    );
  return { reading };
}

export function write(field: Heightfield, { recipe, note }: WriteJob): Uint8Array {
  if (!field.recipe) note('It holds the settings, but not the imported land.');
  return encodeRecipe(recipe);
}
