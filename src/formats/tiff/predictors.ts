// Each row of a block may hold differences from the pixel to its left, which compress better than the samples do.

const WORDS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array };

/** Predictor 2: differences of whole samples, already little-endian. `stride` is the samples in a pixel. */
export function addDifferences(row: Uint8Array, size: number, stride: number): void {
  const Words = WORDS[size as keyof typeof WORDS];
  // Sums of two bigints and of two numbers are written alike.
  const words = new Words(row.buffer as ArrayBuffer, row.byteOffset, row.length / size) as Uint32Array;
  for (let i = stride; i < words.length; i++) words[i] += words[i - stride];
}

/** Predictor 3: the most significant bytes of a row's floats come first, and each byte is a difference. */
export function gatherFloats(row: Uint8Array, size: number, stride: number): void {
  const planes = row.slice();
  for (let i = stride; i < planes.length; i++) planes[i] += planes[i - stride];
  for (let byte = size - 1, from = 0; byte >= 0; byte--)
    for (let to = byte; to < row.length; to += size) row[to] = planes[from++];
}
