import { resizeBicubic } from '../../raster/bicubic.ts';
import type { Raster } from '../../raster/grid.ts';

/** The file's heights, plus what has been done to a copy of them at another resolution. */
export function addErosionDifference(original: Raster, before: Float32Array, after: Raster): Float32Array {
  const change = { ...after, values: after.values.map((height, i) => height - before[i]) };
  return resizeBicubic(change, original.width, original.height).map((height, i) => height + original.values[i]);
}
