export type SampleKind = 'uint' | 'int' | 'float';

const ARRAYS = {
  ...{ uint8: Uint8Array, uint16: Uint16Array, uint32: Uint32Array, uint64: BigUint64Array },
  ...{ int8: Int8Array, int16: Int16Array, int32: Int32Array, int64: BigInt64Array },
  ...{ float16: Uint16Array, float32: Float32Array, float64: Float64Array },
};

export function isSampleType(kind: string | undefined, bits: number): boolean {
  return `${kind}${bits}` in ARRAYS;
}

export function halfToNumber(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits & 0x8000 ? -size : size;
}

export function swapBytes(bytes: Uint8Array, size: number): void {
  for (let at = 0; at + size <= bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** The numbers in little-endian bytes, which must start on a multiple of their size. */
export function numbersOf(bytes: Uint8Array, kind: SampleKind, bits: number): ArrayLike<number> {
  const Values = ARRAYS[`${kind}${bits}` as keyof typeof ARRAYS];
  const values = new Values(bytes.buffer as ArrayBuffer, bytes.byteOffset, Math.floor((8 * bytes.length) / bits));
  if (values instanceof BigInt64Array || values instanceof BigUint64Array)
    return Float64Array.from(values as Iterable<bigint>, Number);
  return kind === 'float' && bits === 16 ? Float32Array.from(values, halfToNumber) : values;
}
