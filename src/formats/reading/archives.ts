import { Gunzip, Unzip, type UnzipFileInfo, UnzipInflate, unzipSync } from 'fflate';
import { parseTar } from 'nanotar';
import { formatOf } from '../catalogue.ts';
import { blaming, checkFileSize, joinBytes, Refusal } from '../codec.ts';
import { checkNotBlank } from '../text/lines.ts';
import type { InputFile } from './inputs.ts';
import type { Archive } from './sniff.ts';

/** Deflate grows about a thousandfold at most, so a slice this long inflates to 16 MB or less. */
const SLICE = 1 << 14;
/** An entry this large, and packed this tightly, is looked through before memory is spent on it. */
const SUSPECT = { bytes: 1 << 25, ratio: 50 };
const DEFLATE = 8;

const mayBeText = (name: string): boolean => [undefined, 'asc', 'csv', 'xyz', 'json'].includes(formatOf(name));

function inSlices(bytes: Uint8Array, stream: { push(slice: Uint8Array, last: boolean): void }): void {
  for (let at = 0; at < bytes.length; at += SLICE)
    stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
}

/** A gzip's own record of its size ends at 4 GiB and may be untrue, so the limit is held while it inflates. */
export function gunzip(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  return blaming('The gzip file is damaged or cut short', () => {
    const pieces: Uint8Array[] = [];
    let length = 0;
    const stream = new Gunzip((piece) => {
      length += piece.length;
      checkFileSize(length, 'at least ');
      if (mayBeText(name)) checkNotBlank(piece);
      pieces.push(piece);
    });
    inSlices(bytes, stream);
    return joinBytes(pieces);
  });
}

function checkEntryNotBlank(zip: Uint8Array, name: string): void {
  let refusal: unknown;
  const stream = new Unzip((entry) => {
    if (entry.name !== name) return;
    entry.ondata = (_, piece): void => {
      try {
        if (piece) checkNotBlank(piece);
      } catch (error) {
        refusal = error;
      }
    };
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < zip.length && !refusal; at += SLICE) stream.push(zip.subarray(at, at + SLICE));
  if (refusal) throw refusal;
}

function zipEntry(zip: Uint8Array, { name, size, originalSize, compression }: UnzipFileInfo): InputFile {
  async function load(): Promise<Uint8Array> {
    checkFileSize(originalSize);
    if (compression !== 0 && compression !== DEFLATE)
      throw new Refusal('It is encrypted, or packed by a method that Massif does not read. Unpack the zip first.');
    return blaming('The zip is damaged, encrypted or cut short', () => {
      if (mayBeText(name) && originalSize > Math.max(SUSPECT.bytes, SUSPECT.ratio * size))
        checkEntryNotBlank(zip, name);
      return Object.values(unzipSync(zip, { filter: (entry) => entry.name === name }))[0];
    });
  }
  return { name, load };
}

function zipEntries(zip: Uint8Array): InputFile[] {
  const entries: InputFile[] = [];
  function filter(entry: UnzipFileInfo): boolean {
    // Each entry takes at least 46 bytes, whatever count a damaged directory gives.
    if (entries.push(zipEntry(zip, entry)) > zip.length / 46) throw new Error('too many entries');
    return false;
  }
  unzipSync(zip, { filter });
  return entries;
}

function tarEntries(tar: Uint8Array): InputFile[] {
  function filter({ size, type }: { size: number; type?: string }): boolean {
    if (!(size >= 0)) throw new Error('an entry has no size');
    return type === 'file';
  }
  // nanotar reads the whole buffer behind a view.
  const whole = tar.byteLength === tar.buffer.byteLength ? tar : new Uint8Array(tar);
  return parseTar(whole, { filter }).map(({ name, data }) => ({ name, load: async () => data ?? new Uint8Array(0) }));
}

/** The files within an archive, but for the hidden ones. None is inflated until it is loaded. */
export async function entriesOf(bytes: Uint8Array, kind: Exclude<Archive, 'gzip'>): Promise<InputFile[]> {
  const entries = await blaming(`The ${kind} is damaged or cut short`, () =>
    kind === 'zip' ? zipEntries(bytes) : tarEntries(bytes),
  );
  return entries.filter(({ name }) => !/(^|\/)(__MACOSX\/|\.[^/])|\/$/.test(name));
}
