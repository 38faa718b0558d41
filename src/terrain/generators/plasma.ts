import { linearLog2 } from '../math/exact-math.ts';
import { HASH_TO_SIGNED, hash, keyFor } from '../math/hash.ts';
import { fillGrid, type Grid, indexIn, type Region, rangeOf } from '../raster/grid.ts';
import { parentRegion } from '../raster/refine.ts';
import { amplitudeAt, type Fractal, type FractalGenerator, type NativeUnits } from './generator.ts';

const NATIVE_EXTENT = 256;

/** The midpoint displacement of the 1990s voxel demos: an edge's midpoint reads only that edge's two ends. */
export function plasma(fractal: Fractal): FractalGenerator {
  const key = keyFor(fractal.seed, 'plasma');

  function randomFor({ cells }: Region): (x: number, y: number) => number {
    const mask = fractal.wrap ? cells - 1 : -1;
    const levelKey = hash(key, cells);
    return (x, y) => hash(hash(levelKey, y & mask), x & mask) * HASH_TO_SIGNED;
  }

  function nextLevel(parent: Grid, region: Region, gain: number): Grid {
    const random = randomFor(region);
    const amplitude = gain * amplitudeAt(fractal, linearLog2(region.cells) - 1);
    const { values, width } = parent;
    return fillGrid(region, (x, y) => {
      const i = indexIn(parent, x >> 1, y >> 1);
      const east = x & 1;
      const south = (y & 1) * width;
      if (east + south === 0) return values[i];
      // For an edge's midpoint this reads each end twice.
      const mean = (values[i] + values[i + east] + values[i + south] + values[i + east + south]) / 4;
      return mean + amplitude * random(x, y);
    });
  }

  function level(region: Region): Grid {
    if (region.cells > 1) return nextLevel(level(parentRegion(region)), region, 1);
    const random = randomFor(region);
    return fillGrid(region, (x, y) => random(x, y) * amplitudeAt(fractal, 0));
  }

  function nativeUnits(baseMap: Grid): NativeUnits {
    const { min, max } = rangeOf(baseMap.values);
    return { zero: min, gain: 255 / (max - min), extent: NATIVE_EXTENT, bytes: true };
  }

  return { base: level, refine: nextLevel, nativeUnits };
}
