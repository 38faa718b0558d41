import { Gunzip, Inflate } from 'fflate';
import { parseTar } from 'nanotar';
import { formatOf } from '../catalogue.ts';
import { crc32, wrongChecksum } from '../checksums.ts';
import { blaming, checkFileSize, joinBytes, viewOf } from '../codec.ts';
import { checkNotBlank } from '../text/lines.ts';
import type { InputFile } from './inputs.ts';
import type { Archive } from './sniff.ts';
import type { ZipEntry } from './zip.ts';

/** Deflate grows about a thousandfold at most, so a slice this long inflates to 4 MB or less. */
const SLICE = 1 << 12;
/** An entry this large, and packed this tightly, is looked through before memory is spent on it. */
const SUSPECT = { bytes: 1 << 25, ratio: 50 };
/** An empty member ends with the most zeros. */
const GZIP = { headerBytes: 10, mostEndingZeros: 9, checked: 2, extra: 4, name: 8, comment: 16 };
const TAR = { block: 512, sizeAt: 124, checksumAt: 148 };

const mayBeText = (name: string): boolean => [undefined, 'asc', 'csv', 'xyz', 'json'].includes(formatOf(name));

function inSlices(bytes: Uint8Array, stream: { push(slice: Uint8Array, last: boolean): void }): void {
  for (let at = 0; at < bytes.length; at += SLICE)
    stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
}

/** A member's header may end with half a CRC-32 of itself. */
function checkGzipHeader(member: Uint8Array): void {
  const flags = member[3];
  if (!(flags & GZIP.checked)) return;
  let end = GZIP.headerBytes;
  if (flags & GZIP.extra) end += 2 + viewOf(member).getUint16(end, true);
  for (const text of [GZIP.name, GZIP.comment]) if (flags & text) end = member.indexOf(0, end) + 1;
  if ((crc32(member.subarray(0, end)) & 0xffff) !== viewOf(member).getUint16(end, true)) throw wrongChecksum();
}

/** BSD tar pads a gzip with zeros. Up to three are left, which may belong to the last member's length. */
function withoutPadding(gzip: Uint8Array): Uint8Array {
  const end = gzip.findLastIndex((byte) => byte !== 0) + 1;
  return gzip.length - end > GZIP.mostEndingZeros ? gzip.subarray(0, end + 3) : gzip;
}

/** A gzip's own record of its size ends at 4 GiB and may be untrue, so the limit is held while it inflates. */
export function gunzip(padded: Uint8Array, name: string): Promise<Uint8Array> {
  const bytes = withoutPadding(padded);
  return blaming('The gzip file is damaged or cut short', () => {
    const pieces: Uint8Array[] = [];
    const view = viewOf(bytes);
    let length = 0;
    let member = { start: 0, checksum: 0, length: 0 };
    const stream = new Gunzip((piece) => {
      length += piece.length;
      checkFileSize(length, 'at least ');
      if (mayBeText(name)) checkNotBlank(piece);
      pieces.push(piece);
      member.checksum = crc32(piece, member.checksum);
      member.length += piece.length;
    });
    const endsAt = (end: number): boolean =>
      view.getUint32(end - 8, true) === member.checksum && view.getUint32(end - 4, true) === member.length;
    function endMember(end: number, ...otherEnds: number[]): void {
      if (![end, ...otherEnds].some(endsAt)) throw wrongChecksum();
      checkGzipHeader(bytes.subarray(member.start));
      member = { start: end, checksum: 0, length: 0 };
    }
    stream.onmember = endMember;
    inSlices(bytes, stream);
    // A transfer may have added a line end.
    endMember(bytes.length, bytes.length - 1, bytes.length - 2, bytes.length - 3);
    return joinBytes(pieces);
  });
}

function fileOf({ name, size, deflated, unpack }: ZipEntry): InputFile {
  async function load(): Promise<Uint8Array> {
    checkFileSize(size);
    return blaming('The zip is damaged or cut short', () => {
      const stream = deflated();
      if (stream && mayBeText(name) && size > Math.max(SUSPECT.bytes, SUSPECT.ratio * stream.length))
        inSlices(stream, new Inflate(checkNotBlank));
      return unpack();
    });
  }
  return { name, load };
}

/** A tar has a checksum for each header, and none for the files. */
function checkTarHeaders(tar: Uint8Array): void {
  const octal = (at: number, length: number): number =>
    Number.parseInt(String.fromCharCode(...tar.subarray(at, at + length)), 8);
  for (let at = 0; at + TAR.block <= tar.length && tar[at] !== 0; ) {
    // The checksum's own field counts as spaces. Old programs summed signed bytes.
    const header = Uint8Array.from(tar.subarray(at, at + TAR.block)).fill(32, TAR.checksumAt, TAR.checksumAt + 8);
    const sums = [header, new Int8Array(header.buffer)].map((bytes) => [...bytes].reduce((sum, byte) => sum + byte));
    if (!sums.includes(octal(at + TAR.checksumAt, 8))) throw wrongChecksum();
    const size = octal(at + TAR.sizeAt, 12);
    if (!(size >= 0)) throw new Error('an entry has no size');
    at += TAR.block * (1 + Math.ceil(size / TAR.block));
  }
}

function tarEntries(tar: Uint8Array): InputFile[] {
  checkTarHeaders(tar);
  // nanotar reads the whole buffer behind a view.
  const whole = tar.byteLength === tar.buffer.byteLength ? tar : new Uint8Array(tar);
  return parseTar(whole, { filter: ({ type }) => type === 'file' }).map(({ name, data }) => ({
    name,
    load: async () => data ?? new Uint8Array(0),
  }));
}

/** The files within an archive, but for the hidden ones. None is inflated until it is loaded. */
export async function entriesOf(bytes: Uint8Array, kind: Exclude<Archive, 'gzip'>): Promise<InputFile[]> {
  const entries = await blaming(`The ${kind} is damaged or cut short`, async () =>
    kind === 'zip' ? (await (await import('./zip.ts')).zipEntries(bytes)).map(fileOf) : tarEntries(bytes),
  );
  return entries.filter(({ name }) => !/(^|\/)(__MACOSX\/|\.[^/])|\/$/.test(name));
}
