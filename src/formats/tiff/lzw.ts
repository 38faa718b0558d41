// TIFF's LZW. The geotiff package's takes twenty times as long as GDAL, and lzw-tiff-decoder hangs on a block cut short.

const CLEAR = 256;
const END = 257;
const MOST_CODES = 4096;

// Every string of the table has been written already, so an entry is just a place in the output.
const starts = new Int32Array(MOST_CODES);
const lengths = new Uint16Array(MOST_CODES);

/** Stops at `length` bytes, and gives fewer if the input ends first. */
export function unpackLzw(input: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  let [read, written, pending, pendingBits] = [0, 0, 0, 0];
  let [codeBits, next] = [9, END + 1];
  while (written < length) {
    while (pendingBits < codeBits && read < input.length) {
      pending = ((pending & 0xffff) << 8) | input[read++];
      pendingBits += 8;
    }
    if (pendingBits < codeBits) break;
    pendingBits -= codeBits;
    const code = (pending >> pendingBits) & ((1 << codeBits) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      codeBits = 9;
      next = END + 1;
      continue;
    }
    if (code >= next) throw new Error('its compressed samples make no sense');
    const start = written;
    if (code < CLEAR) output[written++] = code;
    else for (let from = starts[code], end = from + lengths[code]; from < end; from++) output[written++] = output[from];
    if (next === MOST_CODES) continue;
    // The new entry ends with the first byte of the next string, which is in place before it is read.
    starts[next] = start;
    lengths[next] = written - start + 1;
    if (++next === 1 << codeBits && next < MOST_CODES) codeBits++;
  }
  return output.subarray(0, written);
}
