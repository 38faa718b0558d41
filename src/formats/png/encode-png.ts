// Written here because fast-png needs the whole picture at once, filters no rows, and puts text where GDAL never looks.
import { Zlib } from 'fflate';
import { crc32 } from '../checksums.ts';
import { joinBytes, type Parts, viewOf } from '../codec.ts';

export interface PngHeader {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  /** 8 unless it is given. A 16-bit sample has its high byte first. */
  readonly depth?: 8 | 16;
  /** In ASCII. */
  readonly text?: Readonly<Record<string, string>>;
  /** Dots per inch on paper. */
  readonly dpi?: number;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** By the number of channels. */
const COLOUR_TYPES = [NaN, 0, 4, 2, 6];
/** Each byte is stored as its difference from the one above. */
const FILTER_UP = 2;
/** Land hardly repeats itself, so more effort only costs time. */
const EFFORT = { level: 1, mem: 3 } as const;
const METRES_IN_AN_INCH = 0.0254;

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(12 + data.length);
  viewOf(bytes).setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  viewOf(bytes).setUint32(8 + data.length, crc32(bytes.subarray(4, -4)));
  return bytes;
}

function numbersThenBytes(first: number, second: number, ...rest: number[]): Uint8Array {
  const bytes = Uint8Array.of(...new Uint8Array(8), ...rest);
  viewOf(bytes).setUint32(0, first);
  viewOf(bytes).setUint32(4, second);
  return bytes;
}

/** Takes a picture's rows from the top. Its bytes gather in `parts`, which the caller may empty at any time. */
export class PngWriter {
  readonly parts: Uint8Array[];
  /** Fill this, and then call `addRow`. */
  readonly row: Uint8Array;
  readonly #above: Uint8Array;
  readonly #filtered: Uint8Array;
  readonly #zlib = new Zlib(EFFORT, (data) => data.length > 0 && this.parts.push(chunk('IDAT', data)));
  #rowsLeft: number;

  constructor({ width, height, channels, depth = 8, text = {}, dpi }: PngHeader) {
    const perMetre = Math.round((dpi ?? 0) / METRES_IN_AN_INCH);
    this.parts = [
      Uint8Array.from(SIGNATURE),
      chunk('IHDR', numbersThenBytes(width, height, depth, COLOUR_TYPES[channels], 0, 0, 0)),
      // The 1 says that the unit is the metre.
      ...(dpi ? [chunk('pHYs', numbersThenBytes(perMetre, perMetre, 1))] : []),
      ...Object.entries(text).map(([key, value]) => chunk('tEXt', new TextEncoder().encode(`${key}\0${value}`))),
    ];
    this.row = new Uint8Array((width * channels * depth) / 8);
    this.#above = new Uint8Array(this.row.length);
    this.#filtered = new Uint8Array(1 + this.row.length).fill(FILTER_UP, 0, 1);
    this.#rowsLeft = height;
  }

  addRow(): void {
    const { row } = this;
    const [above, filtered] = [this.#above, this.#filtered];
    for (let i = 0; i < row.length; i++) filtered[i + 1] = row[i] - above[i];
    above.set(row);
    this.#zlib.push(filtered, --this.#rowsLeft === 0);
    if (this.#rowsLeft === 0) this.parts.push(chunk('IEND', new Uint8Array(0)));
  }
}

/** A PNG's bytes, in parts that are made as they are asked for. */
export function* pngParts(image: PngHeader & { drawRow(y: number, row: Uint8Array): void }): Parts {
  const writer = new PngWriter(image);
  for (let y = 0; y < image.height; y++) {
    image.drawRow(y, writer.row);
    writer.addRow();
    yield joinBytes(writer.parts.splice(0));
  }
}
