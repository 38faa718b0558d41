import type { Recipe } from '../recipe/recipe.ts';
import { rangeOf } from '../terrain/grid.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { fillVoids } from '../terrain/imported/fill-voids.ts';
import { READ_OPTIONS, type ReadSettings } from './catalogue.ts';
import { type Contents, checkFileSize, flipRows, type ReadJob, type Samples } from './codec.ts';
import { CODECS } from './codecs.ts';
import { resolveSettings } from './settings.ts';
import { sniff } from './sniff.ts';

export interface DecodeOptions extends Partial<ReadSettings> {
  /** The file's name. Raw and SRTM files cannot be told by their bytes. */
  readonly name?: string;
}

export interface Decoded {
  /** The file's heights, if it has any. Missing samples are filled in from the land around them. */
  readonly heightfield?: Heightfield;
  /** The recipe that the file carries, if it is Massif's own. */
  readonly recipe?: Recipe;
  /** The number of samples that had no data. */
  readonly missing: number;
  /** False if the file gives no cell size, so that the spacing was made up to suit the relief. */
  readonly hasSpacing: boolean;
  /** False if the heights are grey levels or counts. */
  readonly inMetres: boolean;
  /** What was assumed or left out, for the user to see. */
  readonly notes: string[];
  /** The values of the recipe that could not be used. */
  readonly problems: string[];
  /** For a screenshot of imported land, the name of the file that the land came from. */
  readonly landFile?: string;
  /** Tells that file from others of its name. */
  readonly landId?: string;
}

/** Land with no cell size is made this many times as wide as it is high. */
const ASSUMED_WIDTH_PER_RELIEF = 6;
/** No planet has heights like this; beyond it lie only the markers that programs use for missing data. */
const LARGEST_HEIGHT = 1e15;

async function readContents(bytes: Uint8Array, job: ReadJob, zipped = false): Promise<Contents> {
  checkFileSize(bytes.length);
  if (bytes.length === 0) throw new Error('The file is empty.');
  const format = sniff(bytes, job.name);
  if (format === 'zip') {
    if (zipped) throw new Error('It is an archive within an archive.');
    const entry = (await import('./unzip.ts')).mainEntry(bytes, job);
    return readContents(entry.bytes, { ...job, name: entry.name }, true);
  }
  const { read } = await CODECS[format]();
  if (!read) throw new Error(`Massif writes .${format} files, but cannot read them.`);
  return read(bytes, job);
}

function toHeightfield(samples: Samples, job: ReadJob): [Heightfield, number] {
  const { width, height, place } = samples;
  const heights = job.southFirst ? flipRows(samples.heights, width) : samples.heights;
  let missing = 0;
  for (let i = 0; i < heights.length; i++) {
    if (Math.abs(heights[i]) < LARGEST_HEIGHT) continue;
    heights[i] = NaN;
    missing++;
  }
  if (missing === heights.length) throw new Error('Every sample in it is marked as missing.');
  if (missing > 0)
    job.note(`${missing} missing ${missing === 1 ? 'sample was' : 'samples were'} filled in from the land around.`);
  fillVoids(heights, width, height);
  const { min, max } = rangeOf(heights);
  const assumed = (ASSUMED_WIDTH_PER_RELIEF * (max - min)) / (Math.max(width, height) - 1) || 1;
  const { spacingX = assumed, spacingY = assumed } = samples;
  if (![spacingX, spacingY].every((spacing) => spacing > 0 && spacing < LARGEST_HEIGHT)) {
    throw new Error(`Its cells measure ${spacingX} × ${spacingY}, which cannot be.`);
  }
  return [{ width, height, heights, spacingX, spacingY, ...(place && { place }) }, missing];
}

/**
 * Reads the bytes of an elevation file, a recipe, or one of Massif's exports.
 * @throws AmbiguousFileError if an option is needed, and an Error that names the cause if the file cannot be read.
 */
export async function decode(bytes: Uint8Array, { name = '', ...options }: DecodeOptions = {}): Promise<Decoded> {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError('Expected the file’s bytes as a Uint8Array.');
  const notes: string[] = [];
  const job = {
    ...resolveSettings<ReadSettings>(READ_OPTIONS, options),
    name,
    note: (text: string): void => void notes.push(text),
  };
  const { samples, reading } = await readContents(bytes, job);
  const [heightfield, missing] = samples ? toHeightfield(samples, job) : [undefined, 0];
  return {
    heightfield,
    recipe: reading?.recipe,
    missing,
    hasSpacing: samples?.spacingX !== undefined,
    inMetres: !samples?.unitless,
    notes,
    problems: reading?.problems ?? [],
    landFile: reading?.file?.name,
    landId: reading?.file?.id,
  };
}
