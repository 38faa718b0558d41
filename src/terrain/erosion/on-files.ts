import { hasSea, type Proportions } from '../base-level.ts';
import type { Raster } from '../grid.ts';
import { resizeCubic } from '../resample.ts';

// What both models need to erode land from a file.

/** A wide, level bottom is a sea or lake whose bed the file leaves out. Rivers end there too. */
export function endsInWater({ values }: Raster, proportions: Proportions): boolean {
  let atBottom = 0;
  for (let i = 0; i < values.length; i++) if (values[i] === proportions.bottom) atBottom++;
  return hasSea(proportions) || atBottom > 0.01 * values.length;
}

/** The file's heights, plus what has been done to a copy of them at another resolution. */
export function withChange(original: Raster, before: Float32Array, after: Raster): Float32Array {
  const change = { ...after, values: after.values.map((height, i) => height - before[i]) };
  return resizeCubic(change, original.width, original.height).map((height, i) => height + original.values[i]);
}
