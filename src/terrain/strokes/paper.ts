import { type Recipe, wraps } from '../../recipe/recipe.ts';
import { Lattice } from '../erosion/lattice.ts';
import { latticeLike, noiseOn, refined, smoothed, thinnedTo } from '../erosion/rivers/field.ts';
import { BASE_CELLS } from '../grid.ts';
import { keyFor, seedToNumber } from '../hash.ts';
import { type Sheet, sheetOf, sheetOver } from './sheet.ts';

export function sketchKey({ seed }: Recipe): number {
  return keyFor(seedToNumber(seed), 'sketch');
}

/** The base level, on which sketch strokes become fields. So they give the same land at every size. */
export class Paper {
  readonly lattice: Lattice;
  readonly sheet: Sheet;
  readonly key: number;
  #bays: Float32Array | undefined;

  /** `top` is the height over the width of land from a file. */
  constructor(recipe: Recipe, top?: number) {
    this.key = sketchKey(recipe);
    if (top === undefined) {
      this.lattice = Lattice.square(BASE_CELLS, wraps(recipe));
      this.sheet = sheetOf(this.lattice.region, this.lattice.wrap);
      return;
    }
    // Sides that halve three times, for the coarser levels that are read.
    const [width, height] = [1, top].map(
      (side) => 1 + 8 * Math.max(2, Math.floor((BASE_CELLS * side) / Math.max(1, top) / 8 + 0.5)),
    );
    this.lattice = new Lattice(BASE_CELLS, false, { width, height });
    this.sheet = sheetOver(this.lattice, top);
  }

  /** Noise for shores. It has no swell as broad as a coast, which would move the whole of it. */
  get bays(): Float32Array {
    if (!this.#bays) {
      const { lattice } = this;
      const noise = noiseOn(lattice, this.key, 'bays', 22, 0.52);
      const broad = refined(smoothed(thinnedTo(noise, latticeLike(lattice, 32)), 3), lattice).values;
      this.#bays = noise.values.map((value, i) => 1.25 * (value - broad[i]));
    }
    return this.#bays;
  }

  blank(value = 0): Float32Array {
    return new Float32Array(this.lattice.count).fill(value);
  }

  noise(purpose: string, features: number, roughness: number): Float32Array {
    return noiseOn(this.lattice, this.key, purpose, features, roughness).values;
  }
}
