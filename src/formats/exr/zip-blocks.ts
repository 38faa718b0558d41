import { zlibSync } from 'fflate';
import { unzlibChecked } from '../checksums.ts';

/** ZIP blocks store even bytes, then odd ones, each as the difference from the one before. */
function interleaved(n: number, length: number): number {
  const half = (length + 1) >> 1;
  return n < half ? 2 * n : 2 * (n - half) + 1;
}

export function pack(raw: Uint8Array): Uint8Array {
  const differences = new Uint8Array(raw.length);
  for (let n = 0, last = 128; n < raw.length; last = raw[interleaved(n++, raw.length)])
    differences[n] = raw[interleaved(n, raw.length)] - last + 128;
  const packed = zlibSync(differences, { level: 2 });
  return packed.length < raw.length ? packed : raw;
}

export function unpack(packed: Uint8Array, length: number): Uint8Array {
  if (packed.length === length) return packed;
  const differences = unzlibChecked(packed, length);
  if (differences.length !== length) throw new RangeError('a block is too short');
  const raw = new Uint8Array(length);
  for (let n = 0, last = 128; n < length; n++) {
    last = (last + differences[n] - 128) & 255;
    raw[interleaved(n, length)] = last;
  }
  return raw;
}
