import type { Heightfield } from '../../terrain/heightfield.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import { joinBytes, type Parts, type WriteJob } from '../codec.ts';
import { metadataOf } from '../metadata.ts';
import { bytesOf } from '../quantise.ts';
import { noteCellShape } from '../resample.ts';
import { type Attribute, COMPRESSIONS, channelList, FLOAT, integers, text, writeHeader, ZIP } from './header.ts';
import { pack } from './zip-blocks.ts';

// Scanline OpenEXR. The writer in three needs three itself, and has no room for attributes such as the recipe.

const [, BLOCK_ROWS] = COMPRESSIONS[ZIP];
/** Godot's Terrain3D wants colour, not one grey channel. Channels are stored in alphabetical order. */
const CHANNELS = ['B', 'G', 'R'];

const floats = (...values: number[]): Uint8Array => bytesOf(Float32Array.from(values));

/** Its table of blocks comes first, so all are compressed before any is given. */
export function* exrParts(field: Heightfield, job: Pick<WriteJob, 'progress'>): Parts {
  const { width, height, heights } = field;
  const window = integers(0, 0, width - 1, height - 1);
  const attributes: Attribute[] = [
    channelList(CHANNELS.map((name) => ({ name, type: FLOAT }))),
    ['compression', 'compression', Uint8Array.of(ZIP)],
    ['dataWindow', 'box2i', window],
    ['displayWindow', 'box2i', window],
    ['lineOrder', 'lineOrder', Uint8Array.of(0)],
    ['pixelAspectRatio', 'float', floats(1)],
    ['screenWindowCenter', 'v2f', floats(0, 0)],
    ['screenWindowWidth', 'float', floats(1)],
    ...Object.entries(metadataOf(field, rangeOf(heights))).map(
      ([name, value]): Attribute => [name, 'string', text(value)],
    ),
  ];
  const header = writeHeader(attributes);
  const offsets = new BigUint64Array(Math.ceil(height / BLOCK_ROWS));
  const blocks: Uint8Array[] = [];
  for (let n = 0, at = header.length + offsets.byteLength; n < offsets.length; n++) {
    const top = n * BLOCK_ROWS;
    const rows = Array.from({ length: Math.min(BLOCK_ROWS, height - top) }, (_, row) =>
      bytesOf(heights.subarray((top + row) * width, (top + row + 1) * width)),
    );
    const block = pack(joinBytes(rows.flatMap((row) => CHANNELS.map(() => row))));
    blocks.push(integers(top, block.length), block);
    offsets[n] = BigInt(at);
    at += 8 + block.length;
    job.progress(n / offsets.length);
    yield new Uint8Array(0);
  }
  yield* [header, bytesOf(offsets), ...blocks];
}

export function write(field: Heightfield, job: WriteJob): Parts {
  noteCellShape(field, job);
  return exrParts(field, job);
}
