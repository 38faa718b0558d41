import address from '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm?url';
import decode, { init } from '@jsquash/jpeg/decode.js';
import { wasmAt } from './wasm.ts';

/** `warn` hears what the decoder prints. A phone saves its pictures on their side, with a note of which way is up. */
export async function decodeJpeg(bytes: Uint8Array, warn: (warning: string) => void): Promise<ImageData> {
  await init({ printErr: warn, locateFile: () => '', wasmBinary: await wasmAt(address) } as never);
  return decode(new Uint8Array(bytes).buffer, { preserveOrientation: true });
}
