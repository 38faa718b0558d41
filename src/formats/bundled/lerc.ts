import { decode, getBlobInfo, load } from 'lerc';
import address from 'lerc/lerc-wasm.wasm?url';

export async function loadLerc(): Promise<{ decode: typeof decode; getBlobInfo: typeof getBlobInfo }> {
  await load({ locateFile: () => address });
  return { decode, getBlobInfo };
}
