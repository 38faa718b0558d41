import { checkDimensions, type ReadJob, Refusal, type Samples } from '../codec.ts';
import { notANumber } from '../text/numbers.ts';
import { axisAlong, northComesFirst } from './axes.ts';
import type { Table } from './table.ts';
import { roleOf, systemIn } from './titles.ts';

/** What programs write for missing data where the format has no way to say so. */
export const NO_DATA = [-9999, -32768, -99999];

const isKnown = (value: number): boolean => !Number.isNaN(value);

/** No land is this high or deep, while most coordinates in metres are larger. */
const BEYOND_HEIGHTS = 30_000;

/** Whether a line at the edge is far beyond any height, while the line beside it is not. */
function areCoordinates(edge: Float64Array, next: Float64Array): boolean {
  const beyond = (value: number): boolean => Math.abs(value) > BEYOND_HEIGHTS && !NO_DATA.includes(value);
  return edge.length > 2 && edge.subarray(1).every(beyond) && edge[1] !== edge[2] && !next.subarray(1).some(beyond);
}

/** 0, 1, 2, … or 1, 2, 3, … */
function counts(values: Float64Array): boolean {
  return (
    values.length > 1 && (values[0] === 0 || values[0] === 1) && values.every((value, n) => value === values[0] + n)
  );
}

/** Whether a line of numbers goes on from the two lines of land beside it, as an edge of that land would. */
function continues(edge: Float64Array, next: Float64Array, third: Float64Array): boolean {
  let [surprise, usual] = [0, 0];
  for (let n = 0; n < edge.length; n++) {
    const step = Math.abs(next[n] - third[n]) + (n > 0 ? Math.abs(next[n] - next[n - 1]) : 0);
    if (!isKnown(step + edge[n]) || NO_DATA.some((marker) => [edge[n], next[n], third[n]].includes(marker))) continue;
    surprise += Math.abs(edge[n] - next[n]);
    usual += step;
  }
  return usual > 0 && surprise <= 2 * usual;
}

function isMonotonic(values: Float64Array): boolean {
  const direction = Math.sign(values[1] - values[0]);
  return values.every((value, n) => n === 0 || (value - values[n - 1]) * direction > 0);
}

function heightsOf(table: Table, firstRow: number, start: number, end: number): Samples {
  const [width, height] = [Math.max(0, end - start), table.rows - firstRow];
  for (let row = firstRow; row < table.rows; row++) {
    if (table.lengthOf(row) < end)
      throw new Error(
        `Line ${table.lineOf(row)} has ${table.lengthOf(row)} values where others have ${end}. It may be cut short.`,
      );
  }
  checkDimensions(width, height);
  const heights = new Float32Array(width * height);
  for (let y = 0, i = 0; y < height; y++) for (let x = start; x < end; x++) heights[i++] = table.at(firstRow + y, x);
  return { width, height, heights };
}

function transposed({ width, height, heights }: Samples): Samples {
  return {
    width: height,
    height: width,
    heights: heights.map((_, i) => heights[(i % height) * width + Math.floor(i / height)]),
  };
}

/** A grid with its coordinates in the first row and column, as a pivot table has them. */
export function headedGrid(table: Table, job: ReadJob): Samples | undefined {
  if (table.rows < 3) return undefined;
  const [start, end] = table.filledColumns(1);
  // R leaves the corner out.
  const short = table.lengthOf(0) === end - 1 && table.lengthOf(1) >= end;
  const [top, side] = [short ? table.row(0, start, end - 1) : table.row(0, start + 1, end), table.column(start, 1)];
  if (top.length < 2 || !isMonotonic(top) || !isMonotonic(side) || (counts(top) && counts(side))) return undefined;
  const marked = short || !isKnown(table.at(0, start));
  if (!marked && Math.min(top.length, side.length) < 3) return undefined;
  const [across, down] = [axisAlong(top), axisAlong(side)];
  // Land has even edges only if it is even further in as well.
  const evenAlone = marked && across && down && !axisAlong(table.row(1, start + 1, end));
  const asLand = [
    continues(top, table.row(1, start + 1, end), table.row(2, start + 1, end)),
    continues(side, table.column(start + 1, 1), table.column(start + 2, 1)),
  ];
  if (!short && !table.corner && !evenAlone && (marked ? asLand.every(Boolean) : asLand.some(Boolean)))
    return undefined;
  if (!across || !down) {
    if (!marked) return undefined;
    throw new Refusal(
      'Its first row and column hold coordinates that are not evenly spaced. Resample it to an even grid, or set the layout to grid if they are heights.',
    );
  }
  const role = job.firstColumn === 'auto' ? roleOf(table.corner) : job.firstColumn;
  const rowsRunEast = role ? role === 'east' : northComesFirst(across, down) === true;
  const grid = heightsOf(table, 1, start + 1, end);
  const [x, y] = rowsRunEast ? [down, across] : [across, down];
  job.note(
    `Its first row was read as the ${rowsRunEast ? 'north' : 'east'} coordinates, and its first column as the ${rowsRunEast ? 'east' : 'north'} ones.`,
  );
  const span = { left: x.first, right: x.last, top: y.first, bottom: y.last };
  return { ...(rowsRunEast ? transposed(grid) : grid), span, system: systemIn([table.corner], job) };
}

/** The numbering that pandas and R add is left out, and so are coordinates along one side alone. */
export function plainGrid(table: Table, job: ReadJob): Samples {
  const numbering = table.row(0).filter(isKnown);
  const isHeading = (edge: Float64Array, next: Float64Array): boolean =>
    job.layout === 'auto' && areCoordinates(edge, next) && axisAlong(edge) !== undefined;
  const counted = table.rows > 2 && counts(numbering) && !counts(table.row(1));
  const firstRow = counted || (table.rows > 2 && isHeading(table.row(0), table.row(1))) ? 1 : 0;
  if (firstRow) job.note(`Its first row only ${counted ? 'counts' : 'places'} the columns, and was left out.`);
  else if (table.corner) throw notANumber(table.corner, table.lineOf(0));
  const [first, second] = [0, 1].map((column) => table.column(column, firstRow));
  const wide = table.lengthOf(firstRow) > 2;
  const numbered = wide && counts(first) && !counts(second);
  const headed = numbered || (wide && isHeading(first, second));
  if (headed) job.note(`Its first column only ${numbered ? 'counts' : 'places'} the rows, and was left out.`);
  else if (job.layout === 'auto' && areCoordinates(first, second))
    throw new Refusal(
      'Its first column seems to hold coordinates, but they and its first row make no even grid. Set the layout to grid if they are heights.',
    );
  const [start, end] = table.filledColumns(firstRow);
  return heightsOf(table, firstRow, headed ? 1 : start, end);
}
