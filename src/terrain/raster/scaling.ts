import type { Grid } from './grid.ts';

/** Turns a value into a height: (value − zero) × gain. */
export interface Scaling {
  readonly zero: number;
  readonly gain: number;
}

export function rescale(grid: Grid, { zero, gain }: Scaling): Grid {
  const { values } = grid;
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - zero) * gain;
  return grid;
}
