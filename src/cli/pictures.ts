import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pictureKindOf } from '../formats/catalogue.ts';
import { pngChunks } from '../formats/png/chunks.ts';
import { pngColours } from '../formats/png/pixels.ts';
import type { Picture } from '../trace/contrast.ts';

/** The decoders would fetch their code, which Node does not do for files. */
function codeOf(path: string): Promise<{ wasmBinary: Uint8Array }> {
  return readFile(createRequire(import.meta.url).resolve(path)).then((wasmBinary) => ({ wasmBinary }));
}

async function jpegColours(buffer: ArrayBuffer): Promise<Picture> {
  const { default: decode, init } = await import('@jsquash/jpeg/decode.js');
  // Given half a file, it only warns, and makes up the rest.
  const warnings: string[] = [];
  const printErr = (warning: string): number => warnings.push(warning);
  await init({ printErr, ...(await codeOf('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm')) } as never);
  // A phone saves its pictures on their side, with a note of which way is up.
  const picture = await decode(buffer, { preserveOrientation: true });
  if (warnings.some((warning) => /premature end/i.test(warning))) throw new Error(warnings[0]);
  return picture;
}

async function webpColours(buffer: ArrayBuffer): Promise<Picture> {
  const { default: decode, init } = await import('@jsquash/webp/decode.js');
  await init((await codeOf('@jsquash/webp/codec/dec/webp_dec.wasm')) as never);
  return decode(buffer);
}

/** The colours of a PNG, JPEG or WebP file. */
export async function readPicture(bytes: Uint8Array): Promise<Picture> {
  const kind = pictureKindOf(bytes);
  if (!kind) throw new Error('It is not a PNG, JPEG or WebP picture.');
  if (kind === 'PNG') return pngColours(bytes, pngChunks(bytes));
  return (kind === 'JPEG' ? jpegColours : webpColours)(new Uint8Array(bytes).buffer).catch(() => {
    throw new Error(`The ${kind} is damaged, or of a kind that Massif cannot read.`);
  });
}
