import { linearLog2 } from '../math/exact-math.ts';
import { HASH_TO_SIGNED, hash, keyFor } from '../math/hash.ts';
import { fillGrid, type Grid, type Region } from '../raster/grid.ts';
import type { Offsets } from '../raster/kernel/stencil.ts';
import { parentRegion, refine, refineThrough } from '../raster/refine.ts';
import { amplitudeAt, type Fractal, type FractalGenerator } from './generator.ts';

const FIRST_CELLS = 2;

/** Interpolation lowers the variance between the first samples; this evens it out, so they are not favoured as summits. */
const FIRST_LEVEL_SHARE = 0.75;

/** Makes the native heights a believable share of the map's width. */
export const NATIVE_AMPLITUDE = 0.125;

/** Diamond-square with offsets hashed from (seed, level, x, y), on a lattice that goes on past the map. */
export function diamondSquare(fractal: Fractal): FractalGenerator {
  const { wrap } = fractal;
  const key = keyFor(fractal.seed, 'diamond-square');

  function firstLevel(region: Region): Grid {
    const mask = wrap ? FIRST_CELLS - 1 : -1;
    const scale = NATIVE_AMPLITUDE * FIRST_LEVEL_SHARE * amplitudeAt(fractal, 0) * HASH_TO_SIGNED;
    return fillGrid(region, (x, y) => hash(hash(hash(key, FIRST_CELLS), y & mask), x & mask) * scale);
  }

  function offsetsFor(region: Region, gain: number): Offsets {
    const depth = linearLog2(region.cells / FIRST_CELLS);
    const centre = gain * NATIVE_AMPLITUDE * amplitudeAt(fractal, depth);
    // Midpoints are half a level finer than centres: √roughness times as large, where levels fade by roughness.
    const midpoint = Math.sqrt(centre * gain * NATIVE_AMPLITUDE * amplitudeAt(fractal, depth + 1));
    return { key: hash(key, region.cells), centre, midpoint, wrap };
  }

  function nextLevel(parent: Grid, region: Region, gain: number): Grid {
    return refine(parent, region, offsetsFor(region, gain));
  }

  function level(region: Region): Grid {
    return region.cells === FIRST_CELLS ? firstLevel(region) : nextLevel(level(parentRegion(region)), region, 1);
  }

  return {
    base: level,
    refine: nextLevel,
    refineThrough: (parent, regions, gain) =>
      refineThrough(
        parent,
        regions.map((region) => ({ region, offsets: offsetsFor(region, gain) })),
      ),
  };
}
