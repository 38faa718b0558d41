import type { Raster } from '../terrain/grid.ts';
import type { Heightfield } from '../terrain/heightfield.ts';
import { resizeLinear } from '../terrain/resample.ts';
import type { LayerRasters } from './cover.ts';
import { DRY } from './levels.ts';

/** The level of each lake, carried one sample up its banks so that the shoreline can fall between samples. */
export function lakesOf(field: Heightfield, { water, river }: LayerRasters): Raster | undefined {
  const { width, height } = water;
  const ground = resizeLinear({ ...field, values: field.heights }, width, height);
  let values: Float32Array | undefined;
  for (let i = 0; i < ground.length; i++) {
    if (water.values[i] === 0 || river.values[i] > 0) continue;
    const level = ground[i] + water.values[i];
    values ??= new Float32Array(width * height).fill(DRY);
    values[i] = level;
    const column = i % width;
    const row = (i - column) / width;
    for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
      for (let x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
        const j = y * width + x;
        // A river's bed is cut below its surface, which is what must stand above the lake.
        if (ground[j] + water.values[j] >= level && values[j] === DRY) values[j] = level;
      }
    }
  }
  return values && { width, height, values };
}
