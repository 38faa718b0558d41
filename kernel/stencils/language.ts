// A stencil computes one sample from its neighbours, in float32. The build turns each into SIMD code and a scalar twin,
// so the two cannot differ. A stencil may use `const`, functions, + − × ÷, `<` and `>` within `? :`, and `Math`'s `min`,
// `max`, `abs`, `floor` and `sqrt`. A parameter of type `number` is the same for all samples.

/** A field, read at a fixed offset east and south of the sample. */
export type Input = (dx?: number, dy?: number) => number;
/** A field of the level before, read at an offset from the coarse sample at or north-west of this one. */
export type Parent = Input;
/** It may be the same field as an input that is read only at the sample itself. */
export type Output = (value: number) => void;
/** The sample's place on its level. */
export type Column = number;
export type Row = number;

/** From −1 to 1, for whole numbers from 0 to 2²³. */
export declare function random(x: number, y: number, key: number): number;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** From 0 at `low` to 1 at `high`, in a straight line. */
export function ramp(low: number, high: number, value: number): number {
  return clamp((value - low) * (1 / (high - low)), 0, 1);
}

export function smoothstep(low: number, high: number, value: number): number {
  const share = ramp(low, high, value);
  return share * share * (3 - 2 * share);
}

export function modulo(value: number, period: number): number {
  return value - period * Math.floor(value * (1 / period));
}

export function lengthOf(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function sumOverAxes(field: Input): number {
  return field(1, 0) + field(-1, 0) + (field(0, 1) + field(0, -1));
}

export function sumOverDiagonals(field: Input): number {
  return field(1, 1) + field(-1, -1) + (field(1, -1) + field(-1, 1));
}

/** The 3 × 3 binomial mean. */
export function blurred(field: Input): number {
  return 0.25 * field(0, 0) + 0.125 * sumOverAxes(field) + 0.0625 * sumOverDiagonals(field);
}

/** The rise for each sample, eastwards and southwards. */
export function gradientOf(field: Input): [number, number] {
  return [0.5 * (field(1, 0) - field(-1, 0)), 0.5 * (field(0, 1) - field(0, -1))];
}
