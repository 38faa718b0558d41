import { rangeOf } from './grid.ts';

/** The value that `share` of the values lie below, from a histogram. */
export function quantile(values: Float32Array, share: number): number {
  const { min, max } = rangeOf(values);
  if (share <= 0 || min === max) return min;
  if (share >= 1) return max;
  const bins = new Uint32Array(4097);
  const binsPerUnit = 4096 / (max - min);
  for (let i = 0; i < values.length; i++) bins[Math.floor((values[i] - min) * binsPerUnit)]++;
  let left = share * values.length;
  let bin = 0;
  while (left > bins[bin]) left -= bins[bin++];
  return Math.min(max, min + (bin + left / bins[bin]) / binsPerUnit);
}
