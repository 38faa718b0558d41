import type { Field } from './field.ts';
import { fillGrid, type Grid, indexIn, type Region } from './grid.ts';
import { cellSizeOf } from './model-units.ts';

/** The slope at each sample, in metres a metre. It is measured to each side, so a crest counts as steep and not as level. */
export function slopeOf({ lattice, values: heights }: Field): Field {
  const { count, border, steps, wrap } = lattice;
  const perCell = 1 / (2 * cellSizeOf(lattice));
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const k = border[i];
    const height = heights[i];
    let across = Math.abs(heights[i + steps[k]] - height) + Math.abs(heights[i + steps[k + 1]] - height);
    let along = Math.abs(heights[i + steps[k + 2]] - height) + Math.abs(heights[i + steps[k + 3]] - height);
    if (k !== 0 && !wrap) {
      if (!steps[k] || !steps[k + 1]) across *= 2;
      if (!steps[k + 2] || !steps[k + 3]) along *= 2;
    }
    values[i] = Math.sqrt(across * across + along * along) * perCell;
  }
  return { lattice, values };
}

/** The terrain ruggedness index: the mean step from each sample of a region to its four neighbours. `grid` must reach one sample further. */
export function ruggednessOf(grid: Grid, region: Region): Grid {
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
