import type { Heightfield } from '../../terrain/heightfield.ts';
import { type Contents, checkShape, type ReadJob, type Samples, type WriteJob } from '../codec.ts';
import { isInDegrees, placeOf, spacingAt } from '../geography.ts';
import { encodeLines, linesOf } from './lines.ts';
import { NumberReader, notANumber, rowsAsText } from './numbers.ts';

const HEADER_LINE =
  /^[\s"]*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)"?(\s*[\s,;:=])\s*"?([^\s;"]+?)[\s,;"]*$/i;

type Header = Map<string, number>;

function required(header: Header, key: string): number {
  const value = header.get(key);
  if (value === undefined) throw new Error(`Its header has no ${key}.`);
  return value;
}

function shapeOf(header: Header, fileBytes: number): [number, number] {
  const [width, height] = [required(header, 'ncols'), required(header, 'nrows')];
  checkShape(width, height);
  if (width * height > fileBytes) throw new Error(`It is cut short: its header promises ${width} × ${height} values.`);
  return [width, height];
}

function georeference(
  header: Header,
  width: number,
  height: number,
  job: ReadJob,
): Pick<Samples, 'spacingX' | 'spacingY' | 'place'> {
  const [stepX, stepY] = ['dx', 'dy'].map((key) => header.get(key) ?? required(header, 'cellsize'));
  const west = header.get('xllcenter') ?? (header.get('xllcorner') ?? 0) + stepX / 2;
  const south = header.get('yllcenter') ?? (header.get('yllcorner') ?? 0) + stepY / 2;
  const bounds = { west, south, east: west + stepX * (width - 1), north: south + stepY * (height - 1) };
  return spacingAt({ ...bounds, degrees: isInDegrees(bounds, stepX, job) }, width, height);
}

/** An ESRI ASCII grid. Line breaks among the values mean nothing. */
export function read(bytes: Uint8Array, job: ReadJob): Contents {
  const numbers = new NumberReader(job);
  const header: Header = new Map();
  let heights: Float32Array | undefined;
  let count = 0;
  // A comma parts values if the header shows it; otherwise only beside a space, since it may be a decimal comma.
  let separator = /,?[\s;]+,?|,$/;
  for (const { text, number } of linesOf(bytes)) {
    const entry = heights ? null : HEADER_LINE.exec(text);
    if (entry) {
      const value = numbers.read(entry[3]);
      if (value === undefined) throw notANumber(entry[3], number);
      if (entry[2].includes(',')) separator = /[\s,;]+/;
      header.set(entry[1].toLowerCase().replace('centre', 'center').replace('_value', ''), value);
      continue;
    }
    // Lines above the header are a title.
    if (header.size === 0 || /^\s*(#|[\s,;]*$)/.test(text)) continue;
    const cells = text
      .split(separator)
      .flatMap((cell) => (/,.*,/.test(cell) ? cell.split(',') : cell === '' ? [] : [cell]));
    if (!heights && numbers.read(cells[0]) === undefined && /^[a-z]/i.test(cells[0])) continue;
    heights ??= new Float32Array(shapeOf(header, bytes.length).reduce((width, height) => width * height));
    for (const cell of cells) {
      const value = numbers.read(cell);
      if (value === undefined) throw notANumber(cell, number);
      if (count === heights.length) throw new Error(`Line ${number} has more values than the header’s ${count}.`);
      heights[count++] = value;
    }
  }
  numbers.finish();
  const [width, height] = shapeOf(header, bytes.length);
  if (!heights || count < heights.length)
    throw new Error(`It is cut short: it has ${count} of the header’s ${width * height} values.`);
  const noData = Math.fround(header.get('nodata') ?? NaN);
  for (let i = 0; i < count; i++) if (heights[i] === noData) heights[i] = NaN;
  return { samples: { width, height, heights, ...georeference(header, width, height, job) } };
}

export function write(field: Heightfield, job: WriteJob): Uint8Array {
  const { west, east, south, north } = placeOf(field);
  const [stepX, stepY] = [(east - west) / (field.width - 1), (north - south) / (field.height - 1)];
  const cells = Math.abs(stepX / stepY - 1) < 1e-9 ? [`cellsize ${stepX}`] : [`dx ${stepX}`, `dy ${stepY}`];
  if (cells.length > 1) job.note('Its cells are not square. GDAL and QGIS read that; ArcGIS does not.');
  const header = [
    `ncols ${field.width}`,
    `nrows ${field.height}`,
    `xllcorner ${west - stepX / 2}`,
    `yllcorner ${south - stepY / 2}`,
    ...cells,
  ];
  return encodeLines([...header, ...rowsAsText(field, ' ', job)]);
}
