import type { GeoTIFFImage } from 'geotiff';
import type { Bands } from '../bands.ts';
import { checkDimensions, checkFileSize, Refusal } from '../codec.ts';
import { cmykRefusal, viaGdal } from '../reading/unsupported-formats.ts';
import { isSampleType, numbersOf, type SampleKind, swapBytes } from '../sample-types.ts';
import { isLossy, UNREAD_COMPRESSIONS, type Unpacked, unpackerFor } from './compression.ts';
import { addDifferences, gatherFloats } from './predictors.ts';

// geotiff's own loop holds every block at once, misreads big-endian predictors, and knows no 64-bit ones.

const KINDS: Record<number, SampleKind | undefined> = { 1: 'uint', 2: 'int', 3: 'float', 4: 'uint' };
const [CMYK, YCBCR] = [5, 6];
const OPAQUE = 255;

interface Block extends Pick<Unpacked, 'mask'> {
  readonly values: ArrayLike<number>;
  readonly stride: number;
}

export async function tag<Value>(image: GeoTIFFImage, name: string): Promise<Value | undefined> {
  return (await image.fileDirectory.loadValue(name as never)) as Value | undefined;
}

/** Samples that fill no whole bytes are packed from the top bit down, and each row starts a new byte. */
function unpackBits(bytes: Uint8Array, bits: number, perRow: number, rows: number): Uint32Array {
  const values = new Uint32Array(perRow * rows);
  const rowBytes = Math.ceil((perRow * bits) / 8);
  for (let y = 0, i = 0; y < rows; y++) {
    for (let at = 0; at < perRow * bits; i++) {
      for (const end = at + bits; at < end; at++)
        values[i] = 2 * values[i] + ((bytes[y * rowBytes + (at >> 3)] >> (7 - (at & 7))) & 1);
    }
  }
  return values;
}

function toRgb([luma, blue, red]: Float32Array[]): void {
  const byte = (value: number): number => Math.max(0, Math.min(255, Math.round(value)));
  for (let i = 0; i < luma.length; i++) {
    const [y, cb, cr] = [luma[i], blue[i] - 128, red[i] - 128];
    luma[i] = byte(y + 1.402 * cr);
    blue[i] = byte(y - 0.344136 * cb - 0.714136 * cr);
    red[i] = byte(y + 1.772 * cb);
  }
}

function copyRow({ values, stride, mask }: Block, firstPixel: number, band: number, row: Float32Array): void {
  // LERC moves an alpha band into its mask.
  if (band >= stride) row.fill(OPAQUE);
  else if (stride === 1) row.set((values as Float32Array).subarray(firstPixel, firstPixel + row.length));
  else for (let x = 0; x < row.length; x++) row[x] = values[(firstPixel + x) * stride + band];
  if (mask) for (let x = 0; x < row.length; x++) if (mask[firstPixel + x] === 0) row[x] = NaN;
}

/** An image's bands, which are decoded one strip or tile at a time. */
export async function bandsOf(image: GeoTIFFImage, file: Uint8Array, name: string, noData?: number): Promise<Bands> {
  const [width, height, count] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  const [kind, bits] = [KINDS[image.getSampleFormat()], image.getBitsPerSample()];
  const [compression = 1, predictor = 1, photometric] = await Promise.all(
    ['Compression', 'Predictor', 'PhotometricInterpretation'].map((key) => tag<number>(image, key)),
  );
  const separate = image.planarConfiguration === 2;
  const packedBits = kind === 'uint' && bits < 32 && !isSampleType(kind, bits);
  checkDimensions(width, height);
  checkFileSize((blockWidth * blockHeight * (separate ? 1 : count) * bits) / 8);
  const unpack = await unpackerFor(compression, image);
  const refusal = (what: string): Error =>
    new Refusal(`It is a TIFF with ${what}, which Massif does not read. ${viaGdal(name)}`);
  if (photometric === CMYK) throw cmykRefusal('TIFF');
  if (!unpack)
    throw refusal(
      UNREAD_COMPRESSIONS[compression]
        ? `${UNREAD_COMPRESSIONS[compression]} compression`
        : `compression ${compression}`,
    );
  if (!kind || !(packedBits || isSampleType(kind, bits)) || (packedBits && predictor > 1) || predictor > 3)
    throw refusal(`${bits}-bit ${kind ?? 'complex'} samples and predictor ${predictor}`);

  const [offsets = [], lengths = []] = await Promise.all(
    ['Offsets', 'ByteCounts'].map((key) => tag<ArrayLike<number>>(image, (image.isTiled ? 'Tile' : 'Strip') + key)),
  );
  const across = Math.ceil(width / blockWidth);
  const blocks = across * Math.ceil(height / blockHeight);
  let complete = Math.min(offsets.length, lengths.length) >= blocks * (separate ? count : 1);
  for (let n = 0; n < offsets.length; n++) complete &&= Number(offsets[n]) + Number(lengths[n]) <= file.length;
  if (!complete) throw new Error('part of its samples is missing');

  async function decodeBlock(index: number, rows: number): Promise<Block> {
    const start = Number(offsets[index]);
    const rowBytesAt = (stride: number): number => Math.ceil((blockWidth * stride * bits) / 8);
    const usual = separate ? 1 : count;
    const packed = file.subarray(start, start + Number(lengths[index]));
    const {
      bytes,
      stride = usual,
      mask,
    } = await (unpack as NonNullable<typeof unpack>)(packed, rowBytesAt(usual) * blockHeight);
    const rowBytes = rowBytesAt(stride);
    if (bytes.length < rows * rowBytes) throw new Error('part of its samples is missing');
    if (packedBits) return { values: unpackBits(bytes, bits, blockWidth * stride, rows), stride };
    if (!image.littleEndian && predictor !== 3) swapBytes(bytes, bits / 8);
    for (let at = 0; predictor > 1 && at < rows * rowBytes; at += rowBytes)
      (predictor === 2 ? addDifferences : gatherFloats)(bytes.subarray(at, at + rowBytes), bits / 8, stride);
    return { values: numbersOf(bytes, kind as SampleKind, bits), stride, mask };
  }

  async function read(wanted: readonly number[]): Promise<Float32Array[]> {
    const planes = wanted.map(() => new Float32Array(width * height));
    for (let n = 0; n < blocks; n++) {
      const [left, top] = [(n % across) * blockWidth, Math.floor(n / across) * blockHeight];
      const [columns, rows] = [Math.min(blockWidth, width - left), Math.min(blockHeight, height - top)];
      let block: Block | undefined;
      for (const [place, band] of wanted.entries()) {
        const index = separate ? band * blocks + n : n;
        if (separate || place === 0) block = Number(lengths[index]) > 0 ? await decodeBlock(index, rows) : undefined;
        for (let y = 0; y < rows; y++) {
          const row = planes[place].subarray((top + y) * width + left, (top + y) * width + left + columns);
          // A sparse file leaves out the blocks that hold nothing but its marker, or zeros if it has none.
          if (block) copyRow(block, y * blockWidth, separate ? 0 : band, row);
          else row.fill(noData ?? 0);
        }
      }
    }
    if (photometric === YCBCR && planes.length >= 3) toRgb(planes);
    return planes;
  }

  const lossy = isLossy(compression, file.subarray(Number(offsets[0])));
  // Extra samples of kinds 1 and 2 are alpha.
  const extras = Array.from((await tag<ArrayLike<number>>(image, 'ExtraSamples')) ?? []);
  const extra = extras.findIndex((meaning) => meaning === 1 || meaning === 2);
  const alpha = extra >= 0 && count > extras.length ? count - extras.length + extra : undefined;
  return { width, height, count, kind, bits, alpha, noData, lossy, read };
}
