import { extensionOf, type FormatName, formatOf } from '../catalogue.ts';
import { baseName, type InputFile, isSidecar, withoutExtension } from './inputs.ts';
import { hasForeignExtension } from './unsupported-formats.ts';

// Downloads hold previews, descriptions and quality bands beside the heights. Their names tell them apart.

/** From ASTER, ALOS, NASADEM, Copernicus, ArcticDEM, the USGS and the state surveys. */
const BY_PRODUCT =
  /\b(num|qa|qc|quality|msk|mask|bitmask|datamask|stk|wbm|swb|edm|flm|hem|acm|err|mad|count|matchtag|m[ia][nx]date|preview|thumb|thumbnail|browse|quicklook|ql|hillshade|shade|shaded|shd|hs|tid|source|slope|aspect|intensity|ortho|colou?r|legend|meta|metadata|metadaten|readme|licen[cs]e|hdr|qai|lst)\b/;
const HEIGHTS = /\b(dem|dtm|dsm|dgm|dom|mnt|mdt|elev|elevation|heights?|heightmap)\b/;
/** Files that no reader would make sense of. */
const PAPERWORK =
  /^(xml|svg|html?|pdf|md|docx?|xlsx?|shp|shx|dbf|sbn|sbx|cpg|kml|kmz|gml|xsd|url|log|ini|db|gif|geojson)$/;

const TEXT = /\.txt$/i;
const MAY_BE_GRIDS = /\.(txt|tsv|dat|grd)$/i;

/** Only surveys come in these. */
const SURVEYS: readonly FormatName[] = ['hgt', 'tif', 'asc', 'bil', 'xyz'];
/** Where one map comes in several formats, the first of these says most about it. */
const PREFERENCE: readonly FormatName[] = [...SURVEYS, 'exr', 'png', 'r32', 'r16', 'raw', 'csv', 'json', 'webp', 'jpg'];

type Named = Pick<InputFile, 'name'>;

const unpacked = (name: string): string => name.replace(/\.gz$/i, '');
const stemOf = ({ name }: Named): string => withoutExtension(unpacked(name));
const wordsOf = (file: Named): string =>
  baseName(stemOf(file))
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');

/** The files that pass a test, or all of them if none does. */
function narrowed<File>(files: readonly File[], test: (file: File) => boolean): readonly File[] {
  const passing = files.filter(test);
  return passing.length > 0 ? passing : files;
}

/** The files that may hold heights, among some that were given together. */
export function withoutExtras<File extends Named>(files: readonly File[]): readonly File[] {
  const data = files.filter(({ name }) => !isSidecar(name));
  const readable = narrowed(data, ({ name }) => !PAPERWORK.test(extensionOf(name)));
  return narrowed(readable, (file) => !BY_PRODUCT.test(wordsOf(file)));
}

/** Joined tiles go by the first of their names, in whatever order they were given. */
export function joinedName(files: readonly Named[]): string {
  const [first, ...others] = withoutExtras(files)
    .map(({ name }) => name)
    .sort();
  return others.length > 0 ? `${first} and ${others.length} more` : first;
}

/** The files of an archive that may hold its heights, the likeliest first. */
export function candidatesIn(entries: readonly InputFile[]): readonly InputFile[] {
  const headers = new Set(entries.filter(({ name }) => extensionOf(name) === 'hdr').map(stemOf));
  function formatIn(file: InputFile): FormatName | undefined {
    const labelled = !TEXT.test(file.name) && (headers.has(stemOf(file)) || headers.has(file.name));
    return formatOf(unpacked(file.name)) ?? (labelled ? 'bil' : undefined);
  }
  const isSurvey = (file: InputFile): boolean => SURVEYS.includes(formatIn(file) as FormatName);
  const rank = (file: InputFile): number => [...PREFERENCE, undefined].indexOf(formatIn(file));
  const known = entries.filter(
    (file) =>
      !PAPERWORK.test(extensionOf(file.name)) &&
      (formatIn(file) || hasForeignExtension(file.name) || MAY_BE_GRIDS.test(unpacked(file.name))),
  );
  let files = withoutExtras(known);
  // A survey in a format that Massif lacks is still the one that the user wants to hear about.
  files = narrowed(files, (file) => isSurvey(file) || hasForeignExtension(file.name));
  files = narrowed(files, (file) => HEIGHTS.test(wordsOf(file)));
  files = narrowed(files, (file) => rank(file) >= 0);
  const best = new Map<string, InputFile>();
  for (const file of files.toSorted((a, b) => rank(a) - rank(b)))
    if (!best.has(stemOf(file))) best.set(stemOf(file), file);
  return [...best.values()];
}

/** What was passed over in an archive, though it might hold heights: grids, tables and further archives. */
export function passedOver(entries: readonly InputFile[], chosen: readonly InputFile[]): string[] {
  const read = new Set(chosen);
  const others = entries.filter((file) => !read.has(file) && !isSidecar(file.name));
  const mayHoldHeights = (file: InputFile): boolean =>
    [...SURVEYS, 'csv', 'zip'].includes(formatOf(unpacked(file.name)) as FormatName) ||
    (HEIGHTS.test(wordsOf(file)) && TEXT.test(file.name));
  return others
    .filter((file) => mayHoldHeights(file) && !/\b(meta\w*|trees)\b/.test(wordsOf(file)))
    .map(({ name }) => name);
}

/** Tiles of one survey differ in the numbers of their names, and in the compass points before them. */
export function areNamedAsTiles(files: readonly InputFile[]): boolean {
  const patternOf = ({ name }: InputFile): string =>
    baseName(withoutExtension(unpacked(name)))
      .toLowerCase()
      .replace(/[nsew]?-?\d+|(?<![a-z])([ns][ew]|[nsew]|north|south|east|west)(?![a-z])/g, '#');
  return files.every((file) => patternOf(file) === patternOf(files[0]));
}
