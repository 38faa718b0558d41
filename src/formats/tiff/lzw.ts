// TIFF's LZW. The geotiff package's takes twenty times as long as GDAL, and lzw-tiff-decoder hangs on a block cut short.

const CLEAR = 256;
const END = 257;
const LEAST_BITS = 9;
const MOST_BITS = 12;

/** Stops at `length` bytes, and gives fewer if the input ends first. */
export function unpackLzw(input: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  // A code stands for a string already written and the first byte of the one after, so their places are the whole table.
  const starts = new Int32Array((1 << MOST_BITS) + 1);
  const inputBits = 8 * input.length;
  let codeBits = LEAST_BITS;
  let next = END + 1;
  let written = 0;
  for (let bit = 0; written < length && bit + codeBits <= inputBits; ) {
    const at = bit >>> 3;
    const window = (input[at] << 16) | (input[at + 1] << 8) | input[at + 2];
    const code = (window >> (24 - codeBits - (bit & 7))) & ((1 << codeBits) - 1);
    bit += codeBits;
    if (code === END) break;
    if (code === CLEAR) {
      codeBits = LEAST_BITS;
      next = END + 1;
      continue;
    }
    if (code >= next) throw new Error('its compressed samples make no sense');
    if (next < starts.length) starts[next++] = written;
    if (code < CLEAR) output[written++] = code;
    else for (let from = starts[code], last = starts[code + 1]; from <= last; from++) output[written++] = output[from];
    if (next === 1 << codeBits && codeBits < MOST_BITS) codeBits++;
  }
  return output.subarray(0, written);
}
