// Engines disagree in the last bit of pow, exp, log, sin and cos. These use only exactly specified arithmetic.

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

export function smoothstep(low: number, high: number, value: number): number {
  const t = clamp((value - low) / (high - low), 0, 1);
  return t * t * (3 - 2 * t);
}

/** `base` to a power of 0 or more: exact at whole powers and straight between them. */
export function power(base: number, exponent: number): number {
  let result = 1;
  let left = exponent;
  for (; left >= 1; left--) result *= base;
  return result * mix(1, base, left);
}

/** How often 1 must be doubled to reach `value`: exact at powers of two and straight between them. */
export function linearLog2(value: number): number {
  let count = 0;
  let left = value;
  for (; left >= 2; left /= 2) count++;
  return count + left - 1;
}

/** The sine of an angle in whole turns, within 1e-9. */
export function sineOfTurns(turns: number): number {
  const phase = turns - Math.floor(turns + 0.25);
  const angle = 2 * Math.PI * (phase > 0.25 ? 0.5 - phase : phase);
  let sum = 1;
  for (let term = 14; term >= 2; term -= 2) sum = 1 - (sum * angle * angle) / (term * (term + 1));
  return angle * sum;
}

/** Like the exponential near 0, and like it turns −x into the reciprocal, but it grows only in a straight line. */
export function pseudoExp(x: number): number {
  return x + Math.sqrt(1 + x * x);
}

export function fourthRoot(value: number): number {
  return Math.sqrt(Math.sqrt(value));
}

/** The greater of a value and 0, without the branch that rough ground would mispredict. */
export function positivePart(value: number): number {
  return (value + Math.abs(value)) / 2;
}

/** A value held between 0 and 1, likewise without a branch. Above 1 it may be off by a rounding error. */
export function saturate(value: number): number {
  return positivePart(value) - positivePart(value - 1);
}

/** `smoothstep` from 0 to 1, without a branch. */
export function smoothstep01(value: number): number {
  const share = saturate(value);
  return share * share * (3 - 2 * share);
}
