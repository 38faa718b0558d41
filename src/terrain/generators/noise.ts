import { keyFor } from '../math/hash.ts';
import type { Field } from '../raster/field.ts';
import type { Grid, Region } from '../raster/grid.ts';
import type { Lattice } from '../raster/lattice.ts';
import { diamondSquare, NATIVE_AMPLITUDE } from './diamond-square.ts';
import type { Fractal } from './generator.ts';

/** A helper field for landforms and erosion: any region of any level, mostly between −1 and 1. */
export function noiseField(fractal: Fractal, region: Region): Grid {
  const field = diamondSquare(fractal).base(region);
  for (let i = 0; i < field.values.length; i++) field.values[i] /= NATIVE_AMPLITUDE;
  return field;
}

/** Noise that is mostly between −1 and 1, with about `features` bumps across the map. */
export function latticeNoise(
  lattice: Lattice,
  key: number,
  purpose: string,
  features: number,
  roughness: number,
): Field {
  const fractal = { seed: keyFor(key, purpose), features, roughness, wrap: lattice.wrap };
  return { lattice, values: noiseField(fractal, lattice.region).values };
}
