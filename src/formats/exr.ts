import { unzlibSync, zlibSync } from 'fflate';
import { rangeOf } from '../terrain/grid.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { type Contents, checkFileSize, checkShape, joinBytes, viewOf, type WriteJob } from './codec.ts';
import { metadataOf, parseRecipe, parseScale, RECIPE_KEY, SCALE_KEY } from './metadata.ts';
import { bytesOf } from './quantise.ts';

// Scanline OpenEXR. The writer in three needs three itself, and has no room for attributes such as the recipe.

const MAGIC_AND_VERSION = Uint8Array.of(0x76, 0x2f, 0x31, 0x01, 2, 0, 0, 0);
const HALF = 1;
const FLOAT = 2;
const ZIP = 3;
/** Rows in a block with no compression, with ZIPS and with ZIP. */
const BLOCK_ROWS: Record<number, number> = { 0: 1, 2: 1, [ZIP]: 16 };
/** Godot's Terrain3D wants colour, not one grey channel. Channels are stored in alphabetical order. */
const CHANNELS = ['B', 'G', 'R'];

const text = (value: string): Uint8Array => new TextEncoder().encode(value);
const integers = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));
const floats = (...values: number[]): Uint8Array => bytesOf(Float32Array.from(values));

/** ZIP blocks store even bytes, then odd ones, each as the difference from the one before. */
function interleaved(n: number, length: number): number {
  const half = (length + 1) >> 1;
  return n < half ? 2 * n : 2 * (n - half) + 1;
}

function pack(raw: Uint8Array): Uint8Array {
  const differences = new Uint8Array(raw.length);
  for (let n = 0, last = 128; n < raw.length; last = raw[interleaved(n++, raw.length)])
    differences[n] = raw[interleaved(n, raw.length)] - last + 128;
  const packed = zlibSync(differences, { level: 2 });
  return packed.length < raw.length ? packed : raw;
}

function unpack(packed: Uint8Array, length: number): Uint8Array {
  if (packed.length === length) return packed;
  const differences = unzlibSync(packed, { out: new Uint8Array(length) });
  if (differences.length !== length) throw new RangeError('a block is too short');
  const raw = new Uint8Array(length);
  for (let n = 0, last = 128; n < length; n++) {
    last = (last + differences[n] - 128) & 255;
    raw[interleaved(n, length)] = last;
  }
  return raw;
}

export function write(field: Heightfield, job: Pick<WriteJob, 'progress'>): Uint8Array {
  const { width, height, heights } = field;
  const window = integers(0, 0, width - 1, height - 1);
  const attributes: [string, string, Uint8Array][] = [
    [
      'channels',
      'chlist',
      joinBytes([...CHANNELS.flatMap((name) => [text(`${name}\0`), integers(FLOAT, 0, 1, 1)]), text('\0')]),
    ],
    ['compression', 'compression', Uint8Array.of(ZIP)],
    ['dataWindow', 'box2i', window],
    ['displayWindow', 'box2i', window],
    ['lineOrder', 'lineOrder', Uint8Array.of(0)],
    ['pixelAspectRatio', 'float', floats(1)],
    ['screenWindowCenter', 'v2f', floats(0, 0)],
    ['screenWindowWidth', 'float', floats(1)],
    ...Object.entries(metadataOf(field, rangeOf(heights))).map(([name, value]): [string, string, Uint8Array] => [
      name,
      'string',
      text(value),
    ]),
  ];
  const header = joinBytes([
    MAGIC_AND_VERSION,
    ...attributes.flatMap(([name, type, value]) => [text(`${name}\0${type}\0`), integers(value.length), value]),
    text('\0'),
  ]);
  const offsets = new BigUint64Array(Math.ceil(height / BLOCK_ROWS[ZIP]));
  const blocks: Uint8Array[] = [];
  for (let n = 0, at = header.length + offsets.byteLength; n < offsets.length; n++) {
    const top = n * BLOCK_ROWS[ZIP];
    const rows = Array.from({ length: Math.min(BLOCK_ROWS[ZIP], height - top) }, (_, row) =>
      bytesOf(heights.subarray((top + row) * width, (top + row + 1) * width)),
    );
    const block = pack(joinBytes(rows.flatMap((row) => CHANNELS.map(() => row))));
    blocks.push(integers(top, block.length), block);
    offsets[n] = BigInt(at);
    at += 8 + block.length;
    job.progress(n / offsets.length);
  }
  return joinBytes([header, bytesOf(offsets), ...blocks]);
}

/** The text up to the next zero, and the place after it. */
function nameAt(bytes: Uint8Array, at: number): [string, number] {
  const end = bytes.indexOf(0, at);
  if (end < 0) throw new RangeError('its header has no end');
  return [new TextDecoder().decode(bytes.subarray(at, end)), end + 1];
}

function readHeader(bytes: Uint8Array): { attributes: Map<string, Uint8Array>; end: number } {
  const attributes = new Map<string, Uint8Array>();
  for (let at = MAGIC_AND_VERSION.length; ; ) {
    const [name, afterName] = nameAt(bytes, at);
    if (name === '') return { attributes, end: afterName };
    const start = nameAt(bytes, afterName)[1] + 4;
    at = start + viewOf(bytes).getUint32(start - 4, true);
    attributes.set(name, bytes.subarray(start, at));
  }
}

function readChannels(list: Uint8Array): { name: string; type: number; size: number }[] {
  const channels = [];
  for (let [name, at] = nameAt(list, 0); name !== ''; [name, at] = nameAt(list, at + 16)) {
    const type = viewOf(list).getInt32(at, true);
    channels.push({ name, type, size: type === HALF ? 2 : 4 });
  }
  return channels;
}

function sampleAt(view: DataView, at: number, type: number): number {
  if (type !== HALF) return type === FLOAT ? view.getFloat32(at, true) : view.getUint32(at, true);
  const bits = view.getUint16(at, true);
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits & 0x8000 ? -size : size;
}

function explained<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new Error(`The EXR is cut short or damaged (${(error as Error).message}).`);
  }
}

export function read(bytes: Uint8Array): Contents {
  const { attributes, end } = explained(() => readHeader(bytes));
  const attribute = (name: string): Uint8Array => attributes.get(name) ?? new Uint8Array(0);
  const channels = explained(() => readChannels(attribute('channels')));
  const [left, top, right, bottom] = explained(() =>
    [0, 4, 8, 12].map((at) => viewOf(attribute('dataWindow')).getInt32(at, true)),
  );
  const [width, height] = [right - left + 1, bottom - top + 1];
  const blockRows = BLOCK_ROWS[attribute('compression')[0]];
  // Bits 1, 3 and 4 of this byte mark tiled, deep and multi-part files.
  if (!blockRows || bytes[5] & 0b11010 || channels.length === 0)
    throw new Error('Massif reads only scanline EXR files, with ZIP compression or none.');
  checkShape(width, height);
  const chosen = Math.max(
    0,
    channels.findIndex(({ name }) => name === 'R' || name === 'Y'),
  );
  const bytesBefore = (channel: number): number =>
    width * channels.slice(0, channel).reduce((sum, { size }) => sum + size, 0);
  const [start, rowBytes] = [bytesBefore(chosen), bytesBefore(channels.length)];
  checkFileSize(rowBytes * blockRows);
  const { type, size } = channels[chosen];
  const heights = new Float32Array(width * height);
  explained(() => {
    const file = viewOf(bytes);
    for (let y = 0; y < height; y += blockRows) {
      const at = Number(file.getBigUint64(end + (8 * y) / blockRows, true)) + 8;
      const length = file.getUint32(at - 4, true);
      if (file.getInt32(at - 8, true) !== top + y || at + length > bytes.length)
        throw new RangeError('a block is out of place');
      const rows = Math.min(blockRows, height - y);
      const block = viewOf(unpack(bytes.subarray(at, at + length), rows * rowBytes));
      for (let row = 0; row < rows; row++)
        for (let x = 0; x < width; x++)
          heights[(y + row) * width + x] = sampleAt(block, row * rowBytes + start + x * size, type);
    }
  });
  const [recipe, scale] = [RECIPE_KEY, SCALE_KEY].map((key) => new TextDecoder().decode(attribute(key)));
  const { spacingX, spacingY } = scale ? parseScale(scale) : { spacingX: undefined, spacingY: undefined };
  return { samples: { width, height, heights, spacingX, spacingY }, reading: recipe ? parseRecipe(recipe) : undefined };
}
