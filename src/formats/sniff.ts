import { type FormatName, formatOf } from './catalogue.ts';
import { textStart } from './text/lines.ts';

const SIGNATURES: readonly [string, FormatName][] = [
  ['\x89PNG', 'png'],
  ['II*\0', 'tif'],
  ['MM\0*', 'tif'],
  ['II+\0', 'tif'],
  ['MM\0+', 'tif'],
  ['v/1\x01', 'exr'],
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['glTF', 'glb'],
];

const FOREIGN: readonly [string, string][] = [
  ['\xff\xd8\xff', 'a JPEG, whose 8 bits and compression spoil heights; save it as a PNG'],
  ['GIF8', 'a GIF; save it as a PNG'],
  ['RIFF', 'a WebP picture or another RIFF file; save it as a PNG'],
  ['%PDF', 'a PDF'],
  ['\x1f\x8b\x08', 'compressed with gzip; unpack it first'],
];

/** The format by content, and by name where the content cannot tell. */
export function sniff(bytes: Uint8Array, name: string): FormatName {
  const named = formatOf(name);
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const signed = SIGNATURES.find(([signature]) => start === signature)?.[1];
  // Headerless heights may start with any bytes, but a zipped tile that lost its .zip is common.
  if (named === 'r16' || named === 'r32' || named === 'raw' || (named === 'hgt' && signed !== 'zip')) return named;
  if (signed) return signed;
  const foreign = FOREIGN.find(([signature]) => start.startsWith(signature));
  if (foreign) throw new Error(`It is ${foreign[1]}.`);
  if (named === 'stl') throw new Error('An STL has no room for a recipe, and Massif reads no heights from meshes.');
  if (named && SIGNATURES.some(([, format]) => format === named))
    throw new Error(`It does not start as a .${named} file does.`);

  const text = textStart(bytes);
  if (text.includes('\0')) throw new Error('It is in no format that Massif reads.');
  if (named === 'json' || /^\s*\{/.test(text)) return 'json';
  if (named === 'tex' || named === 'obj') return named;
  return named === 'asc' || /^[\s"]*ncols\b/im.test(text) ? 'asc' : 'csv';
}
