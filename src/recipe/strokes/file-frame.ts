import { type Crop, cropWindow, type Dimensions } from '../crop-window.ts';
import type { Point, Stroke } from './stroke.ts';

/** The part of a file that is shown. Strokes count in widths of the whole file, so they stay put when its crop changes. */
export interface FileFrame {
  readonly west: number;
  readonly south: number;
  readonly width: number;
}

export const WHOLE_FRAME: FileFrame = { west: 0, south: 0, width: 1 };

export function frameOf(file: Dimensions & { spacingX: number; spacingY: number }, crop: Crop): FileFrame {
  const { x, y, width, height } = cropWindow(file, crop);
  const cells = file.width - 1;
  const south = ((file.height - y - height) * file.spacingY) / (cells * file.spacingX);
  return { west: x / cells, south, width: (width - 1) / cells };
}

export function intoFrame([east, north]: Point, { west, south, width }: FileFrame): Point {
  return [(east - west) / width, (north - south) / width];
}

export function outOfFrame([east, north]: Point, { west, south, width }: FileFrame): Point {
  return [west + east * width, south + north * width];
}

/** The strokes in widths of the part that is shown. */
export function strokesInFrame(strokes: readonly Stroke[], frame: FileFrame): Stroke[] {
  return strokes.map((stroke) => ({
    ...stroke,
    radius: stroke.radius / frame.width,
    points: stroke.points.map((point) => intoFrame(point, frame)),
  }));
}
