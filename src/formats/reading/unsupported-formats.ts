import { extensionOf } from '../catalogue.ts';
import { Refusal } from '../codec.ts';
import { baseName, withoutExtension } from './inputs.ts';

interface Foreign {
  readonly what: string;
  /** Matches the first kilobyte, one letter a byte. */
  readonly start?: RegExp;
  readonly extensions?: readonly string[];
  readonly wayOut?: (name: string) => string;
}

/** A name as one word of a command, whatever it holds. */
function quoted(name: string): string {
  const word = name.startsWith('-') ? `./${name}` : name;
  if (/^[\w./+-]+$/.test(word)) return word;
  // Windows knows only double quotes, within which a few marks still mean something to a shell.
  return /^[^"$`\\!%]+$/.test(word) ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The words of a command for a file and for the GeoTIFF to make of it. */
function pair(name: string): string {
  const stem = withoutExtension(baseName(name));
  return `${quoted(baseName(name))} ${quoted(`${stem}${/\.tiff?$/i.test(name) ? '-converted' : ''}.tif`)}`;
}

export const viaGdal = (name: string): string => `Convert it with GDAL: gdal_translate ${pair(name)}`;
const viaPdal = (name: string): string =>
  `Make a grid of it with PDAL: pdal translate ${pair(name)} --writers.gdal.resolution=1 --writers.gdal.output_type=min`;

export const cmykRefusal = (kind: string): Error =>
  new Refusal(`It is a CMYK ${kind}, made for print, which Massif does not read. Save it again as RGB or grey.`);

/** A download that fails may leave one, under the name of the file that was asked for. */
export const WEB_PAGE = /^\s*<(!doctype html|html[\s>])/i;

const FOREIGN: readonly Foreign[] = [
  { what: 'a Surfer grid', start: /^DS(AA|BB|RB)/ },
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the version is a byte
  { what: 'a NetCDF file', start: /^CDF[\x01\x02\x05]/, extensions: ['nc', 'nc4'] },
  // biome-ignore lint/suspicious/noControlCharactersInRegex: HDF4 starts so
  { what: 'a NetCDF-4 or HDF file', start: /^(\x89HDF|\x0e\x03\x13\x01)/, extensions: ['h5', 'hdf', 'bag'] },
  { what: 'a DTED tile', start: /^((VOL|HDR)1.{76})*UHL1/s, extensions: ['dt0', 'dt1', 'dt2'] },
  { what: 'an ERDAS IMG file', start: /^EHFA_HEADER_TAG/ },
  { what: 'a GRASS ASCII grid', start: /^\s*north:/ },
  { what: 'the header of one of R’s rasters', start: /^\[general\]/ },
  {
    what: 'a planetary image with a label',
    start: /^(PDS_VERSION_ID|Object\s*=\s*IsisCube|LBLSIZE)/,
    extensions: ['cub'],
  },
  { what: 'a grid in another program’s format', extensions: ['img', 'rst', 'ers', 'gtx', 'zmap', 'gri'] },
  { what: 'a LAS or LAZ point cloud', start: /^LASF/, extensions: ['las', 'laz'], wayOut: viaPdal },
  { what: 'a USGS DEM', start: /^[^\n]{144}( {4}[ \d-]\d){2}.*\dD[-+]\d\d/s, extensions: ['dem'] },
  { what: 'a GeoPackage or another SQLite file', start: /^SQLite format 3/, extensions: ['gpkg', 'mbtiles'] },
  { what: 'a JPEG 2000 picture', start: /^.{4}jP {2}/s, extensions: ['jp2'] },
  { what: 'a GDAL virtual raster', start: /^\s*<VRTDataset/, extensions: ['vrt'] },
  { what: 'part of an ArcInfo binary grid', extensions: ['adf'] },
  { what: 'a SAGA grid', extensions: ['sdat'] },
  { what: 'a Terragen terrain', start: /^TERRAGEN/, extensions: ['ter'] },
  { what: 'a VTP binary terrain', start: /^binterr/, extensions: ['bt'] },
  { what: 'a GIF', start: /^GIF8/, wayOut: () => 'Save it as a PNG.' },
  {
    what: 'a web page',
    start: WEB_PAGE,
    wayOut: () => 'The site may have wanted a login. Download the file again.',
  },
  { what: 'a PDF', start: /^%PDF/, wayOut: () => 'Look for a download of the heights themselves.' },
  {
    what: 'a 7z, RAR, bzip2 or xz archive',
    start: /^(7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ)/,
    wayOut: () => 'Unpack it first.',
  },
];

export function hasForeignExtension(name: string): boolean {
  return FOREIGN.some(({ extensions }) => extensions?.includes(extensionOf(name)));
}

function refuse(foreign: Foreign | undefined, name: string): void {
  if (foreign)
    throw new Refusal(`It is ${foreign.what}, which Massif does not read. ${(foreign.wayOut ?? viaGdal)(name)}`);
}

export function refuseForeignContent(start: string, name: string): void {
  refuse(
    FOREIGN.find((foreign) => foreign.start?.test(start)),
    name,
  );
}

export function refuseForeignName(name: string): void {
  refuse(
    FOREIGN.find(({ extensions }) => extensions?.includes(extensionOf(name))),
    name,
  );
}
