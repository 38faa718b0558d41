import { crc32, unzlibChecked } from '../checksums.ts';
import { viewOf } from '../codec.ts';

export const SIGNATURE_BYTES = 8;

/** More than any recipe, and a limit on what a compressed text may inflate to. */
const MAX_TEXT_BYTES = 1 << 20;

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

/** Lists and checks a PNG's chunks without inflating its pixels, which fast-png cannot do. */
export function pngChunks(bytes: Uint8Array): Chunk[] {
  const view = viewOf(bytes);
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_BYTES; chunks.at(-1)?.type !== 'IEND'; ) {
    const end = at + 12 <= bytes.length ? at + 12 + view.getUint32(at) : Infinity;
    if (end > bytes.length) throw new Error('The PNG is cut short.');
    if (crc32(bytes.subarray(at + 4, end - 4)) !== view.getUint32(end - 4))
      throw new Error('The PNG is damaged (a checksum is wrong).');
    chunks.push({
      type: String.fromCharCode(...bytes.subarray(at + 4, at + 8)),
      data: bytes.subarray(at + 8, end - 4),
    });
    at = end;
  }
  return chunks;
}

/** The text under a keyword. Image editors may save it again in any of PNG's three text chunks. */
export function pngText(chunks: readonly Chunk[], keyword: string): string | undefined {
  const decoder = new TextDecoder();
  for (const { type, data } of chunks) {
    if (
      !['tEXt', 'zTXt', 'iTXt'].includes(type) ||
      decoder.decode(data.subarray(0, keyword.length + 1)) !== `${keyword}\0`
    )
      continue;
    const rest = data.subarray(keyword.length + 1);
    if (type === 'tEXt') return decoder.decode(rest);
    // iTXt has two flags, then a language and a translated keyword, each ended by a zero.
    const text = rest.subarray(type === 'zTXt' ? 1 : rest.indexOf(0, rest.indexOf(0, 2) + 1) + 1);
    try {
      return decoder.decode(type === 'zTXt' || rest[0] === 1 ? unzlibChecked(text, MAX_TEXT_BYTES) : text);
    } catch (error) {
      throw new Error(`The PNG’s text is damaged (${(error as Error).message}).`);
    }
  }
  return undefined;
}
