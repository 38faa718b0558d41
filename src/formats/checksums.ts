// fflate reads the checksums of zlib, gzip and zip no further than to skip them.
import ADLER32 from 'adler-32';
import CRC32 from 'crc-32';
import { unzlibSync } from 'fflate';
import { viewOf } from './codec.ts';

/** Some writers pad a stream after its checksum. */
const MOST_PADDING = 1024;

/** `soFar` is the checksum of the bytes before these. */
export function crc32(bytes: Uint8Array, soFar = 0): number {
  return CRC32.buf(bytes, soFar) >>> 0;
}

export function adler32(bytes: Uint8Array, soFar = 1): number {
  return ADLER32.buf(bytes, soFar) >>> 0;
}

export function wrongChecksum(): Error {
  return new Error('a checksum is wrong');
}

/** Throws unless a zlib stream ends with this Adler-32. */
export function checkZlibEnd(packed: Uint8Array, checksum: number): void {
  const view = viewOf(packed);
  for (let at = packed.length - 4; at >= Math.max(0, packed.length - 4 - MOST_PADDING); at--)
    if (view.getUint32(at) === checksum) return;
  throw wrongChecksum();
}

/** Inflates a zlib stream of at most `length` bytes. */
export function unzlibChecked(packed: Uint8Array, length: number): Uint8Array {
  const bytes = unzlibSync(packed, { out: new Uint8Array(length) });
  checkZlibEnd(packed, adler32(bytes));
  return bytes;
}
