import type { Place } from '../../terrain/heightfield.ts';

/** The coordinates of the centres of the first and last column and row, in the order that the file stores them. */
export interface Span extends Pick<Place, 'axes'> {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A point, and how x and y change with each column and with each row from there. */
export interface Affine {
  readonly x: number;
  readonly y: number;
  readonly perColumn: readonly [number, number];
  readonly perRow: readonly [number, number];
}

/**
 * Undefined if the steps enclose no area.
 * @param firstColumn,firstRow The columns and rows from the affine's point to the first sample's centre.
 */
export function spanOf(
  { width, height }: { width: number; height: number },
  { x, y, perColumn, perRow }: Affine,
  firstColumn: number,
  firstRow: number,
): Span | undefined {
  const area = perColumn[0] * perRow[1] - perColumn[1] * perRow[0];
  if (!area || !Number.isFinite(area + x + y)) return undefined;
  function along(startX: number, startY: number, stepX: number, stepY: number): Span {
    const left = startX + firstColumn * stepX;
    const [top, bottom] = [0, height - 1].map((row) => startY + (row + firstRow) * stepY);
    return { left, right: left + (width - 1) * stepX, top, bottom };
  }
  if (perColumn[1] === 0 && perRow[0] === 0) return along(x, y, perColumn[0], perRow[1]);
  // The first axis points as near east as it can, and the second lies to its left, so the land is never mirrored.
  const stepX = Math.hypot(...perColumn) * (perColumn[0] < 0 ? -1 : 1);
  const stepY = Math.hypot(...perRow) * Math.sign(area * stepX);
  const axes = [perColumn[0] / stepX, perColumn[1] / stepX, perRow[0] / stepY, perRow[1] / stepY] as const;
  const unitArea = area / (stepX * stepY);
  return {
    ...along((x * axes[3] - y * axes[2]) / unitArea, (y * axes[0] - x * axes[1]) / unitArea, stepX, stepY),
    axes,
  };
}

/** The coordinates of a point that is measured along a place's axes. */
export function coordinatesOf({ axes }: Pick<Place, 'axes'>, along: number, up: number): [number, number] {
  return axes ? [along * axes[0] + up * axes[2], along * axes[1] + up * axes[3]] : [along, up];
}

export function stepsOf({ west, east, north, south }: Place, width: number, height: number): [number, number] {
  return [(east - west) / (width - 1), (north - south) / (height - 1)];
}
