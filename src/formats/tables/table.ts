import { MAX_SIDE } from '../catalogue.ts';
import { Refusal } from '../codec.ts';

const CHUNK_BITS = 16;
const IN_CHUNK = (1 << CHUNK_BITS) - 1;

/** Grows without copying, and off the JavaScript heap. */
class NumberList {
  length = 0;
  readonly #chunks: Float64Array[] = [];

  push(value: number): void {
    if ((this.length & IN_CHUNK) === 0) this.#chunks.push(new Float64Array(IN_CHUNK + 1));
    this.#chunks[this.length >>> CHUNK_BITS][this.length++ & IN_CHUNK] = value;
  }

  at(index: number): number {
    return this.#chunks[index >>> CHUNK_BITS][index & IN_CHUNK];
  }
}

/** Rows of numbers, in double precision since some may be coordinates. An empty cell, or one of text, is NaN. */
export class Table {
  /** The cells of the last line of text above the numbers. */
  header: readonly string[] = [];
  /** The text in the first row's first cell, if the rows below have numbers there. */
  corner = '';
  /** Why the table is no grid, though it may be a list of points. */
  notAGrid: Error | undefined;
  readonly #values = new NumberList();
  readonly #ends = new NumberList();
  readonly #lines = new NumberList();

  get rows(): number {
    return this.#ends.length;
  }

  /** `line` is the row's place in its file, for messages. */
  add(values: ArrayLike<number | undefined>, line: number): void {
    for (let n = 0; n < values.length; n++) this.#values.push(values[n] ?? NaN);
    this.#ends.push(this.#values.length);
    this.#lines.push(line);
    if (this.#values.length > (MAX_SIDE + 1) ** 2)
      throw new Refusal(`It has too many samples: the limit is ${MAX_SIDE}².`);
  }

  lineOf(row: number): number {
    return this.#lines.at(row);
  }

  lengthOf(row: number): number {
    return this.#ends.at(row) - this.#startOf(row);
  }

  at(row: number, column: number): number {
    const index = this.#startOf(row) + column;
    return index < this.#ends.at(row) ? this.#values.at(index) : NaN;
  }

  row(row: number, from = 0, to = this.lengthOf(row)): Float64Array {
    return new Float64Array(Math.max(0, to - from)).map((_, n) => this.at(row, from + n));
  }

  column(column: number, from = 0): Float64Array {
    return new Float64Array(this.rows - from).map((_, n) => this.at(from + n, column));
  }

  /** The first column with a number, and the one after the last. Spreadsheets pad a table with empty ones. */
  filledColumns(firstRow = 0): [number, number] {
    let [start, end] = [Infinity, 0];
    for (let row = firstRow; row < this.rows; row++) {
      const length = this.lengthOf(row);
      for (let n = 0; n < Math.min(start, length); n++) if (!Number.isNaN(this.at(row, n))) start = n;
      for (let n = length; n > end; n--) if (!Number.isNaN(this.at(row, n - 1))) end = n;
    }
    return [Math.min(start, end), end];
  }

  #startOf(row: number): number {
    return row === 0 ? 0 : this.#ends.at(row - 1);
  }
}
