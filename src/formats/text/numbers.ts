import type { Heightfield } from '../../terrain/heightfield.ts';
import { AmbiguousFileError, type ReadJob, type WriteJob } from '../codec.ts';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const MISSING = /^(|[-+]?nan|na|n\/a|#n\/a|#[\w/]+[!?]|null|none|nodata|-|\*|[-+]?inf(inity)?)$/i;
/** Digits in threes, after a first group that a decimal number could also have. */
const GROUPED_BY_COMMAS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;

/** Digits and signs as East Asian keyboards type them. */
const FULL_WIDTH = /[０-９．，－]/g;

/** What a point marks. It is `unknown` beside the separators that spreadsheets use where the comma is decimal. */
export type Points = 'decimal' | 'thousands' | 'unknown';

/** Reads the numbers of one file, in any of the ways that spreadsheets write them. */
export class NumberReader {
  #comma: ReadJob['comma'];
  /** A number that was read with a decimal comma before the file had shown what its commas are. */
  #doubtful: string | undefined;
  readonly #points: Points;
  /** The user has said that commas are decimal. */
  readonly #told: boolean;
  /** A number whose point may mark thousands, such as 1.002, and one whose point cannot. */
  #grouped: string | undefined;
  #decimal: string | undefined;
  /** Whether any of the first kind is 10.000 or more, as few heights are, and whether hundreds without a point stand beside them. */
  #large = false;
  #hundreds = false;

  constructor(job: ReadJob, points: Points = 'decimal') {
    this.#comma = job.comma;
    this.#told = job.comma === 'decimal';
    this.#points = job.comma === 'thousands' ? 'decimal' : points;
  }

  /** Once the file is read: a number that shows that it must be read again, with points that mark thousands. */
  get groupedByPoints(): string | undefined {
    return this.#comma === 'decimal' && !this.#decimal ? this.#grouped : undefined;
  }

  #readPlain(cell: string): number {
    const value = Number(cell);
    if (this.#points === 'decimal' || this.#decimal) return value;
    if (!cell.includes('.')) this.#hundreds ||= Math.abs(value) >= 300;
    else if (!GROUPED_BY_POINTS.test(cell)) this.#decimal = cell;
    else if (this.#points === 'thousands') return Math.round(1000 * value);
    else {
      this.#grouped ??= cell;
      this.#large ||= Math.abs(value) >= 10;
    }
    return value;
  }

  /** NaN for a missing value, and undefined for text that is no number. */
  read(cell: string): number | undefined {
    if (PLAIN.test(cell)) return this.#readPlain(cell);
    const text = cell
      .replace(/[\s"'’]/g, '')
      .replace('−', '-')
      .replace(FULL_WIDTH, (sign) => sign.normalize('NFKC'));
    if (MISSING.test(text)) return NaN;
    if (PLAIN.test(text)) return this.#readPlain(text);
    if (GROUPED_BY_COMMAS.test(text)) {
      if (this.#comma === 'thousands' || /,.*[,.]/.test(text)) return Number(text.replaceAll(',', ''));
      if (this.#comma === 'auto') this.#doubtful ??= text;
      return Number(text.replace(',', '.'));
    }
    const decimal = (GROUPED_BY_POINTS.test(text) ? text.replaceAll('.', '') : text).replace(',', '.');
    if (!PLAIN.test(decimal) || this.#comma === 'thousands') return undefined;
    this.#comma = 'decimal';
    return Number(decimal);
  }

  /** Call when the whole file has been read. */
  finish(): void {
    if (this.#told && this.#grouped && !this.#large && this.#decimal)
      throw new Error(
        `It has both ${this.#grouped} and ${this.#decimal}, so its points cannot mark thousands, nor its commas decimals.`,
      );
    if (this.#comma !== 'auto') return;
    if (this.#grouped && !this.#large && this.#hundreds && !this.#decimal)
      throw new AmbiguousFileError(
        `Does ${this.#grouped} mean ${this.#grouped.replace('.', '')}? Then a point marks thousands here, and a comma would be “decimal”.`,
        'comma',
      );
    if (this.#doubtful)
      throw new AmbiguousFileError(`The comma in ${this.#doubtful} may mark decimals or thousands.`, 'comma');
  }
}

export function notANumber(cell: string, line: number): Error {
  return new Error(`Line ${line} has “${cell.slice(0, 30)}” where a number should be.`);
}

/** A short decimal that reads back as the same float32. */
export function float32Text(value: number): string {
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

export function* rowsAsText(
  { width, height, heights }: Heightfield,
  separator: string,
  job: WriteJob,
): Generator<string> {
  for (let y = 0; y < height; y++) {
    yield Array.from(heights.subarray(y * width, (y + 1) * width), float32Text).join(separator);
    job.progress(y / height);
  }
}
