import type { Reading } from '../../recipe/recipe.ts';
import { extensionOf, MAX_SIDE, type ReadSettings } from '../catalogue.ts';
import { AmbiguousFileError, checkFileSize, type ReadJob, Refusal, type Samples } from '../codec.ts';
import { CODECS } from '../codecs.ts';
import { locate } from '../geo/locate.ts';
import { isOutOfMemory } from '../memory.ts';
import { areNamedAsTiles, candidatesIn, passedOver, withoutExtras } from './choose.ts';
import { baseName, type InputFile, indexSidecars } from './inputs.ts';
import { join, Misfit, type Tile } from './join.ts';
import { markMissing } from './missing.ts';
import { archiveKindOf, sniff } from './sniff.ts';
import { toMetres } from './units.ts';

export type FilesJob = ReadSettings & Pick<ReadJob, 'note'>;

/** What one file holds, or several that make one map. Missing heights are still NaN. */
export interface Found {
  readonly land?: Tile & Pick<Samples, 'eightBit'> & { readonly inMetres: boolean };
  readonly reading?: Reading;
}

type Sidecars = ReturnType<typeof indexSidecars<InputFile>>;

/** No header or coordinate system is longer, but a mask may be. */
const MAX_SIDECAR_BYTES = 1 << 24;
const MOST_NAMED = 4;

async function landOf(given: Samples, job: ReadJob): Promise<Found['land']> {
  const samples = await (await import('../geo/sidecars.ts')).withSidecars(given, job);
  markMissing(samples, job);
  if (samples.eightBit && job.smoothSteps) (await import('./smooth-steps.ts')).smoothSteps(samples);
  else if (samples.eightBit) job.note('It has only 256 levels, which show as steps on gentle slopes.', 'smooth steps');
  else if (job.smoothSteps) job.note('It has more than 256 levels, so there were no steps to smooth.');
  const inMetres = toMetres(samples, job);
  return { ...locate(samples, job), name: baseName(job.name), eightBit: samples.eightBit, inMetres };
}

function describeChoice(read: readonly string[], others: readonly string[]): string {
  const what = read.length === 1 ? `${baseName(read[0])} was` : `${read.length} files were`;
  const passed =
    others.slice(0, MOST_NAMED).map(baseName).join(', ') + (others.length > MOST_NAMED ? ' or others' : '');
  return `${what} read from the archive${passed && `, and not ${passed}`}.`;
}

async function readArchive(entries: readonly InputFile[], job: FilesJob): Promise<Found> {
  const named = entries.filter(({ name }) => name === job.entry);
  const asked = named.length > 0 ? named : entries.filter(({ name }) => baseName(name) === job.entry);
  const files = asked.length > 0 ? asked : candidatesIn(entries);
  if (files.length === 0) throw new Error('The archive holds no file that Massif reads.');
  const names = files.map(({ name }) => name);
  const others = asked.length > 0 ? [] : passedOver(entries, files);
  const ask = (question: string, choices = names): Error => new AmbiguousFileError(question, 'entry', choices);
  if (job.entry && asked.length === 0) throw ask(`The archive holds no “${job.entry}”.`);
  if (!areNamedAsTiles(files)) throw ask(`The archive holds ${files.length} files that may be its heights.`);
  if (entries.length > files.length) job.note(describeChoice(names, others));
  const pictured = (): Error =>
    ask(`${baseName(names[0])} is a picture, so another file may be the heights.`, [...others, ...names]);
  const found = await readTogether(files, indexSidecars(entries), job, true).catch((error: unknown) => {
    if (others.length > 0 && error instanceof AmbiguousFileError && error.option === 'encoding') throw pictured();
    throw error instanceof Misfit ? ask(`The archive’s files make no one map. ${error.message}`) : error;
  });
  if (others.length > 0 && found.land?.eightBit) throw pictured();
  return found;
}

async function readFile(file: InputFile, beside: Sidecars, job: FilesJob, packed: boolean): Promise<Found> {
  let bytes = await file.load();
  checkFileSize(bytes.length);
  // A browser may unpack a download and leave its name as it was.
  const name = file.name.replace(/\.gz$/i, '');
  if (archiveKindOf(bytes, file.name) === 'gzip') bytes = await (await import('./archives.ts')).gunzip(bytes, name);
  if (bytes.length === 0) throw new Error('The file is empty.');
  const archive = archiveKindOf(bytes, name);
  if (archive === 'gzip' || (archive && packed))
    throw new Refusal('It is an archive within an archive. Unpack the outer one first.');
  if (archive) return readArchive(await (await import('./archives.ts')).entriesOf(bytes, archive), job);

  async function sidecar(...extensions: string[]): Promise<Uint8Array | undefined> {
    const [other] = extensions.flatMap((wanted) => beside(name).filter(({ extension }) => extension === wanted));
    const found = await other?.file.load();
    if (found && found.length > MAX_SIDECAR_BYTES && extensions[0] !== 'msk')
      throw new Refusal(`The file beside it, ${baseName(other.file.name)}, is far too long for one of its kind.`);
    return found;
  }
  // Not spread, which would count as reading every setting.
  const fileJob: ReadJob = Object.assign(Object.create(job), { name, sidecar });
  const format = await sniff(bytes, fileJob);
  const { read } = await CODECS[format]();
  if (!read) throw new Error(`Massif writes .${format} files, but cannot read them.`);
  const { samples, reading } = await read(bytes, fileJob);
  return { land: samples && (await landOf(samples, fileJob)), reading };
}

async function readTogether(
  files: readonly InputFile[],
  beside: Sidecars,
  job: FilesJob,
  packed: boolean,
): Promise<Found> {
  const tiles: NonNullable<Found['land']>[] = [];
  let samples = 0;
  for (const file of files) {
    const found = await readFile(file, beside, job, packed).catch((error: unknown) => {
      if (error instanceof Error && (packed || files.length > 1) && !isOutOfMemory(error))
        Object.defineProperty(error, 'message', { value: `In ${baseName(file.name)}: ${error.message}` });
      throw error;
    });
    if (files.length === 1) return found;
    if (!found.land)
      throw new Misfit(`${baseName(file.name)} holds no heights, so it cannot be joined to another file.`);
    tiles.push(found.land);
    samples += found.land.heights.length;
    if (samples > MAX_SIDE * MAX_SIDE) throw new Misfit(`Together the files pass the limit of ${MAX_SIDE}² samples.`);
  }
  const map = join(tiles);
  job.note(`${tiles.length} tiles were joined.`);
  return { land: { ...map, name: tiles[0].name, inMetres: tiles.every(({ inMetres }) => inMetres) } };
}

/** Reads files that were given together: one map or its tiles, and their sidecars. */
export function readFiles(given: readonly InputFile[], job: FilesJob): Promise<Found> {
  const files = withoutExtras(given);
  if (files.length === 0) {
    const kind = extensionOf(given[0].name) === 'hdr' ? 'a .bil or .flt' : 'a';
    throw new Error(`It only describes ${kind} file of the same name. Open that file, or both together.`);
  }
  const beside = indexSidecars(given);
  const used = new Set([...files, ...files.flatMap(({ name }) => beside(name).map(({ file }) => file))]);
  const unused = given.filter((file) => !used.has(file));
  if (unused.length > 0) job.note(`Left out as no heights: ${unused.map(({ name }) => baseName(name)).join(', ')}.`);
  return readTogether(files, beside, job, false);
}
