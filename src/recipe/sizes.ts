import { type Crop, cropWindow, type Dimensions } from './crop-window.ts';

export const MAX_VIEWER_SIZE = 4097;
/** Larger maps can only be written as tiles. */
export const MAX_SINGLE_SIZE = 8193;
export const MAX_DETAIL = 6;
/** The largest texture that every GPU allows. */
export const MAX_TEXTURE_SIDE = 4096;

/** A saved picture's sides. Its pixels, at four bytes each, must fit in one array, with room to encode them. */
export const PICTURE_SIDE = { min: 16, max: 16384 };
export const MAX_PIXELS = 2 ** 27;

export const PICTURE_LIMITS = `whole sides from ${PICTURE_SIDE.min} to ${PICTURE_SIDE.max}, and at most ${Math.floor(MAX_PIXELS / 1e6)} million pixels`;

export function isPictureSize(width: number, height: number): boolean {
  const fits = (side: number): boolean =>
    Number.isInteger(side) && side >= PICTURE_SIDE.min && side <= PICTURE_SIDE.max;
  return fits(width) && fits(height) && width * height <= MAX_PIXELS;
}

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
