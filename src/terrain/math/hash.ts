/** Scrambles 32 bits so that each input bit flips about half the output. The constants are Chris Wellons's "lowbias32". */
function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return mixed ^ (mixed >>> 16);
}

/** A signed 32-bit hash of a key and an integer. Chain it to hash (seed, level, y, x). */
export function hash(key: number, value: number): number {
  return scramble(key ^ Math.imul(value, 0x9e3779b1));
}

/** Multiplies a hash into the range −1 to 1. */
export const HASH_TO_SIGNED = 1 / 2147483648;

/** A hash as a number from 0 up to 1. */
export function hashToUnit(key: number, value: number): number {
  return (hash(key, value) >>> 0) / 4294967296;
}

/** An independent key for each purpose, so that one control never reshuffles another's randomness. */
export function keyFor(key: number, purpose: string): number {
  let result = scramble(key + 0x6d617373);
  for (let i = 0; i < purpose.length; i++) result = hash(result, purpose.charCodeAt(i));
  return result;
}

export function seedToNumber(seed: number | string): number {
  return typeof seed === 'number' ? seed : keyFor(seed.length, seed) >>> 0;
}
