import { AmbiguousFileError, flipRows, type ReadJob, type Samples } from '../codec.ts';
import { METRES_IN, metresIn } from '../geo/system.ts';
import { axisAlong } from './axes.ts';
import type { Table } from './table.ts';

/** The columns of two coordinates, in the table's order, and of the height. */
export type Columns = readonly [number, number, number];
type Role = 'east' | 'north' | 'up';

const LONGITUDE = /^(lon|lng|long|longitud(e|ine)?|l(ä|ae|a)nge(ngrad)?)$/;
const LATITUDE = /^(lat|latitud(e|ine)?|breite(ngrad)?)$/;
const DEPTH = /^(depth|tiefe|profondeur|profundidad)$/;
const ROW = /^rows?$/;
const ROLES: readonly [Role, RegExp][] = [
  ['east', LONGITUDE],
  ['north', LATITUDE],
  ['east', /^(x|e|east|eastings?|rechtswert|ostwert|xcoord|utm[xe])$/],
  ['north', /^(y|n|north|northings?|hochwert|nordwert|ycoord|utm[yn])$/],
  ['up', /^(z|h|ele|elev|elevation|height|alt|altitude?|cota|h(ö|oe|o)he|dem|dtm|dsm|zcoord)$/],
  ['up', DEPTH],
  // Counts of rows and columns serve only where there are no coordinates.
  ['east', /^col(umn)?s?$/],
  ['north', ROW],
];
const BOOKKEEPING = /^(f?id|objectid|pointid|cell|index|row|col|column)$/;

function wordsOf(title: string): string[] {
  return title
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter(Boolean);
}

const says = (title: string, pattern: RegExp): boolean => wordsOf(title).some((word) => pattern.test(word));

/** What a column's title says that it holds. */
export function roleOf(title: string): Role | undefined {
  return wordsOf(title).flatMap((word) => ROLES.filter(([, pattern]) => pattern.test(word)))[0]?.[0];
}

/** The unit that ends a title such as "elevation (ft)". */
function unitIn(title: string): number | undefined {
  const words = wordsOf(title);
  return words.length > 1 ? (metresIn(words.slice(1).join('')) ?? metresIn(words.at(-1))) : undefined;
}

/** The units that the titles of the coordinates give. */
export function systemIn(titles: readonly string[], { cellUnit }: ReadJob): Samples['system'] {
  if (cellUnit !== 'auto') return undefined;
  if (titles.some((title) => says(title, LONGITUDE) || says(title, LATITUDE))) return { degrees: true, unit: 1 };
  const unit = titles.map(unitIn).find(Boolean);
  return unit && unit >= METRES_IN.feet ? { degrees: false, unit } : undefined;
}

/** R writes no title above the rows' names. */
export function titlesOf(table: Table): readonly string[] {
  return table.lengthOf(0) === table.header.length + 1 ? ['', ...table.header] : table.header;
}

/** Of the columns that no title marks as heights, the one that is neither a counter nor all alike. */
function heightColumn(table: Table, others: readonly number[], job: ReadJob): number {
  const titles = titlesOf(table);
  const likely = others.filter((n) => {
    if (others.length === 1) return true;
    const values = table.column(n).filter((value) => !Number.isNaN(value));
    const varies = values.some((value) => value !== values[0]);
    return !BOOKKEEPING.test(wordsOf(titles[n] ?? '').at(-1) ?? 'id') && varies && !axisAlong(values);
  });
  if (others.length === 0) throw new Error('It lists points, but has no column of heights.');
  if (likely.length !== 1)
    throw new AmbiguousFileError(
      'Its titles do not say which column holds the heights.',
      'channel',
      (likely.length > 0 ? likely : others).map((n) => titles[n]?.trim()).filter(Boolean),
    );
  if (others.length > 1) job.note(`Its column “${titles[likely[0]].trim().slice(0, 30)}” was read as heights.`);
  return likely[0];
}

/** Undefined unless the titles name both coordinates. */
export function titledColumns(table: Table, start: number, end: number, job: ReadJob): Columns | undefined {
  const titles = titlesOf(table);
  // Neither a sentence above a grid nor a spreadsheet's column letters are titles.
  if (titles.length < end || /^ABCDE/i.test(titles.join('').replace(/\s/g, ''))) return undefined;
  const [east, north, up] = (['east', 'north', 'up'] as const).map((role) =>
    ROLES.filter(([kind]) => kind === role)
      .map(([, pattern]) => titles.findIndex((title) => roleOf(title) === role && says(title, pattern)))
      .find((n) => n >= 0),
  );
  if (east === undefined || north === undefined) return undefined;
  const others = Array.from({ length: end - start }, (_, n) => start + n).filter((n) => n !== east && n !== north);
  const asked = job.channel ? titles.findIndex((title) => title.trim() === job.channel) : undefined;
  if (asked === -1)
    throw new AmbiguousFileError(
      `It has no column “${job.channel}”.`,
      'channel',
      others.map((n) => titles[n]?.trim()).filter(Boolean),
    );
  return [Math.min(east, north), Math.max(east, north), asked ?? up ?? heightColumn(table, others, job)];
}

/** Adds what the titles of the two coordinates and of the height say about them. */
export function withTitles(samples: Samples, [first, second, height]: readonly string[], job: ReadJob): Samples {
  // Depths that are negative are heights already.
  const downwards =
    says(height, DEPTH) && samples.heights.reduce((sum, value) => sum + (value > -999 ? value : 0), 0) > 0;
  if (downwards) job.note('It holds depths, which were turned into heights.');
  const meaning = { heightUnit: unitIn(height), ...(downwards && { scale: -1 }) };
  // Rows count southwards, and give no cell size.
  if ([first, second].some((title) => says(title, ROW)))
    return { ...samples, ...meaning, heights: flipRows(samples.heights, samples.width), span: undefined };
  return { ...samples, ...meaning, system: systemIn([first, second], job) };
}
