import { extensionOf } from '../catalogue.ts';
import type { ReadJob, Samples } from '../codec.ts';
import { wktOfCode } from '../geo/epsg.ts';
import { type Header, headerKey, required, spanOfHeader } from '../geo/esri-header.ts';
import { spanOf } from '../geo/span.ts';
import { DATUMS, metresIn } from '../geo/system.ts';
import { systemOfWkt } from '../geo/wkt.ts';
import type { SampleKind } from '../sample-types.ts';

/** What a `.hdr` says of the raw samples beside it. */
export interface Label {
  readonly width: number;
  readonly height: number;
  readonly count: number;
  readonly kind?: SampleKind;
  readonly bits: number;
  readonly bigEndian: boolean;
  /** The bands take turns by line, by pixel, or not at all. */
  readonly interleave: string;
  readonly skip: number;
  /** Where rows are padded: the bytes of one band's row, and of all bands'. */
  readonly bandRowBytes?: number;
  readonly rowBytes?: number;
  readonly noData?: number;
  readonly meaning: Partial<Samples>;
}

const ENVI_TYPES: Record<number, [SampleKind, number] | undefined> = {
  ...{ 1: ['uint', 8], 2: ['int', 16], 3: ['int', 32], 4: ['float', 32], 5: ['float', 64] },
  ...{ 12: ['uint', 16], 13: ['uint', 32], 14: ['int', 64], 15: ['uint', 64] },
};

const ENVI_DATUMS = { 'wgs-84': DATUMS.WGS84, 'north america 1983': DATUMS.NAD83, 'north america 1927': DATUMS.NAD27 };

function numbersIn(words: Map<string, string>): Header {
  return new Map([...words].map(([key, value]) => [key, Number.parseFloat(value.replace(',', '.'))]));
}

function esriLabel(text: string, fileBytes: number, { name, note }: ReadJob): Label {
  const entries = [...text.matchAll(/^[ \t]*(\w+)[ \t=]+(\S+)/gm)];
  const words = new Map(entries.map(([, key, value]) => [headerKey(key), value.toLowerCase()]));
  const header = numbersIn(words);
  const [width, height, count] = [required(header, 'ncols'), required(header, 'nrows'), header.get('nbands') ?? 1];
  const [skip, extension] = [header.get('skipbytes') ?? 0, extensionOf(name)];
  const bits = header.get('nbits') ?? (extension === 'flt' ? 32 : (8 * (fileBytes - skip)) / (width * height * count));
  const type = words.get('pixeltype') ?? (extension === 'flt' || (bits === 32 && !header.has('nbits')) ? 'float' : '');
  if (bits === 32 && !type)
    note('Its header names no type, so its samples were read as whole numbers. Add PIXELTYPE FLOAT if they are not.');
  // The format's default is unsigned, but SRTM, GTOPO30 and NED leave the type out and mean signed.
  const signed = type ? type.startsWith('s') : bits > 8 && !((header.get('nodata') ?? 0) > 32767);
  return {
    ...{ width, height, count, bits, skip, noData: header.get('nodata') },
    kind: type.startsWith('f') ? 'float' : signed ? 'int' : 'uint',
    bigEndian: words.get('byteorder')?.startsWith('m') ?? false,
    interleave: words.get('layout') ?? (['bip', 'bsq'].includes(extension) ? extension : 'bil'),
    ...{ bandRowBytes: header.get('bandrowbytes'), rowBytes: header.get('totalrowbytes') },
    meaning: { span: spanOfHeader(header, width, height), heightUnit: metresIn(words.get('zunits')) },
  };
}

async function enviPlace(
  words: Map<string, string>,
  dimensions: { width: number; height: number },
): Promise<Partial<Samples>> {
  const info = words.get('map info')?.toLowerCase() ?? '';
  const [projection, ...rest] = info.split(/\s*,\s*/);
  const [column, row, x, y, stepX, stepY, zone] = rest.map(Number);
  const turn = (Number(/rotation\s*=\s*([-+.\de]+)/.exec(info)?.[1] ?? 0) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  // Its pixels count from 1, at the first one's outer corner.
  const span = spanOf(
    dimensions,
    { x, y, perColumn: [stepX * cos, stepX * sin], perRow: [stepY * sin, -stepY * cos] },
    1.5 - column,
    1.5 - row,
  );
  const degrees = projection.includes('lat/lon');
  const [geographic, zones] = Object.entries(ENVI_DATUMS).find(([name]) => info.includes(name))?.[1] ?? [];
  const code = degrees
    ? geographic
    : projection === 'utm' && zones
      ? zones + zone + (rest[7] === 'south' ? 100 : 0)
      : undefined;
  const wkt = words.get('coordinate system string') ?? (await wktOfCode(code));
  const unit = degrees ? 1 : metresIn(/units\s*=\s*([\w ]+)/.exec(info)?.[1]);
  return { span, system: systemOfWkt(wkt ?? '') ?? (unit ? { degrees, unit } : undefined) };
}

async function enviLabel(text: string): Promise<Label> {
  const entries = [...text.matchAll(/^([^=\n]{1,80})=[ \t]*(?:\{([^{}]*)\}|(.*))/gm)];
  const words = new Map(entries.map(([, key, list, value]) => [key.trim().toLowerCase(), (list ?? value).trim()]));
  const header = numbersIn(words);
  const [width, height] = [required(header, 'samples'), required(header, 'lines')];
  const [kind, bits = 0] = ENVI_TYPES[required(header, 'data type')] ?? [];
  const [scale, offset] = ['gain', 'offset'].map(
    (name) => Number.parseFloat(words.get(`data ${name} values`) ?? '') || undefined,
  );
  return {
    ...{ width, height, kind, bits, count: header.get('bands') ?? 1, skip: header.get('header offset') ?? 0 },
    bigEndian: header.get('byte order') === 1,
    interleave: words.get('interleave')?.toLowerCase() ?? 'bsq',
    noData: header.get('data ignore value'),
    meaning: { ...(await enviPlace(words, { width, height })), scale, offset },
  };
}

/** Esri's header, or ENVI's. */
export async function labelOf(text: string, fileBytes: number, job: ReadJob): Promise<Label> {
  const lines = text.replace(/\r\n?/g, '\n');
  return /^\s*ENVI/.test(lines) ? enviLabel(lines) : esriLabel(lines, fileBytes, job);
}
