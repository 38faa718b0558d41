import { formatOf } from '../catalogue.ts';
import { AmbiguousFileError, checkDimensions, type ReadJob, Refusal, type Samples } from '../codec.ts';
import { type Axis, axisAlong, axisUnder, indexOn, northComesFirst } from './axes.ts';
import type { Table } from './table.ts';
import { type Columns, roleOf, titledColumns, titlesOf, withTitles } from './titles.ts';

interface Lattice {
  readonly axes: readonly [Axis, Axis];
  readonly coordinates: readonly Float64Array[];
  readonly columns: Columns;
}

/** A list without titles has few columns: perhaps an id, the point, and its colour or normal. */
const MOST_COLUMNS = 10;
/** At least this share of the points must have a neighbour, and of the grid a point. Scattered points have neither. */
const NEIGHBOURED = 0.6;
const FILLED = 0.02;
/** Joined tiles repeat their edges, not always to the last digit. */
const REPEATED = 0.1;

function latticeOf(table: Table, columns: Columns): Lattice | undefined {
  const coordinates = [table.column(columns[0]), table.column(columns[1])];
  const [first, second] = coordinates.map(axisUnder);
  if (!first || !second || FILLED * first.count * second.count > table.rows) return undefined;
  checkDimensions(first.count, second.count);
  const taken = new Uint8Array(first.count * second.count);
  for (let row = 0; row < table.rows; row++)
    taken[
      Math.round(indexOn(second, coordinates[1][row])) * first.count + Math.round(indexOn(first, coordinates[0][row]))
    ] = 1;
  let [points, inRows, inColumns] = [0, 0, 0];
  for (let i = 0; i < taken.length; i++) {
    if (!taken[i]) continue;
    const x = i % first.count;
    points++;
    if ((x > 0 && taken[i - 1]) || (x < first.count - 1 && taken[i + 1])) inRows++;
    if (taken[i - first.count] || taken[i + first.count]) inColumns++;
  }
  const regular = Math.min(inRows, inColumns) >= NEIGHBOURED * points && 2 * points >= table.rows;
  return regular ? { axes: [first, second], coordinates, columns } : undefined;
}

/** Neighbouring columns of land are alike, and coordinates and heights are not. */
function hasUnlikeColumns(table: Table, start: number, end: number): boolean {
  const rows = Math.min(table.rows, 1000);
  const steps = new Float64Array(end - start - 1);
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < rows; row++) {
    const values = table.row(row, start, end);
    if (values.some((value) => value <= -9999 && value >= -99999 && value % 1 === 0)) continue;
    for (const value of values) if (!Number.isNaN(value)) [min, max] = [Math.min(min, value), Math.max(max, value)];
    for (let n = 0; n < steps.length; n++) steps[n] += Math.abs(values[n + 1] - values[n]) || 0;
  }
  const unlikeness = Math.max(...steps) / rows / (max - min);
  return max > 100_000 ? unlikeness > 0.2 : rows > end - start && unlikeness > (rows >= 4 * (end - start) ? 0.25 : 0.7);
}

function isNorthFirst({ axes, columns }: Lattice, titles: readonly string[], job: ReadJob): boolean {
  if (job.firstColumn !== 'auto') return job.firstColumn === 'north';
  if (titles.length > 0) return roleOf(titles[0]) === 'north';
  const northFirst = northComesFirst(...axes);
  if (northFirst === undefined && formatOf(job.name) !== 'xyz') {
    const [first, second] = axes.map((axis) => axis.first);
    throw new AmbiguousFileError(
      `Its points, such as ${first}, ${second}, may have their east or their north coordinate first.`,
      'firstColumn',
    );
  }
  if (northFirst !== false)
    job.note(
      `Column ${columns[0] + 1} was read as the ${northFirst ? 'north' : 'east'} coordinate. Set the first column if it is not.`,
    );
  return northFirst === true;
}

function samplesOf(table: Table, lattice: Lattice, northFirst: boolean): Samples | undefined {
  const [[across, up], [xs, ys]] = northFirst
    ? [lattice.axes.toReversed(), lattice.coordinates.toReversed()]
    : [lattice.axes, lattice.coordinates];
  const [width, height] = [across.count, up.count];
  const heights = new Float32Array(width * height).fill(NaN);
  let conflicts = 0;
  for (let row = 0; row < table.rows; row++) {
    const i = (height - 1 - Math.round(indexOn(up, ys[row]))) * width + Math.round(indexOn(across, xs[row]));
    const value = Math.fround(table.at(row, lattice.columns[2]));
    if (Number.isNaN(heights[i])) heights[i] = value;
    else if (heights[i] !== value) conflicts++;
  }
  const span = { left: across.first, right: across.last, top: up.last, bottom: up.first };
  return conflicts > REPEATED * table.rows ? undefined : { width, height, heights, span };
}

function scattered(unless = ''): Error {
  return new Refusal(
    `It is a list of points that lie on no regular grid. Make one of them first, with GDAL’s gdal_grid or QGIS’s TIN interpolation.${unless}`,
  );
}

/** The grid that a list of points lies on. Undefined if the table is no such list. */
export function pointsIn(table: Table, job: ReadJob): Samples | undefined {
  const [start, end] = table.filledColumns();
  const titled = titledColumns(table, start, end, job);
  const certain = titled !== undefined || job.layout === 'points';
  if (!certain && (end - start < 3 || end - start > MOST_COLUMNS)) return undefined;
  // Ids come before the point, and other measures after it.
  const untitled = [0, 1, 2]
    .map((n): Columns => [start + n, start + n + 1, start + n + 2])
    .filter(([, , z]) => z < end);
  for (const columns of titled ? [titled] : untitled) {
    const lattice = latticeOf(table, columns);
    if (!lattice || (!certain && lattice.axes.some(({ count }) => 2 * count > table.rows))) continue;
    const titles = titled ? columns.map((column) => titlesOf(table)[column] ?? '') : [];
    const samples = samplesOf(table, lattice, isNorthFirst(lattice, titles, job));
    for (let row = 0; samples && row < table.rows; row++)
      if (table.lengthOf(row) <= columns[2])
        throw new Error(`Line ${table.lineOf(row)} has no height. It may be cut short.`);
    if (samples) return titled ? withTitles(samples, titles, job) : samples;
  }
  for (let row = 0; titled && row < table.rows; row++) {
    if (Number.isNaN(table.at(row, titled[0]) + table.at(row, titled[1])))
      throw new Error(`Line ${table.lineOf(row)} lacks a number for one of its coordinates.`);
  }
  if (certain) throw scattered();
  return undefined;
}

/** Refuses a table that is no regular list of points, if it has the look of an irregular one. */
export function checkNotScattered(table: Table, job: ReadJob): void {
  const [first, end] = table.filledColumns();
  if (end - first < 3 || end - first > MOST_COLUMNS) return;
  if (formatOf(job.name) === 'xyz') throw scattered();
  // Ids and row numbers are unlike anything.
  const start = end - first > 3 && axisAlong(table.column(first, 1)) ? first + 1 : first;
  const numbered = Number.isNaN(table.at(0, first));
  if (!numbered && hasUnlikeColumns(table, start, end))
    throw scattered(
      ` If its columns are not x, y and z, give them titles; if it is a grid ${end - first} wide, set the layout to grid.`,
    );
}
