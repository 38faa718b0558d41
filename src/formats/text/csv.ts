import Papa from 'papaparse';
import type { Heightfield } from '../../terrain/heightfield.ts';
import { type Contents, checkShape, type ReadJob, type WriteJob } from '../codec.ts';
import { round } from '../quantise.ts';
import { encodeLines, type Line, linesOf } from './lines.ts';
import { NumberReader, notANumber, rowsAsText } from './numbers.ts';
import { treeList } from './trees.ts';

/** What programs write for missing data where the format has no way to say so. */
const NO_DATA = [-9999, -32768, -99999];
const LINES_TO_SNIFF = 12;

interface Row {
  readonly line: number;
  /** The first cell if it is text, such as a row's name. */
  readonly label: string | undefined;
  readonly values: Float32Array;
}

/** The separator of the last of the first few lines, which is past any title. A comma comes late: it may be decimal. */
function separatorOf(bytes: Uint8Array): string {
  let sample = '';
  let seen = 0;
  for (const { text } of linesOf(bytes)) {
    const bare = text.replace(/"[^"]*"/g, '0').trim();
    if (/\d/.test(bare) && (sample === '' || !/[a-df-z]{4}/i.test(bare))) sample = bare;
    if (++seen === LINES_TO_SNIFF) break;
  }
  const marked =
    [';', '|'].find((mark) => sample.includes(mark)) ?? (/[^,\s]\s*\t\s*[^,\s]/.test(sample) ? '\t' : undefined);
  return marked ?? (sample.includes(',') && !/\d +[-+]?\d+,\d+( |$)|^[-+]?\d+,\d+ +[-+\d]/.test(sample) ? ',' : ' ');
}

function cellsOf({ text }: Line, separator: string): string[] {
  if (separator === ' ') return text.trim().split(/\s+/);
  return text.includes('"') ? Papa.parse<string[]>(text, { delimiter: separator }).data[0] : text.split(separator);
}

function readRows(bytes: Uint8Array, job: ReadJob): Row[] {
  const separator = separatorOf(bytes);
  const numbers = new NumberReader(job);
  const rows: Row[] = [];
  let trailer: Error | undefined;
  let count = 0;
  for (const line of linesOf(bytes)) {
    // A comment, unless it is a spreadsheet's error such as #DIV/0!.
    if (/^\s*#(?!n\/a|[\w/]+[!?])/i.test(line.text)) continue;
    const cells = cellsOf(line, separator);
    if (/^(x|lon\w*|east\w*),(y|lat\w*|north\w*),\w+$/i.test(cells.map((cell) => cell.trim()).join())) {
      throw new Error('It is a list of points, not a grid of heights. GDAL’s gdal_grid can make a grid of it.');
    }
    const values = cells.map((cell) => numbers.read(cell));
    const known = values.filter((value) => value !== undefined && !Number.isNaN(value)).length;
    const wrong = values.indexOf(undefined, 1);
    if (known === 0 && cells.every((cell) => cell.trim() === '')) continue;
    // Lines of text may stand above the numbers and below them, but not among them.
    if (
      wrong > 0 ||
      (known === 0 && values[0] === undefined) ||
      (rows.length === 0 && known === 1 && values[0] === undefined)
    ) {
      if (2 * known > values.length) throw notANumber(cells[Math.max(0, wrong)], line.number);
      if (rows.length > 0) trailer ??= notANumber(cells[Math.max(0, wrong)], line.number);
      continue;
    }
    if (trailer) throw trailer;
    rows.push({
      line: line.number,
      label: values[0] === undefined ? cells[0] : undefined,
      values: Float32Array.from(values, (value) => value ?? NaN),
    });
    count += values.length;
    if (rows.length > 1) checkShape(Math.max(2, Math.floor(count / rows.length) - 1), rows.length);
  }
  numbers.finish();
  return rows;
}

/** 0, 1, 2, … or 1, 2, 3, … */
function counts(values: ArrayLike<number>): boolean {
  return (
    values.length > 1 &&
    (values[0] === 0 || values[0] === 1) &&
    Array.from(values).every((value, n) => value === values[0] + n)
  );
}

/** A grid of heights, north row first. Titles, headers and the numbering that pandas and R add are left out. */
export function read(bytes: Uint8Array, job: ReadJob): Contents {
  let rows = readRows(bytes, job);
  if (rows.length === 0) throw new Error('It holds no grid of numbers, and is in no other format that Massif reads.');
  const numbering = rows[0].values.filter((value) => !Number.isNaN(value));
  if (rows.length > 2 && counts(numbering) && !counts(rows[1].values)) {
    job.note('Its first row only counts the columns, and was left out.');
    rows = rows.slice(1);
  }
  const numbered =
    counts(rows.map(({ values }) => values[0])) &&
    !counts(rows.map(({ values }) => values[1])) &&
    rows[0].values.length > 2;
  if (numbered) job.note('Its first column only counts the rows, and was left out.');
  const labelled = rows.find(({ label }) => label !== undefined);
  if (labelled && rows.some(({ label }) => label === undefined))
    throw notANumber(labelled.label as string, labelled.line);

  // Spreadsheets pad a grid with empty columns on either side.
  const isKnown = (value: number): boolean => !Number.isNaN(value);
  const start = numbered
    ? 1
    : rows.reduce(
        (first, { values }) => Math.min(first, values.some(isKnown) ? values.findIndex(isKnown) : first),
        Infinity,
      );
  const end = rows.reduce((last, { values }) => Math.max(last, values.findLastIndex(isKnown) + 1), 0);
  const short = rows.find(({ values }) => values.length < end);
  if (short)
    throw new Error(
      `Line ${short.line} has ${short.values.length} values where others have ${end}. It may be cut short.`,
    );
  const [width, height] = [Math.max(0, end - start), rows.length];
  checkShape(width, height);
  const heights = new Float32Array(width * height);
  for (const [y, { values }] of rows.entries()) heights.set(values.subarray(start, end), y * width);
  for (let i = 0; i < heights.length; i++) if (heights[i] < -9998 && NO_DATA.includes(heights[i])) heights[i] = NaN;
  return { samples: { width, height, heights } };
}

export function write(field: Heightfield, job: WriteJob): Uint8Array {
  if (job.layer === 'trees') return treeList(field, job);
  if (job.layer !== 'height') job.note(`A CSV has no ${job.layer} layer, so this one holds the heights.`);
  job.note(`North row first, ${round(field.spacingX)} × ${round(field.spacingY)} m apart.`);
  return encodeLines(rowsAsText(field, ',', job));
}
