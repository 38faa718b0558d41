// zip.js lists a zip's entries with their checksums. fflate inflates them, since it needs no worker and no stream.
import { type Entry, Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { inflateSync } from 'fflate';
import { crc32, wrongChecksum } from '../checksums.ts';
import { Refusal, viewOf } from '../codec.ts';

const [STORED, DEFLATE] = [0, 8];
const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30, lengthsAt: 26 };

export interface ZipEntry {
  readonly name: string;
  /** Its length once it is unpacked, as the zip gives it. */
  readonly size: number;
  /** Its raw Deflate stream, unless it is stored as it is. */
  deflated(): Uint8Array | undefined;
  unpack(): Uint8Array;
}

function packedBytesOf(zip: Uint8Array, { offset, compressedSize, compressionMethod, encrypted }: Entry): Uint8Array {
  if (encrypted || ![STORED, DEFLATE].includes(compressionMethod))
    throw new Refusal('It is encrypted, or packed by a method that Massif does not read. Unpack the zip first.');
  const view = viewOf(zip);
  if (view.getUint32(offset, true) !== LOCAL_HEADER.signature) throw new Error('an entry is out of place');
  const [name, extra] = [0, 2].map((n) => view.getUint16(offset + LOCAL_HEADER.lengthsAt + n, true));
  const start = offset + LOCAL_HEADER.bytes + name + extra;
  return zip.subarray(start, start + compressedSize);
}

export async function zipEntries(zip: Uint8Array): Promise<ZipEntry[]> {
  // No entry is ever written to a disk, so any name will do.
  const reader = new ZipReader(new Uint8ArrayReader(zip), { strictness: 'tolerant', filenameValidation: 'tolerant' });
  return (await reader.getEntries()).map((entry) => {
    const { filename: name, uncompressedSize: size, compressionMethod } = entry;
    const deflated = (): Uint8Array | undefined =>
      compressionMethod === DEFLATE ? packedBytesOf(zip, entry) : undefined;
    function unpack(): Uint8Array {
      const stream = deflated();
      const bytes = stream
        ? inflateSync(stream, { out: new Uint8Array(size) })
        : new Uint8Array(packedBytesOf(zip, entry));
      if (bytes.length !== size || crc32(bytes) !== entry.crc32) throw wrongChecksum();
      return bytes;
    }
    return { name, size, deflated, unpack };
  });
}
