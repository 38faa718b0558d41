import { mix, smoothstep } from './exact-math.ts';
import { HASH_TO_SIGNED, hash } from './hash.ts';

/** Smooth noise along one line, between −1 and 1, with a bump for each whole number. */
export function valueNoise1D(key: number, place: number): number {
  const whole = Math.floor(place);
  return HASH_TO_SIGNED * mix(hash(key, whole), hash(key, whole + 1), smoothstep(0, 1, place - whole));
}

/** Noise from about −1 to 1 along a line, with a bump for each whole number and smaller ones between. */
export function fractalNoise1D(key: number, place: number): number {
  return valueNoise1D(key, place) + 0.5 * valueNoise1D(key + 1, 2.3 * place);
}

/** Smooth noise from −1 to 1 on a plane, with a bump for each pair of whole numbers. */
export function valueNoise2D(key: number, x: number, y: number): number {
  const row = Math.floor(y);
  return mix(valueNoise1D(hash(key, row), x), valueNoise1D(hash(key, row + 1), x), smoothstep(0, 1, y - row));
}
