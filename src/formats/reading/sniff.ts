import { type FormatName, formatOf, pictureKindOf } from '../catalogue.ts';
import type { ReadJob } from '../codec.ts';
import { textStart } from '../text/lines.ts';
import { refuseForeignContent, refuseForeignName, viaGdal, WEB_PAGE } from './unsupported-formats.ts';

export type Archive = 'zip' | 'gzip' | 'tar';

const SIGNATURES: readonly [RegExp, FormatName][] = [
  [/^(II[*+]\0|MM\0[*+])/, 'tif'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: EXR's fourth byte
  [/^v\/1\x01/, 'exr'],
  [/^glTF/, 'glb'],
];
const PICTURES = { PNG: 'png', JPEG: 'jpg', WebP: 'webp' } as const;
const SIGNED: readonly FormatName[] = ['tif', 'exr', 'glb', 'zip', ...Object.values(PICTURES)];
/** These have no header, so they may start with any bytes. */
const HEADERLESS: readonly (FormatName | undefined)[] = ['r16', 'r32', 'raw', 'bil', 'hgt'];

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 1024));

export function archiveKindOf(bytes: Uint8Array, name: string): Archive | undefined {
  const named = formatOf(name);
  // A packed SRTM tile that lost its last extension is common.
  if (HEADERLESS.includes(named) && named !== 'hgt') return undefined;
  const start = startOf(bytes);
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'zip';
  if (start.startsWith('\x1f\x8b\x08')) return 'gzip';
  return start.startsWith('ustar', 257) ? 'tar' : undefined;
}

/** The format by content, and by name where the content cannot tell. */
export async function sniff(bytes: Uint8Array, { name, sidecar }: ReadJob): Promise<FormatName> {
  const named = formatOf(name);
  const [start, picture] = [startOf(bytes), pictureKindOf(bytes)];
  if (named && HEADERLESS.includes(named) && !WEB_PAGE.test(start))
    return named === 'raw' && (await sidecar('hdr')) ? 'bil' : named;
  const signed = picture ? PICTURES[picture] : SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (signed) return signed;
  refuseForeignContent(start, name);
  if (named === 'stl') throw new Error('An STL has no room for a recipe, and Massif reads no heights from meshes.');
  if (named && SIGNED.includes(named)) throw new Error(`It does not start as a .${named} file does.`);
  // ENVI's grids and GTOPO30's come under many extensions.
  if (!named && (await sidecar('hdr'))) return 'bil';

  const text = textStart(bytes);
  if (named === 'asc' ? !/^[\s"]*[-+\d]/.test(text) || /ncols/i.test(text) : /^[\s"]*ncols\b/im.test(text))
    if (!text.includes('\0')) return 'asc';
  refuseForeignName(name);
  if (text.includes('\0'))
    throw new Error(`It is in no format that Massif reads. If it holds heights, GDAL may know it. ${viaGdal(name)}`);
  if (named === 'json' || /^\s*(\{|\[\s*[[\d-])/.test(text)) return 'json';
  return named === 'tex' || named === 'obj' || named === 'svg' || named === 'xyz' ? named : 'csv';
}
