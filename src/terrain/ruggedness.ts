import { fillGrid, type Grid, indexIn, type Region } from './grid.ts';

/** The mean step from each sample of a region to its four neighbours. `grid` must reach one sample further. */
export function stepsAround(grid: Grid, region: Region): Grid {
  const { values: v, width } = grid;
  return fillGrid(region, (x, y) => {
    const i = indexIn(grid, x, y);
    return (
      (Math.abs(v[i + 1] - v[i]) +
        Math.abs(v[i - 1] - v[i]) +
        Math.abs(v[i + width] - v[i]) +
        Math.abs(v[i - width] - v[i])) /
      4
    );
  });
}
