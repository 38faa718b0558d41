import { joinBytes, viewOf } from '../codec.ts';
import { bytesOf } from '../quantise.ts';

const MAGIC = Uint8Array.of(0x76, 0x2f, 0x31, 0x01);
const HEADER_START = 8;
export const [HALF, FLOAT] = [1, 2];
/** In the byte after the version. */
export const TILED = 0b10;
export const [NONE, ZIPS, ZIP, PIZ, PXR24] = [0, 2, 3, 4, 5];
/** By their codes: each compression's name, and the rows in its blocks. */
export const COMPRESSIONS: readonly (readonly [string, number])[] = [
  ...([
    ['no', 1],
    ['RLE', 1],
    ['ZIPS', 1],
    ['ZIP', 16],
    ['PIZ', 32],
    ['PXR24', 16],
  ] as const),
  ...([
    ['B44', 32],
    ['B44A', 32],
    ['DWAA', 32],
    ['DWAB', 256],
  ] as const),
];

export interface Channel {
  readonly name: string;
  readonly type: number;
}

/** A name, a type and a value. */
export type Attribute = readonly [string, string, Uint8Array];

export const text = (value: string): Uint8Array => new TextEncoder().encode(value);
export const integers = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));

export function channelList(channels: readonly Channel[]): Attribute {
  const entries = channels.flatMap(({ name, type }) => [text(`${name}\0`), integers(type, 0, 1, 1)]);
  return ['channels', 'chlist', joinBytes([...entries, text('\0')])];
}

export function writeHeader(attributes: readonly Attribute[], flags = 0): Uint8Array {
  return joinBytes([
    MAGIC,
    Uint8Array.of(2, flags, 0, 0),
    ...attributes.flatMap(([name, type, value]) => [text(`${name}\0${type}\0`), integers(value.length), value]),
    text('\0'),
  ]);
}

/** The text up to the next zero, and the place after it. */
function nameAt(bytes: Uint8Array, at: number): [string, number] {
  const end = bytes.indexOf(0, at);
  if (end < 0) throw new RangeError('its header has no end');
  return [new TextDecoder().decode(bytes.subarray(at, end)), end + 1];
}

export function readHeader(bytes: Uint8Array): { attributes: Map<string, Uint8Array>; end: number } {
  const attributes = new Map<string, Uint8Array>();
  for (let at = HEADER_START; ; ) {
    const [name, afterName] = nameAt(bytes, at);
    if (name === '') return { attributes, end: afterName };
    const start = nameAt(bytes, afterName)[1] + 4;
    at = start + viewOf(bytes).getUint32(start - 4, true);
    attributes.set(name, bytes.subarray(start, at));
  }
}

export function readChannels(list: Uint8Array): Channel[] {
  const channels = [];
  for (let [name, at] = nameAt(list, 0); name !== ''; [name, at] = nameAt(list, at + 16)) {
    channels.push({ name, type: viewOf(list).getInt32(at, true) });
  }
  return channels;
}
