import { type RecipePart, wraps } from '../../../recipe/recipe.ts';
import { latticeNoise } from '../../generators/noise.ts';
import { keyFor, seedToNumber } from '../../math/hash.ts';
import { decimate } from '../../raster/field.ts';
import { BASE_CELLS } from '../../raster/grid.ts';
import { Lattice, latticeAtLevel } from '../../raster/lattice.ts';
import { smoothField } from '../../raster/smooth.ts';
import { upsampleSmooth } from '../../raster/upsample.ts';
import { type Geotransform, mapTransform, regionTransform } from '../geometry/geotransform.ts';

export function sketchKey({ seed }: RecipePart<'seed'>): number {
  return keyFor(seedToNumber(seed), 'sketch');
}

/** Sketch strokes are rasterised at 257 × 257, so that they give the same land at every size. */
export class SketchRaster {
  readonly lattice: Lattice;
  readonly transform: Geotransform;
  readonly key: number;
  #bays: Float32Array | undefined;

  /** `top` is the height over the width of land from a file. */
  constructor(recipe: RecipePart<'seed' | 'wrap' | 'generator'>, top?: number) {
    this.key = sketchKey(recipe);
    if (top === undefined) {
      this.lattice = Lattice.square(BASE_CELLS, wraps(recipe));
      this.transform = regionTransform(this.lattice.region, this.lattice.wrap);
      return;
    }
    // Sides that halve three times, for the coarser levels that are read.
    const [width, height] = [1, top].map(
      (side) => 1 + 8 * Math.max(2, Math.floor((BASE_CELLS * side) / Math.max(1, top) / 8 + 0.5)),
    );
    this.lattice = new Lattice(BASE_CELLS, false, { width, height });
    this.transform = mapTransform(this.lattice, top);
  }

  /** Noise for shores. It has no swell as broad as a coast, which would move the whole of it. */
  get bays(): Float32Array {
    if (!this.#bays) {
      const { lattice } = this;
      const noise = latticeNoise(lattice, this.key, 'bays', 22, 0.52);
      const broad = upsampleSmooth(smoothField(decimate(noise, latticeAtLevel(lattice, 32)), 3), lattice).values;
      this.#bays = noise.values.map((value, i) => 1.25 * (value - broad[i]));
    }
    return this.#bays;
  }

  blank(value = 0): Float32Array {
    return new Float32Array(this.lattice.count).fill(value);
  }

  noise(purpose: string, features: number, roughness: number): Float32Array {
    return latticeNoise(this.lattice, this.key, purpose, features, roughness).values;
  }
}
