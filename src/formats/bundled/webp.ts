import address from '@jsquash/webp/codec/dec/webp_dec.wasm?url';
import decode, { init } from '@jsquash/webp/decode.js';
import { wasmAt } from './wasm.ts';

let loading: Promise<void> | undefined;

export async function decodeWebp(bytes: Uint8Array): Promise<ImageData> {
  loading ??= wasmAt(address).then((wasmBinary) => init({ locateFile: () => '', wasmBinary } as never));
  await loading;
  return decode(new Uint8Array(bytes).buffer);
}
