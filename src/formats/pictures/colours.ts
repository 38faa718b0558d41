import { imageSize } from 'image-size';
import { pictureKindOf } from '../catalogue.ts';
import { blaming, checkDimensions } from '../codec.ts';
import { pngChunks } from '../png/chunks.ts';
import { pngColours } from '../png/pixels.ts';

/** Four bytes a pixel, rows from the top. */
export interface Colours {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

interface NodeModules {
  getBuiltinModule?(name: 'node:fs'): { readFileSync(path: string): Uint8Array };
  getBuiltinModule?(name: 'node:module'): { createRequire(url: string): { resolve(path: string): string } };
}

/** The decoders fetch their code, which Node does not do for files. Asking for its modules so keeps them out of bundles. */
function codeOf(path: string): { wasmBinary?: Uint8Array } {
  const { process: node } = globalThis as { process?: NodeModules };
  if (!node?.getBuiltinModule) return {};
  const file = node
    .getBuiltinModule('node:module')
    .createRequire(import.meta.url)
    .resolve(path);
  return { wasmBinary: node.getBuiltinModule('node:fs').readFileSync(file) };
}

async function jpegColours(bytes: Uint8Array): Promise<Colours> {
  const { default: decode, init } = await import('@jsquash/jpeg/decode.js');
  // Given half a file, it only warns, and makes up the rest.
  const warnings: string[] = [];
  const printErr = (warning: string): number => warnings.push(warning);
  await init({ printErr, ...codeOf('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm') } as never);
  // A phone saves its pictures on their side, with a note of which way is up.
  const picture = await decode(new Uint8Array(bytes).buffer, { preserveOrientation: true });
  if (warnings.some((warning) => /premature end|corrupt jpeg data: bad/i.test(warning))) throw new Error(warnings[0]);
  return picture;
}

let webpDecoder: Promise<(buffer: ArrayBuffer) => Promise<Colours>> | undefined;

export async function webpColours(bytes: Uint8Array): Promise<Colours> {
  webpDecoder ??= import('@jsquash/webp/decode.js').then(async ({ default: decode, init }) => {
    await init(codeOf('@jsquash/webp/codec/dec/webp_dec.wasm') as never);
    return decode;
  });
  return (await webpDecoder)(new Uint8Array(bytes).buffer);
}

/** The colours of a PNG, JPEG or WebP file. */
export async function readPicture(bytes: Uint8Array): Promise<Colours> {
  const kind = pictureKindOf(bytes);
  if (!kind) throw new Error('It is not a PNG, JPEG or WebP picture.');
  if (kind === 'PNG') return pngColours(bytes, pngChunks(bytes));
  return blaming(`The ${kind} is damaged, cut short, or of a kind that Massif cannot read`, () => {
    const { width, height } = imageSize(bytes);
    checkDimensions(width, height);
    return (kind === 'JPEG' ? jpegColours : webpColours)(bytes);
  });
}
