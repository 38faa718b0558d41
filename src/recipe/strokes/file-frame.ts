import {
  type Crop,
  type CropWindow,
  cropsGeneratedLand,
  cropWindow,
  type Dimensions,
  generatedWindow,
} from '../crop-window.ts';
import type { Settings } from '../parameters.ts';
import { wraps } from '../recipe.ts';
import { boundsOf, type Point, type Stroke } from './stroke.ts';

/** The part of the land that is shown. Strokes count in widths of the whole, so they stay put when its crop changes. */
export interface FileFrame {
  readonly west: number;
  readonly south: number;
  readonly width: number;
}

const WHOLE_FRAME: FileFrame = { west: 0, south: 0, width: 1 };

export function frameOf(file: Dimensions & { spacingX: number; spacingY: number }, crop: Crop): FileFrame {
  const { x, y, width, height } = cropWindow(file, crop);
  const cells = file.width - 1;
  const south = ((file.height - y - height) * file.spacingY) / (cells * file.spacingX);
  return { west: x / cells, south, width: (width - 1) / cells };
}

/** The same for a window of a square map. */
export function frameOfRegion({ cells, x, y, width, height }: CropWindow & { readonly cells: number }): FileFrame {
  return { west: x / cells, south: (cells + 1 - y - height) / cells, width: (width - 1) / cells };
}

export function generatedFrameOf(recipe: Settings): FileFrame {
  return cropsGeneratedLand(recipe) ? frameOfRegion(generatedWindow(recipe)) : WHOLE_FRAME;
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

/** A wrapping map's strokes with each copy of them that touches the map, for a crop, which does not wrap itself. */
export function wrappedStrokes(recipe: Settings): readonly Stroke[] {
  if (!wraps(recipe)) return recipe.strokes;
  return recipe.strokes.flatMap((stroke) => {
    const [easts, norths] = ([0, 1] as const).map((axis) => {
      const [low, high] = boundsOf(stroke.points, axis);
      const first = -Math.floor(high + stroke.radius);
      const last = Math.floor(1 + stroke.radius - low);
      return Array.from({ length: Math.max(0, last - first + 1) }, (_, n) => first + n);
    });
    return norths.flatMap((north) =>
      easts.map((east) => ({ ...stroke, points: stroke.points.map(([x, y]): Point => [x + east, y + north]) })),
    );
  });
}
