// Value noise on a lattice that is turned by whole numbers, so that it repeats as a wrapping map does.
import { type Column, mix, modulo, type Output, type Row, random } from './language.ts';

export function ease(share: number): number {
  return share * share * (3 - 2 * share);
}

/** Another random number, from the low digits of one. */
export function lowDigits(value: number): number {
  return modulo(1024 * value, 2) - 1;
}

/**
 * Two unrelated values from −1 to 1, at a place on a lattice that repeats after `period`. `blend` shapes the way from one
 * lattice point to the next.
 */
export function latticeNoise(
  u: number,
  v: number,
  period: number,
  key: number,
  blend: (share: number) => number,
): [number, number] {
  const [column, row] = [Math.floor(u), Math.floor(v)];
  const [west, north] = [modulo(column, period), modulo(row, period)];
  const [east, south] = [west + 1 < period ? west + 1 : 0, north + 1 < period ? north + 1 : 0];
  const [across, down] = [blend(u - column), blend(v - row)];
  const between = (valueFor: (drawn: number) => number): number =>
    mix(
      mix(valueFor(random(west, north, key)), valueFor(random(east, north, key)), across),
      mix(valueFor(random(west, south, key)), valueFor(random(east, south, key)), across),
      down,
    );
  return [between((drawn) => drawn), between(lowDigits)];
}

/** The noise that a level's steps share: two fields with bumps about 4.5 samples apart, and two with 14. */
export function sharedNoise(
  fineOut: Output,
  otherFineOut: Output,
  broadOut: Output,
  otherBroadOut: Output,
  period: number,
  key: number,
  x: Column,
  y: Row,
): void {
  const [broad, otherBroad] = latticeNoise((2 * x + y) * (1 / 32), (2 * y - x) * (1 / 32), period / 32, key + 1, ease);
  // The broad noise bends the fine one's lattice, which would otherwise show.
  const [u, v] = [(3 * x - 2 * y) * (1 / 16) + 0.8 * broad, (3 * y + 2 * x) * (1 / 16) + 0.8 * otherBroad];
  const [fine, otherFine] = latticeNoise(u, v, period / 16, key, ease);
  fineOut(fine);
  otherFineOut(otherFine);
  broadOut(broad);
  otherBroadOut(otherBroad);
}
