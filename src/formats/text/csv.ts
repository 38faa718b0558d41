import Papa from 'papaparse';
import { sceneryOf } from '../../scenery/scenery.ts';
import type { Heightfield } from '../../terrain/heightfield.ts';
import type { Contents, ReadJob, WriteJob } from '../codec.ts';
import { metresIn } from '../geo/system.ts';
import { round } from '../quantise.ts';
import { noteCellShape } from '../resample.ts';
import { samplesIn } from '../tables/read.ts';
import { Table } from '../tables/table.ts';
import { roleOf } from '../tables/titles.ts';
import { encodeLines, linesOf, proseCounter, textStart } from './lines.ts';
import { NumberReader, notANumber, type Points, rowsAsText } from './numbers.ts';
import { treeList } from './trees.ts';

const LINES_TO_SNIFF = 12;
const SNIFFED_BYTES = 1 << 21;
/** The start of a line is enough to tell its separator. */
const SNIFFED_LETTERS = 10_000;
/** A count of points or a year may stand alone above the table. */
const MOST_LONE_NUMBERS = 3;

/** The separator of the last of the first few lines, which is past any title. A comma comes late: it may be decimal. */
function separatorOf(bytes: Uint8Array): string {
  let sample = '';
  let seen = 0;
  for (const { text } of linesOf(bytes.subarray(0, SNIFFED_BYTES))) {
    const bare = text
      .trim()
      .slice(0, SNIFFED_LETTERS)
      .replace(/"[^"]*"/g, '0')
      .replace(/^([^,]* [^,]*),$/, '$1');
    if (/\d/.test(bare) && (sample === '' || !/[a-df-z]{4}/i.test(bare))) sample = bare;
    if (++seen === LINES_TO_SNIFF) break;
  }
  const marked =
    [';', '|'].find((mark) => sample.includes(mark)) ?? (/[^,\s]\s*\t\s*[^,\s]/.test(sample) ? '\t' : undefined);
  return marked ?? (sample.includes(',') && !/\d +[-+]?\d+,\d+( |$)|^[-+]?\d+,\d+ +[-+\d]/.test(sample) ? ',' : ' ');
}

function cellsOf(text: string, separator: string): string[] {
  if (separator === ' ') return text.trim().split(/\s+/);
  return text.includes('"') ? Papa.parse<string[]>(text, { delimiter: separator }).data[0] : text.split(separator);
}

/** The last line of text has the titles, unless it only gives their units or a count. */
function titlesAfter(titles: readonly string[], cells: readonly string[]): readonly string[] {
  if (titles.filter(roleOf).length < 2) return cells;
  const units = cells.length === titles.length && cells.some((cell) => /^\W*(deg|m\b|met|f(ee|oo)?t\b)/i.test(cell));
  return units ? titles.map((title, n) => `${title} ${cells[n]}`) : cells.filter(roleOf).length < 2 ? titles : cells;
}

/** Titles, headers and notes may stand above the numbers and below them, but not among them. */
function tableOf(bytes: Uint8Array, job: ReadJob, points?: Points): Table {
  const separator = separatorOf(bytes);
  const numbers = new NumberReader(job, points ?? (separator === ',' || separator === ' ' ? 'decimal' : 'unknown'));
  const countProse = proseCounter();
  const table = new Table();
  /** The columns in which the first row has text: names, or a point's description. */
  let worded: readonly number[] = [];
  let firstCell = '';
  let loneNumbers = 0;
  let trailer: Error | undefined;

  function addRow(cells: readonly string[], values: readonly (number | undefined)[], line: number): void {
    if (table.rows === 0) worded = [...values.keys()].filter((n) => values[n] === undefined);
    else if (trailer) throw trailer;
    else if (table.rows === 1 && worded[0] === 0 && values[0] !== undefined) {
      table.corner = firstCell;
      worded = worded.slice(1);
    }
    firstCell = cells[0];
    const stray = values.findIndex((value, n) => value === undefined && !worded.includes(n));
    if (stray >= 0) throw notANumber(cells[stray], line);
    const description = worded.find((n) => n > 0);
    if (description) table.notAGrid ??= notANumber(cells[description], line);
    if (worded[0] === 0 && table.rows > 0 && values[0] !== undefined)
      table.notAGrid ??= new Error(`Line ${line} has no name, as the lines above it do.`);
    table.add(values, line);
  }

  for (const line of linesOf(bytes)) {
    // A comment, unless it is a spreadsheet's error such as #DIV/0!.
    const comment = /^\s*(#(?!n\/a|[\w/]+[!?])|\/\/)/i.exec(line.text);
    const cells = cellsOf(comment ? line.text.slice(comment[0].length) : line.text, separator);
    const values = comment ? [] : cells.map((cell) => numbers.read(cell));
    const known = values.reduce(
      (count: number, value) => (value === undefined || Number.isNaN(value) ? count : count + 1),
      0,
    );
    const wrong = values.findIndex((value, n) => value === undefined && (n > 0 || known === 0) && !worded.includes(n));
    const blank = known === 0 && cells.every((cell) => cell.trim() === '');
    const titled = table.rows === 0 && known === 1 && (values[0] === undefined || cells.length === 1);
    if (titled && cells.length === 1 && ++loneNumbers > MOST_LONE_NUMBERS)
      throw new Error('It has one number on each line, so the width of its grid is not known.');
    const prose = (wrong >= 0 && 2 * known <= values.length) || titled || (known === 0 && values[0] === undefined);
    if (!blank && !prose) {
      addRow(cells, values, line.number);
      continue;
    }
    countProse(line);
    if (blank) continue;
    if (table.rows === 0) table.header = titlesAfter(table.header, cells);
    else if (!comment) trailer ??= notANumber(cells[Math.max(0, wrong)], line.number);
  }
  numbers.finish();
  const grouped = numbers.groupedByPoints;
  if (!grouped) return table;
  job.note(`Its points were read as marking thousands, so that ${grouped} is ${grouped.replace('.', '')}.`);
  return tableOf(bytes, job, 'thousands');
}

/** A grid of heights, or a list of points that lie on one. */
export function read(bytes: Uint8Array, job: ReadJob): Contents {
  const samples = samplesIn(tableOf(bytes, job), job);
  const stated = metresIn(/\b(?:vertical|z|height|elevation)[ _]?units?\W+([\w ]+)/i.exec(textStart(bytes))?.[1]);
  return { samples: { ...samples, heightUnit: samples.heightUnit ?? stated } };
}

export function write(field: Heightfield, job: WriteJob): Uint8Array {
  if (job.layer === 'trees') return treeList(sceneryOf(field), job);
  if (job.layer !== 'height') job.note(`A CSV has no ${job.layer} layer, so this one holds the heights.`);
  noteCellShape(field, job);
  job.note(`North row first, ${round(field.spacingX)} × ${round(field.spacingY)} m apart.`);
  return encodeLines(rowsAsText(field, ',', job));
}
