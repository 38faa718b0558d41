import { type Crop, cropWindow, type Dimensions } from './crop-window.ts';

export const MAX_VIEWER_SIZE = 4097;
/** Larger maps can only be written as tiles. */
export const MAX_SINGLE_SIZE = 8193;
export const MAX_DETAIL = 6;
/** The largest texture that every GPU allows. */
export const MAX_TEXTURE_SIDE = 4096;

/** The most levels of detail that leave a file's land within `longest` samples a side. */
export function mostDetail(file: Dimensions, crop: Crop, longest: number): number {
  const { width, height } = cropWindow(file, crop);
  let levels = 0;
  while (levels < MAX_DETAIL && (Math.max(width, height) - 1) * (2 << levels) < longest) levels++;
  return levels;
}

export function checkSingleSize(size: number): void {
  if (size > MAX_SINGLE_SIZE)
    throw new RangeError(`size cannot be “${size}” for one map, which ends at ${MAX_SINGLE_SIZE}. Use “massif tiles”.`);
}
