import { extensionOf } from '../catalogue.ts';
import type { ReadJob, Samples } from '../codec.ts';
import { wholeText } from '../text/lines.ts';
import { wktOfCode } from './epsg.ts';
import { type Span, spanOf } from './span.ts';
import { DATUMS, METRES_IN, metresIn, type System } from './system.ts';
import { systemOfWkt } from './wkt.ts';

/** ArcInfo's lines of keywords, which still come with many grids from the USGS. */
async function systemOfKeywords(text: string): Promise<System | undefined> {
  const value = (key: string): string =>
    new RegExp(`^\\s*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase() ?? '';
  if (!value('projection')) return undefined;
  const degrees = value('projection') === 'GEOGRAPHIC';
  const [geographic, zones] = DATUMS[value('datum')] ?? [];
  const zone = value('projection') === 'UTM' && !Number(value('yshift')) ? Number(value('zone')) : 0;
  // Its feet are the US survey's.
  const lengthOf = (key: string): number | undefined =>
    value(key) === 'FEET' ? METRES_IN['us-feet'] : metresIn(value(key));
  const unit = degrees ? (value('units') === 'DS' ? 1 / 3600 : 1) : (lengthOf('units') ?? 1);
  const code = degrees ? geographic : zones && zone > 0 ? zones + zone : undefined;
  const known = unit === 1 ? systemOfWkt((await wktOfCode(code)) ?? '') : undefined;
  return { ...known, degrees, unit, heightUnit: lengthOf('zunits') };
}

async function systemOfText(text: string | undefined, job: ReadJob): Promise<System | undefined> {
  if (!text?.trim()) return undefined;
  const code = /^\s*epsg:(\d+)\s*$/i.exec(text)?.[1];
  const system = systemOfWkt((await wktOfCode(Number(code))) ?? text) ?? (await systemOfKeywords(text));
  if (!system) job.note('The coordinate system in the file beside it could not be read, and was left out.');
  return system;
}

function numbersIn(text: string | undefined, separator: RegExp): number[] | undefined {
  const numbers = text
    ?.split(separator)
    .filter(Boolean)
    .map((word) => Number(word.replace(',', '.')));
  return numbers && numbers.length >= 6 && numbers.slice(0, 6).every(Number.isFinite) ? numbers : undefined;
}

async function worldFileSpan(samples: Samples, job: ReadJob): Promise<Span | undefined> {
  const extension = extensionOf(job.name);
  const bytes = await job.sidecar(`${extension[0]}${extension.at(-1)}w`, `${extension}w`, 'wld');
  if (!bytes) return undefined;
  const [a, d, b, e, x, y] = numbersIn(wholeText(bytes), /\s+/) ?? [];
  const span = spanOf(samples, { x, y, perColumn: [a, d], perRow: [b, e] }, 0, 0);
  if (!span) job.note('Its world file does not hold six numbers that place a grid, and was left out.');
  return span;
}

/** As in GDAL, an `.aux.xml` overrides the file, and a world file or a `.prj` speaks only where it is silent. */
export async function withSidecars(samples: Samples, job: ReadJob): Promise<Samples> {
  if (samples.spacing) return samples;
  const textOf = (extension: string): Promise<string | undefined> =>
    job.sidecar(extension).then((bytes) => bytes && wholeText(bytes));
  const xml = (await textOf('aux.xml')) ?? '';
  const inXml = (tag: string): string | undefined => new RegExp(`<${tag}\\b[^<>]*>([^<]*)`).exec(xml)?.[1];
  const numberInXml = (tag: string): number | undefined => (inXml(tag) ? Number(inXml(tag)) : undefined);
  const [x, a, b, y, d, e] = numbersIn(inXml('GeoTransform'), /[\s,]+/) ?? [];
  const span =
    spanOf(samples, { x, y, perColumn: [a, d], perRow: [b, e] }, 0.5, 0.5) ??
    samples.span ??
    (await worldFileSpan(samples, job));
  const description =
    inXml('SRS')?.replaceAll('&quot;', '"') ?? (samples.system?.wkt ? undefined : await textOf('prj'));
  const described = span && (await systemOfText(description, job));
  const heightUnit =
    metresIn(inXml('UnitType')) ?? samples.heightUnit ?? described?.heightUnit ?? samples.system?.heightUnit;
  const scale = numberInXml('Scale') ?? samples.scale;
  return {
    ...samples,
    // GDAL saves whole metres as a 16-bit picture, and says the rest beside it.
    unitless: samples.unitless && (samples.eightBit || !(span || scale || heightUnit)),
    ...{ span, scale, heightUnit, system: described ?? samples.system },
    noData: numberInXml('NoDataValue') ?? samples.noData,
    offset: numberInXml('Offset') ?? samples.offset,
  };
}
