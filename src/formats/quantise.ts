import type { Range } from '../terrain/raster/grid.ts';

/** Spreads a range over 0 to 65535, and clips what lies outside it. */
export function quantise(values: Float32Array, { min, max }: Range): Uint16Array {
  const gain = max > min ? 65535 / (max - min) : 0;
  const levels = new Uint16Array(values.length);
  for (let i = 0; i < values.length; i++) levels[i] = Math.max(0, Math.min(65535, (values[i] - min) * gain + 0.5));
  return levels;
}

export function round(value: number): number {
  return Number(value.toPrecision(8));
}

/** The bytes of a typed array. They are little-endian on every machine that runs JavaScript today. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
