import { type DecodedPng, decode } from 'fast-png';
import { Unzlib } from 'fflate';
import { adler32, checkZlibEnd } from '../checksums.ts';
import { blaming, checkDimensions, joinBytes, viewOf } from '../codec.ts';
import type { Chunk } from './chunks.ts';

/** Samples in a pixel, by colour type. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Deflate grows about a thousandfold at most, so a slice this long inflates to a few megabytes. */
const SLICE = 1 << 13;

/** fast-png inflates whatever it is given and pads what is missing, so the data is checked first. */
function checkPixelData(chunks: readonly Chunk[], rowBytes: number, height: number): void {
  const least = (rowBytes + 1) * height;
  let [inflated, checksum] = [0, 1];
  const inflater = new Unzlib((data) => {
    inflated += data.length;
    checksum = adler32(data, checksum);
    // Interlacing adds a filter byte to the rows of each pass.
    if (inflated > least + 4 * height + 16) throw new Error('more pixels than its header says');
  });
  const slices = chunks
    .filter(({ type }) => type === 'IDAT')
    .flatMap(({ data }) =>
      Array.from({ length: Math.ceil(data.length / SLICE) }, (_, n) => data.subarray(n * SLICE, (n + 1) * SLICE)),
    );
  for (const [n, slice] of slices.entries()) inflater.push(slice, n === slices.length - 1);
  if (inflated < least) throw new Error('fewer pixels than its header says');
  // The checksum may be spread over as many chunks as it has bytes.
  checkZlibEnd(joinBytes(slices.slice(-5)), checksum);
}

/** Depths below 8 pack several samples into a byte. */
function unpacked(png: DecodedPng): DecodedPng {
  const { width, height, depth, data } = png;
  if (depth >= 8) return png;
  const rowBytes = Math.ceil((width * depth) / 8);
  const samples = new Uint8Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let bit = 0; bit < width * depth; bit += depth)
      samples[i++] = (data[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
  }
  return { ...png, data: samples };
}

/** The pixels, one array element a sample. The size is checked from the header, before anything is inflated. */
export function pngPixels(bytes: Uint8Array, chunks: readonly Chunk[]): Promise<DecodedPng> {
  const [{ type, data: header }] = chunks;
  if (type !== 'IHDR' || header.length !== 13) throw new Error('The PNG has no header.');
  const [width, height] = [0, 4].map((at) => viewOf(header).getUint32(at));
  checkDimensions(width, height);
  const [depth, colourType, , , interlaced] = header.subarray(8);
  if (interlaced && depth < 8)
    throw new Error(`It is interlaced at ${depth} bits a sample, which Massif cannot read. Save it at 8 or 16 bits.`);
  return blaming('The PNG is damaged', () => {
    checkPixelData(chunks, Math.ceil((width * depth * CHANNELS[colourType]) / 8), height);
    return unpacked(decode(bytes));
  });
}

/** The pixels as four bytes each, whatever the PNG's depth and colour type. */
export async function pngColours(
  bytes: Uint8Array,
  chunks: readonly Chunk[],
): Promise<{ width: number; height: number; data: Uint8Array }> {
  const { width, height, data, channels, depth, palette, transparency } = await pngPixels(bytes, chunks);
  const colours = new Uint8Array(4 * width * height);
  const [toByte, step] = [255 / (2 ** depth - 1), channels < 3 ? 0 : 1];
  for (let i = 0, at = 0; i < colours.length; i += 4, at += channels) {
    const entry = channels === 1 ? palette?.[data[at]] : undefined;
    const keyed = transparency?.every((value, n) => value === data[at + n * step]);
    for (let n = 0; n < 3; n++) colours[i + n] = entry ? entry[n] : data[at + n * step] * toByte;
    colours[i + 3] = channels % 2 === 0 ? data[at + channels - 1] * toByte : (entry?.[3] ?? (keyed ? 0 : 255));
  }
  return { width, height, data: colours };
}
