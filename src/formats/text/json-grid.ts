import { toNumber } from '../../recipe/kinds.ts';
import { AmbiguousFileError, checkDimensions, type ReadJob, type Samples } from '../codec.ts';
import { metresIn } from '../geo/system.ts';
import { axisAlong } from '../tables/axes.ts';
import { samplesIn } from '../tables/read.ts';
import { Table } from '../tables/table.ts';

type Fields = Record<string, unknown>;

// The names that programs give these, in lower case and without underscores.
const VALUES = ['heights', 'heightmap', 'values', 'data', 'elevations', 'elevation', 'z', 'grid', 'points', 'results'];
const WIDTH = ['width', 'ncols', 'cols', 'columns', 'nx', 'w'];
const HEIGHT = ['height', 'nrows', 'rows', 'ny', 'h'];
const CELL = ['cellsize', 'spacing'];

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function numberOf(value: unknown): number {
  if (value === null || typeof value === 'number') return value ?? NaN;
  if (typeof value === 'string' && value.trim() !== '' && (/^nan$/i.test(value) || !Number.isNaN(Number(value))))
    return Number(value);
  throw new Error(`It has ${JSON.stringify(value).slice(0, 30)} where a number should be.`);
}

/** Rows of numbers, or points with named coordinates. */
function tableOf(rows: readonly unknown[]): Table {
  const table = new Table();
  const [first] = rows;
  if (isFields(first)) table.header = Object.keys(first).filter((key) => typeof first[key] === 'number');
  for (const [n, row] of rows.entries()) {
    const cells = isFields(row) ? table.header.map((key) => row[key] ?? null) : row;
    if (!Array.isArray(cells)) throw new Error(`Its row ${n + 1} is not a list, as the others are.`);
    table.add(cells.map(numberOf), n + 1);
  }
  return table;
}

function flatGrid(
  values: readonly unknown[],
  given: number | undefined,
  rows: number | undefined,
  job: ReadJob,
): Samples {
  const width = given ?? (rows ? values.length / rows : job.rawWidth || Math.sqrt(values.length));
  const height = rows ?? values.length / width;
  if (!given && !rows && !(Number.isInteger(width) && Number.isInteger(height)))
    throw new AmbiguousFileError(
      `It lists ${values.length} heights, and does not say how many make a row.`,
      'rawWidth',
    );
  if (width * height !== values.length || height % 1 !== 0)
    throw new Error(`It has ${values.length} values for a grid of ${width} × ${height}.`);
  checkDimensions(width, height);
  if (!given && !rows && !job.rawWidth)
    job.note(`It was read as a square of ${width} × ${height}. Set the raw width if it is not.`);
  return { width, height, heights: Float32Array.from(values, numberOf) };
}

/** Nested arrays, or an object with the values and their shape. Undefined if the JSON is neither. */
export function gridInJson(json: unknown, job: ReadJob): Samples | undefined {
  const entries = isFields(json) ? Object.entries(json) : [['values', json] as const];
  const fields = new Map(entries.map(([key, value]) => [key.toLowerCase().replaceAll('_', ''), value]));
  const number = (...names: string[]): number | undefined =>
    names.map((name) => toNumber(fields.get(name))).find((value) => !Number.isNaN(value));
  // JSON.stringify writes a typed array as an object with numbered keys.
  const asList = (value: unknown): unknown => (isFields(value) && '0' in value ? Object.values(value) : value);
  const values = VALUES.map((name) => asList(fields.get(name))).find(
    (value) => Array.isArray(value) && value.length > 0,
  ) as unknown[] | undefined;
  if (!values) return undefined;
  const [width, height] = [number(...WIDTH), number(...HEIGHT)];
  const nested = typeof values[0] === 'object' && values[0] !== null;
  const [xs, ys] = ['x', 'y']
    .map((name) => fields.get(name))
    .map((list) => Array.isArray(list) && axisAlong(Float64Array.from(list, toNumber)));
  const columns = width ?? (xs ? xs.count : undefined);
  const isGrid = Array.isArray(values[0]) && values[0].length === columns;
  const samples = nested
    ? samplesIn(tableOf(values), isGrid ? { ...job, layout: 'grid' } : job)
    : flatGrid(values, width, height, job);
  const [spacingX, spacingY] = ['x', 'y'].map((axis) => number(`spacing${axis}`, `d${axis}`, ...CELL));
  const spans = [
    xs &&
      ys &&
      xs.count === samples.width &&
      ys.count === samples.height && { left: xs.first, right: xs.last, top: ys.first, bottom: ys.last },
    spacingX &&
      spacingY && { left: 0, right: spacingX * (samples.width - 1), bottom: 0, top: spacingY * (samples.height - 1) },
  ];
  const heightUnit = metresIn(String(fields.get('units') ?? fields.get('unit') ?? fields.get('zunits')));
  return { span: spans.find(Boolean) || undefined, heightUnit, ...samples, noData: number('nodata', 'nodatavalue') };
}
