/** Evenly spaced coordinates. */
export interface Axis {
  readonly first: number;
  readonly last: number;
  readonly count: number;
}

/** Printed coordinates are rounded, so one may miss its place by this share of a step. */
const SLACK = 0.2;
/** Coordinates that differ by this share of the usual step are one. */
const JITTER = 0.01;
/** No grid has more columns or rows, while scattered points soon have more coordinates. */
const MOST_DISTINCT = 1 << 18;

export function indexOn({ first, last, count }: Axis, value: number): number {
  return ((value - first) / (last - first)) * (count - 1);
}

const isOn = (axis: Axis, value: number, index = Math.round(indexOn(axis, value))): boolean =>
  Math.abs(indexOn(axis, value) - index) <= SLACK;

/** The axis that the values run along in order, if they do. */
export function axisAlong(values: Float64Array): Axis | undefined {
  const axis = { first: values[0], last: values[values.length - 1], count: values.length };
  return values.length > 1 && values.every((value, n) => isOn(axis, value, n)) ? axis : undefined;
}

/** The rising axis that the values lie on, in any order and with any gaps, if there is one. */
export function axisUnder(values: Float64Array): Axis | undefined {
  const distinct = new Set<number>();
  for (const value of values) if (distinct.add(value).size > MOST_DISTINCT) return undefined;
  const sorted = Float64Array.from(distinct).sort();
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const gaps = sorted.subarray(1).map((value, n) => value - sorted[n]);
  const real = gaps.filter((gap) => gap > (JITTER * (last - first)) / sorted.length).sort();
  const usual = real[(real.length - 1) >> 2];
  const axis = { first, last, count: gaps.reduce((steps, gap) => steps + Math.round(gap / usual), 1) };
  return axis.count > 1 && sorted.every((value) => isOn(axis, value)) ? axis : undefined;
}

/** Undefined where either order makes sense. */
export function northComesFirst(first: Axis, second: Axis): boolean | undefined {
  const [a, b] = [first, second].map((axis) => Math.max(Math.abs(axis.first), Math.abs(axis.last)));
  const fine = Math.abs(first.last - first.first) < (first.count - 1) / 2;
  const fromZero = [first, second].every((axis) => Math.min(Math.abs(axis.first), Math.abs(axis.last)) < 1e-9);
  if (fine && !fromZero && Math.max(a, b) <= 360) return a > 90 ? false : b > 90 ? true : undefined;
  // Northings run into the millions in UTM, and eastings do not, but other systems have it the other way round.
  return a > 1e6 && b > 1e5 && b < 1e6 ? undefined : false;
}
