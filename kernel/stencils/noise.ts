// Value noise on a lattice that is turned by whole numbers, so that it repeats as a wrapping map does.
import { mix, modulo, random } from './language.ts';

/** What all noise on one level shares. `period` is the samples after which it repeats. */
export interface NoiseSpace {
  readonly x: number;
  readonly y: number;
  readonly period: number;
  readonly key: number;
}

export function ease(share: number): number {
  return share * share * (3 - 2 * share);
}

/** From −1 to 1, at a place on a lattice that repeats after `period`. `blend` shapes the way from one value to the next. */
export function latticeValue(
  u: number,
  v: number,
  period: number,
  key: number,
  blend: (share: number) => number,
): number {
  const [column, row] = [Math.floor(u), Math.floor(v)];
  const [west, north] = [modulo(column, period), modulo(row, period)];
  const [east, south] = [west + 1 < period ? west + 1 : 0, north + 1 < period ? north + 1 : 0];
  const across = blend(u - column);
  const upper = mix(random(west, north, key), random(east, north, key), across);
  return mix(upper, mix(random(west, south, key), random(east, south, key), across), blend(v - row));
}

/** Smooth noise whose lattice runs along (a, b), with a step of `scale` over that vector's length. `scale` is a power of 2. */
export function noise({ x, y, period, key }: NoiseSpace, salt: number, a: number, b: number, scale: number): number {
  return latticeValue((a * x + b * y) * (1 / scale), (a * y - b * x) * (1 / scale), period / scale, key + salt, ease);
}
