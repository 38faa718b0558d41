import { rangeOf } from '../terrain/grid.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import type { Hydrology } from '../terrain/terrain.ts';
import { type Cover, coverOf } from './cover.ts';

/** A rectangle of values that spans the whole map, at a resolution of its own. */
export interface Raster<Values = Float32Array> {
  readonly width: number;
  readonly height: number;
  readonly values: Values;
}

/** What is known about a heightfield besides its heights. */
export interface Setting {
  readonly wrap: boolean;
  /** The heights are in a generator's own units, not metres. */
  readonly native: boolean;
  /** Ground below 0 is under the sea. A map with no sea may still dip below 0. */
  readonly sea: boolean;
  readonly hydrology?: Hydrology;
}

/** A heightfield with all that a picture of it needs, whatever the camera, light and colours. */
export interface Scenery extends Omit<Heightfield, 'layers'>, Omit<Setting, 'hydrology'> {
  readonly min: number;
  readonly max: number;
  /** The least and greatest rise from a sample to its eastern neighbour. */
  readonly minRise: number;
  readonly maxRise: number;
  readonly cover: Cover;
  /** The level of the lake at or beside each sample, or NO_LAKE. */
  readonly lakes?: Raster;
}

/** Below any height, yet finite, which every GPU can compare. */
export const NO_LAKE = -1e30;

function riseRange({ width, height, heights }: Heightfield): { minRise: number; maxRise: number } {
  let minRise = 0;
  let maxRise = 0;
  for (let y = 0; y < height; y++) {
    for (let i = y * width, end = i + width - 1; i < end; i++) {
      const rise = heights[i + 1] - heights[i];
      if (rise < minRise) minRise = rise;
      if (rise > maxRise) maxRise = rise;
    }
  }
  return { minRise, maxRise };
}

/** Carries each lake's level one sample up its banks, so that the shoreline can fall between samples. */
function lakesOf(field: Heightfield, { lakeLevel }: Hydrology): Raster | undefined {
  const { width, height } = lakeLevel;
  const step = (field.width - 1) / (width - 1);
  let values: Float32Array | undefined;
  for (let i = 0; i < lakeLevel.values.length; i++) {
    const level = lakeLevel.values[i];
    if (level === -Infinity) continue;
    values ??= new Float32Array(width * height).fill(NO_LAKE);
    values[i] = level;
    const column = i % width;
    const row = (i - column) / width;
    for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
      for (let x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
        if (field.heights[y * step * field.width + x * step] >= level) values[y * width + x] = level;
      }
    }
  }
  return values && { width, height, values };
}

export function sceneryOf(field: Heightfield, setting: Setting): Scenery {
  const { width, height, heights, spacingX, spacingY } = field;
  const { wrap, native, hydrology } = setting;
  const range = rangeOf(heights);
  const sea = setting.sea && range.min < 0;
  return {
    ...{ width, height, heights, spacingX, spacingY, wrap, native, sea },
    ...range,
    ...riseRange(field),
    cover: coverOf(field, setting, sea ? 0 : range.min, range.max),
    lakes: hydrology && lakesOf(field, hydrology),
  };
}

/** The height at which the colormap's land colours start. */
export function shoreOf(scenery: Scenery): number {
  return scenery.sea ? 0 : scenery.min;
}

/** The height of the sea's surface for a `waterLevel` from −1 (drained) to 1 (over the summit), or NO_LAKE if it is dry. */
export function seaSurface(scenery: Scenery, waterLevel: number): number {
  const shore = shoreOf(scenery);
  const level = shore + waterLevel * (waterLevel > 0 ? scenery.max - shore : shore - scenery.min);
  return level > scenery.min ? level : NO_LAKE;
}
