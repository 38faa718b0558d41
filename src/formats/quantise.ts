import type { Range } from '../terrain/raster/grid.ts';

/** Spreads a range over 0 to 65535. */
export function quantise(values: Float32Array, { min, max }: Range): Uint16Array {
  const gain = max > min ? 65535 / (max - min) : 0;
  const levels = new Uint16Array(values.length);
  for (let i = 0; i < values.length; i++) levels[i] = (values[i] - min) * gain + 0.5;
  return levels;
}

export function round(value: number): number {
  return Number(value.toPrecision(8));
}

export function describeRange({ min, max }: Range): string {
  return `0 is ${round(min)} m and 65535 is ${round(max)} m.`;
}

/** The bytes of a typed array. They are little-endian on every machine that runs JavaScript today. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
