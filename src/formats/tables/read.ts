import type { ReadJob, Samples } from '../codec.ts';
import { headedGrid, NO_DATA, plainGrid } from './grid.ts';
import { checkNotScattered, pointsIn } from './points.ts';
import type { Table } from './table.ts';

function shapeOf(table: Table, job: ReadJob): Samples {
  if (job.layout !== 'grid') {
    const placed = pointsIn(table, job) ?? (table.notAGrid ? undefined : headedGrid(table, job));
    if (placed) return placed;
    checkNotScattered(table, job);
  }
  if (table.notAGrid) throw table.notAGrid;
  return plainGrid(table, job);
}

/** A list of points, a grid with its coordinates, or a plain grid with its north row first. */
export function samplesIn(table: Table, job: ReadJob): Samples {
  if (table.rows === 0) throw new Error('It holds no grid of numbers, and is in no other format that Massif reads.');
  const samples = shapeOf(table, job);
  const { heights } = samples;
  if (job.outliers !== 'keep')
    for (let i = 0; i < heights.length; i++) if (heights[i] < -9998 && NO_DATA.includes(heights[i])) heights[i] = NaN;
  return samples;
}
