import type { Heightfield, LayerRasters } from '../terrain/heightfield.ts';
import { resizeBilinear } from '../terrain/raster/bilinear.ts';
import type { Raster } from '../terrain/raster/grid.ts';
import { DRY } from './colormap-position.ts';

/** Surfaces whose heights differ by less than this share are one body of water, rounded differently. */
const SAME_LEVEL = 1e-6;
/** Water that is nowhere deeper than this share of the relief is a film on level ground, and no lake. */
const FILM = 1e-4;

function stillWaterIn(water: Float32Array, river: Float32Array, least: number): number[] {
  const flooded: number[] = [];
  for (let i = 0; i < water.length; i++) if (water[i] > least && river[i] === 0) flooded.push(i);
  return flooded;
}

/** The level of each lake, carried one sample up its banks so that the shoreline can fall between samples. */
export function lakesOf(field: Heightfield, { water, river }: LayerRasters, relief: number): Raster | undefined {
  const { width, height } = water;
  const flooded = stillWaterIn(water.values, river.values, FILM * relief);
  if (flooded.length === 0) return undefined;
  const ground = resizeBilinear({ ...field, values: field.heights }, width, height);
  const values = new Float32Array(width * height).fill(DRY);
  for (const i of flooded) values[i] = ground[i] + water.values[i];
  for (let n = 0; n < flooded.length; n++) {
    const level = values[flooded[n]];
    const slack = SAME_LEVEL * Math.abs(level);
    const column = flooded[n] % width;
    const row = (flooded[n] - column) / width;
    for (let y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
      for (let x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
        const j = y * width + x;
        // A river's bed is cut below its surface, which is what must stand above the lake.
        const surface = ground[j] + water.values[j];
        if (values[j] !== Math.fround(DRY) || surface < level - slack) continue;
        values[j] = level;
        // The shallows, and a river's channel through them, are part of the lake.
        if (water.values[j] > 0 && surface <= level + slack) flooded.push(j);
      }
    }
  }
  return { width, height, values };
}
