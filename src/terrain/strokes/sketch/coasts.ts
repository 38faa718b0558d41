import type { Stroke } from '../../../recipe/strokes/stroke.ts';
import { mix, pseudoExp } from '../../math/exact-math.ts';
import { type Geotransform, sampleFromNorthWest } from '../geometry/geotransform.ts';
import { rasteriseShores, type ShoreDistance } from './shore-distance.ts';
import type { SketchRaster } from './sketch-raster.ts';

// Lengths and heights are in model metres above the sea, and slopes in metres a metre.

/** Drawn land rises towards a height from `least` to `most`, by its strength, and is half way there after `run`. */
const INLAND = { least: 150, most: 3000, run: 1300 };
/** Drawn sea sinks likewise. */
const OFFSHORE = { least: 40, most: 700, run: 1200 };
/** The slope of the sea bed round drawn land, and of the land round drawn sea. */
const SLOPE = { shelf: 0.13, coast: 0.6 };

/** Inlets may reach this far into drawn land. Behind them it rises likewise. */
const PLAIN = { inlets: 120, height: 14, run: 1500 };

/** The heights between which `land` and `sea` strokes hold the ground. */
export interface Coasts {
  readonly lowest?: Float32Array;
  readonly highest?: Float32Array;
  /** Model metres inside the drawn land. */
  readonly inland?: { readonly transform: Geotransform; readonly values: Float32Array };
}

function boundOf(
  { inside, strength }: ShoreDistance,
  { least, most, run }: typeof INLAND,
  slope: number,
  noise: Float32Array,
): Float32Array {
  return inside.map((distance, i) => {
    if (distance <= 0) return distance * slope * pseudoExp(0.5 * noise[i]);
    const halfWay = run * pseudoExp(-0.9 * noise[i]);
    return (mix(least, most, strength[i]) * pseudoExp(0.25 * noise[i]) * distance) / (distance + halfWay);
  });
}

export function rasteriseCoasts(raster: SketchRaster, strokes: readonly Stroke[]): Coasts {
  const [land, sea] = [
    rasteriseShores(raster, strokes, 'land', ['sea']),
    rasteriseShores(raster, strokes, 'sea', ['land']),
  ];
  if (!land && !sea) return {};
  const noise = raster.noise('inland', 5, 0.58);
  return {
    lowest: land && boundOf(land, INLAND, SLOPE.shelf, noise),
    highest: sea && boundOf(sea, OFFSHORE, SLOPE.coast, noise).map((depth) => -depth),
    inland: land && { transform: raster.transform, values: land.inside },
  };
}

/** Raises the drawn land and sinks the drawn sea, in place. */
export function applyCoasts(heights: Float32Array, { lowest, highest }: Coasts): void {
  for (let i = 0; lowest && i < heights.length; i++) heights[i] = Math.max(heights[i], lowest[i]);
  for (let i = 0; highest && i < heights.length; i++) heights[i] = Math.min(heights[i], highest[i]);
}

/** Where the sea has come back into drawn land, leaves a plain that rises gently from the shore. The heights are a whole map's. */
export function keepLand({ region, stepX, stepY }: Geotransform, heights: Float32Array, { inland }: Coasts): void {
  for (let i = 0; inland && i < heights.length; i++) {
    if (heights[i] > PLAIN.height) continue;
    const distance = sampleFromNorthWest(
      inland.transform,
      inland.values,
      (i % region.width) * stepX,
      Math.floor(i / region.width) * stepY,
    );
    const plain = distance - PLAIN.inlets;
    if (plain > 0) heights[i] = Math.max(heights[i], (PLAIN.height * plain) / (plain + PLAIN.run));
  }
}
