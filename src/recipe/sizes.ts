export const MAX_VIEWER_SIZE = 4097;
/** Larger maps can only be written as tiles. */
export const MAX_SINGLE_SIZE = 8193;

/** The most levels of detail that leave a map within `longest` samples a side. */
export function mostDetail({ width, height }: { width: number; height: number }, longest: number): number {
  let levels = 0;
  while ((Math.max(width, height) - 1) * (2 << levels) < longest) levels++;
  return levels;
}

export function checkSingleSize(size: number): void {
  if (size > MAX_SINGLE_SIZE)
    throw new RangeError(`size cannot be “${size}” for one map, which ends at ${MAX_SINGLE_SIZE}. Use “massif tiles”.`);
}
