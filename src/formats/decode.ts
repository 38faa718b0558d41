import type { Reading, Recipe } from '../recipe/recipe.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { rangeOf } from '../terrain/raster/grid.ts';
import { READ_OPTIONS, type ReadSettings } from './catalogue.ts';
import type { Offer, Spacing } from './codec.ts';
import { spacingOf } from './geo/locate.ts';
import { unstretched } from './geo/stretch.ts';
import { fillMissing } from './reading/fill-missing.ts';
import type { InputFile } from './reading/inputs.ts';
import { LARGEST_HEIGHT } from './reading/missing.ts';
import { type FilesJob, type Found, readFiles } from './reading/read-files.ts';
import { resolveSettings, watchReads } from './settings.ts';

export interface DecodeOptions extends Partial<ReadSettings> {
  /** The file's name. Raw and SRTM files cannot be told by their bytes. */
  readonly name?: string;
  /** The files that came with it, by name: its header, `.prj` or world file, and neighbouring tiles to join to it. */
  readonly companions?: Readonly<Record<string, Uint8Array>>;
}

export interface Decoded {
  /** The file's heights, if it has any. Missing samples are filled in from the land around them, unless `missing` makes them sea. */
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
  /** For a screenshot or a recipe of imported land, the name of the file that the land came from. */
  readonly landFile?: string;
  /** Tells that file from others of its name. */
  readonly landId?: string;
}

/** Land with no cell size is made this many times as wide as it is high. */
const ASSUMED_WIDTH_PER_RELIEF = 6;

async function toHeightfield(land: NonNullable<Found['land']>, job: FilesJob): Promise<[Heightfield, number]> {
  const { width, height, heights, place } = land;
  const missing = fillMissing(land, job);
  const { spacingX, spacingY } = await unstretched(land, spacingOf(land) ?? assumedSpacing(land), job);
  if (![spacingX, spacingY].every((spacing) => spacing > 0 && spacing < LARGEST_HEIGHT)) {
    throw new Error(`Its cells measure ${spacingX} × ${spacingY}, which cannot be.`);
  }
  return [{ width, height, heights, spacingX, spacingY, ...(place && { place }) }, missing];
}

function assumedSpacing({ width, height, heights }: NonNullable<Found['land']>): Spacing {
  const { min, max } = rangeOf(heights);
  const spacing = (ASSUMED_WIDTH_PER_RELIEF * (max - min)) / (Math.max(width, height) - 1) || 1;
  return { spacingX: spacing, spacingY: spacing };
}

export interface DecodeListener {
  /** Hears of each note to which the user may answer by reading the files another way. */
  onOffer?(offer: Offer, note: string): void;
  /** The names of some settings. Each is taken out if it bears on these files. */
  readonly unread?: Set<string>;
}

export async function decodeFiles(
  files: readonly InputFile[],
  settings: Partial<ReadSettings>,
  { onOffer, unread }: DecodeListener = {},
): Promise<Decoded & Pick<Reading, 'page' | 'given'>> {
  // Tiles repeat each other's notes.
  const notes = new Set<string>();
  function note(text: string, offer?: Offer): void {
    if (offer && !notes.has(text)) onOffer?.(offer, text);
    notes.add(text);
  }
  const job = watchReads({ ...resolveSettings<ReadSettings>(READ_OPTIONS, settings), note }, unread);
  const { land, reading } = await readFiles(files, job);
  const [heightfield, missing] = land ? await toHeightfield(land, job) : [undefined, 0];
  return {
    heightfield,
    recipe: reading?.recipe,
    missing,
    hasSpacing: (land?.place ?? land?.spacing) !== undefined,
    inMetres: land?.inMetres ?? true,
    notes: [...notes],
    problems: reading?.problems ?? [],
    landFile: reading?.file?.name,
    landId: reading?.file?.id,
    page: reading?.page,
    given: reading?.given,
  };
}

/**
 * Reads the bytes of an elevation file, a recipe, or one of Massif's exports.
 * @throws AmbiguousFileError if an option is needed, and an Error that names the cause if the file cannot be read.
 * @example
 * const { heightfield, notes } = await decode(bil, { name: 'n46.bil', companions: { 'n46.hdr': hdr } });
 */
export async function decode(bytes: Uint8Array, options: DecodeOptions = {}): Promise<Decoded> {
  const { name = '', companions = {}, ...settings } = options;
  const files = [[name, bytes] as const, ...Object.entries(companions)].map(([fileName, content]) => {
    if (!ArrayBuffer.isView(content)) throw new TypeError('Expected the file’s bytes as a Uint8Array.');
    return { name: fileName, load: async (): Promise<Uint8Array> => content };
  });
  // Only the page and the command line have a use for these.
  const { page: _, given: __, ...decoded } = await decodeFiles(files, settings);
  return decoded;
}
