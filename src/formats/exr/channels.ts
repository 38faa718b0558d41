import { unzlibChecked } from '../checksums.ts';
import { checkFileSize, flipRows, joinBytes, viewOf } from '../codec.ts';
import { halfToNumber } from '../sample-types.ts';
import {
  type Attribute,
  type Channel,
  COMPRESSIONS,
  channelList,
  FLOAT,
  HALF,
  integers,
  PXR24,
  TILED,
  writeHeader,
  ZIP,
  ZIPS,
} from './header.ts';
import { unpack } from './zip-blocks.ts';

export interface Exr {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** The first row's number. */
  readonly top: number;
  readonly channels: readonly Channel[];
  readonly compression: number;
  /** The description of the tiles, if it has no scanlines. */
  readonly tiles?: Uint8Array;
  /** Where the table of the blocks' offsets starts. */
  readonly table: number;
}

const sizeOf = ({ type }: Channel): number => (type === HALF ? 2 : 4);

function blockSizeOf({ width, compression, tiles }: Exr): number[] {
  return tiles ? [0, 4].map((at) => viewOf(tiles).getUint32(at, true)) : [width, COMPRESSIONS[compression][1]];
}

/** The blocks of the full-size picture from the top, each with the numbers before its data. */
function blocksOf(exr: Exr): Uint8Array[] {
  const { bytes, width, height, top, tiles, table } = exr;
  const [columns, rows] = blockSizeOf(exr);
  const across = Math.ceil(width / columns);
  const count = across * Math.ceil(height / rows);
  if (!(table + 8 * count <= bytes.length)) throw new RangeError('its blocks are missing');
  const file = viewOf(bytes);
  return Array.from({ length: count }, (_, n) => {
    const place = tiles ? [n % across, Math.floor(n / across), 0, 0] : [top + n * rows];
    const at = Number(file.getBigUint64(table + 8 * n, true));
    const end = at + 4 * place.length + 4 + file.getUint32(at + 4 * place.length, true);
    if (end > bytes.length || place.some((number, k) => file.getInt32(at + 4 * k, true) !== number))
      throw new RangeError('a block is out of place');
    return bytes.subarray(at, end);
  });
}

/** For scanlines with ZIP compression or none, whatever types the channels have. */
export function plainChannel(exr: Exr, chosen: number): Float32Array {
  const { width, height, channels, compression } = exr;
  const bytesBefore = (channel: number): number =>
    width * channels.slice(0, channel).reduce((sum, each) => sum + sizeOf(each), 0);
  const [start, rowBytes, blockRows] = [
    bytesBefore(chosen),
    bytesBefore(channels.length),
    COMPRESSIONS[compression][1],
  ];
  checkFileSize(rowBytes * blockRows);
  const [{ type }, size, blocks] = [channels[chosen], sizeOf(channels[chosen]), blocksOf(exr)];
  const values = new Float32Array(width * height);
  for (const [n, packed] of blocks.entries()) {
    const rows = Math.min(blockRows, height - n * blockRows);
    const block = viewOf(unpack(packed.subarray(8), rows * rowBytes));
    for (let row = 0, i = n * blockRows * width; row < rows; row++) {
      for (let at = row * rowBytes + start, end = at + size * width; at < end; at += size)
        values[i++] =
          type === HALF
            ? halfToNumber(block.getUint16(at, true))
            : type === FLOAT
              ? block.getFloat32(at, true)
              : block.getUint32(at, true);
    }
  }
  return values;
}

/** three's loader ignores their checksums. A block that would not shrink is stored as it is. */
function checkZlibBlocks(exr: Exr, blocks: readonly Uint8Array[]): void {
  const { width, height, channels, tiles } = exr;
  const [columns, rows] = blockSizeOf(exr);
  const across = Math.ceil(width / columns);
  const pixelBytes = channels.reduce((sum, channel) => sum + sizeOf(channel), 0);
  for (const [n, block] of blocks.entries()) {
    const [left, top] = [(n % across) * columns, Math.floor(n / across) * rows];
    const length = Math.min(columns, width - left) * Math.min(rows, height - top) * pixelBytes;
    const packed = block.subarray(tiles ? 20 : 8);
    checkFileSize(length);
    if (packed.length < length) unzlibChecked(packed, length);
  }
}

/** three's loader gives only a channel named Y, and rows in the order stored, so it gets a file that is made to suit. */
export async function libraryChannel(exr: Exr, chosen: number): Promise<Float32Array> {
  const { greyOf } = await import('./three-loader.ts');
  const { width, height, top, channels, compression, tiles } = exr;
  const blocks = blocksOf(exr);
  if ([ZIPS, ZIP, PXR24].includes(compression)) checkZlibBlocks(exr, blocks);
  const attributes: Attribute[] = [
    channelList(channels.map(({ type }, n) => ({ name: n === chosen ? 'Y' : `other${n}`, type }))),
    ['compression', 'compression', Uint8Array.of(compression)],
    ['dataWindow', 'box2i', integers(0, top, width - 1, top + height - 1)],
    ['lineOrder', 'lineOrder', Uint8Array.of(0)],
    ...(tiles ? [['tiles', 'tiledesc', Uint8Array.of(...tiles.subarray(0, 8), 0)] as const] : []),
  ];
  const file = joinBytes([writeHeader(attributes, tiles ? TILED : 0), new Uint8Array(8 * blocks.length), ...blocks]);
  return flipRows(greyOf(file), width);
}
