import type { Stroke } from '../../../recipe/strokes/stroke.ts';
import { clamp, mix } from '../../math/exact-math.ts';
import { limitSlopes } from '../../raster/eikonal.ts';
import type { Field } from '../../raster/field.ts';
import { ABOVE_ALL_LAND, MODEL_WIDTH } from '../../raster/model-units.ts';
import { type Geotransform, sampleFromNorthWest } from '../geometry/geotransform.ts';
import { rasteriseShores } from './shore-distance.ts';
import type { SketchRaster } from './sketch-raster.ts';

// Lengths and depths are in model metres.

/** A lake's bed sinks towards a depth from `least` to `most`, by its strength, and is half way there after `run`. */
const BED = { least: 12, most: 150, run: 260 };
/** Base samples outside a shore that still know their lake. */
const MARGIN = 7;
/** In metres a metre: the slope of a lake's own bank, and of the hillside that is cut back to it. */
const SLOPE = { bank: 0.4, hillside: 0.5 };

/** The lakes that were drawn. Strokes that touch make one lake. */
export class DrawnLakes {
  readonly #raster: SketchRaster;
  readonly #inside: Float32Array;
  readonly #strength: Float32Array;
  /** The lake at or beside each base sample, from 1. */
  readonly #numbers: Int32Array;
  #count = 0;

  static of(raster: SketchRaster, strokes: readonly Stroke[]): DrawnLakes | undefined {
    const shores = rasteriseShores(raster, strokes, 'lake', ['land', 'sea']);
    return shores && new DrawnLakes(raster, shores.inside, shores.strength);
  }

  private constructor(raster: SketchRaster, inside: Float32Array, strength: Float32Array) {
    this.#raster = raster;
    this.#inside = inside;
    this.#strength = strength;
    this.#numbers = new Int32Array(inside.length);
    let reached: number[] = [];
    for (let start = 0; start < inside.length; start++) {
      if (inside[start] <= 0 || this.#numbers[start]) continue;
      this.#numbers[start] = ++this.#count;
      for (let front = [start]; front.length > 0; front = this.#spread(front, 0))
        for (const i of front) reached.push(i);
    }
    for (let ring = 0; ring < MARGIN; ring++) reached = this.#spread(reached, -Infinity);
  }

  #spread(front: readonly number[], least: number): number[] {
    const { border, steps } = this.#raster.lattice;
    const next: number[] = [];
    for (const i of front) {
      for (let k = 0; k < 8; k++) {
        const j = i + steps[border[i] + k];
        if (this.#numbers[j] || this.#inside[j] <= least) continue;
        this.#numbers[j] = this.#numbers[i];
        next.push(j);
      }
    }
    return next;
  }

  /** Visits the samples in and beside the lakes, with their distance inside the shore and the depth there. */
  #each(
    { region, stepX, stepY }: Geotransform,
    visit: (i: number, lake: number, inside: number, depth: number) => void,
  ): void {
    const { transform, lattice } = this.#raster;
    const nearest = (count: number, start: number, step: number, samples: number): Int32Array =>
      Int32Array.from({ length: count }, (_, n) => {
        const place = Math.floor((start + n) * step + 0.5);
        return lattice.wrap ? place & (samples - 1) : clamp(place, 0, samples - 1);
      });
    const columns = nearest(region.width, region.x, stepX / transform.stepX, lattice.width);
    for (const [y, row] of nearest(region.height, region.y, stepY / transform.stepY, lattice.height).entries()) {
      const numbers = this.#numbers.subarray(row * lattice.width, (row + 1) * lattice.width);
      for (let x = 0; x < columns.length; x++) {
        const lake = numbers[columns[x]];
        if (lake === 0) continue;
        const inside = sampleFromNorthWest(transform, this.#inside, (region.x + x) * stepX, (region.y + y) * stepY);
        const deepest = mix(BED.least, BED.most, this.#strength[row * lattice.width + columns[x]]);
        visit(y * region.width + x, lake, inside, inside > 0 ? (deepest * inside) / (inside + BED.run) : 0);
      }
    }
  }

  /** The height at which each lake would spill over its shore on a whole map. */
  levelsOn(transform: Geotransform, heights: Float32Array): Float32Array {
    const rim = 1.5 * MODEL_WIDTH * transform.stepX;
    const [levels, lowest] = [0, 1].map(() => new Float32Array(this.#count + 1).fill(Infinity));
    this.#each(transform, (i, lake, inside) => {
      lowest[lake] = Math.min(lowest[lake], heights[i]);
      if (inside <= 0 && inside > -rim) levels[lake] = Math.min(levels[lake], heights[i]);
    });
    // A lake over the whole map has no shore.
    return levels.map((level, lake) => (level < Infinity ? level : lowest[lake]));
  }

  /**
   * Digs the beds and builds up the rims, in heights of which `unit` make a model metre. A bed stays above the sea, or it
   * would be sea. `flood` gets each sample that is under water, and its lake's level.
   */
  dig(
    transform: Geotransform,
    heights: Float32Array,
    { levels, unit, seaLevel }: { levels: Float32Array; unit: number; seaLevel: number },
    flood?: (sample: number, level: number) => void,
  ): void {
    const rim = MODEL_WIDTH * this.#raster.transform.stepX;
    const bank = (MARGIN - 1) * rim;
    this.#each(transform, (i, lake, inside, depth) => {
      const level = levels[lake];
      if (level === Infinity) return;
      if (inside > 0) {
        const room = level > seaLevel ? 0.8 * (level - seaLevel) : Infinity;
        heights[i] = Math.min(heights[i], level - Math.min(room, unit * depth));
        if (level > seaLevel) flood?.(i, level);
      } else if (inside > -bank) {
        const highest = level + (unit * SLOPE.bank * -inside * bank) / (bank + inside);
        heights[i] = clamp(heights[i], inside > -rim ? level : -Infinity, highest);
      }
    });
  }

  /** Digs them into a whole level of the model, and cuts the hillsides back to their shores. Gives the water's depth. */
  sink({ lattice, values: heights }: Field, transform: Geotransform, seaLevel: number): Float32Array {
    const levels = this.levelsOn(transform, heights);
    const hillsides = new Float32Array(lattice.count).fill(ABOVE_ALL_LAND);
    this.#each(transform, (i, lake, inside) => {
      if (levels[lake] < Infinity) hillsides[i] = levels[lake] + SLOPE.hillside * Math.max(0, -inside);
    });
    const noise = this.#raster.noise('hillsides', 20, 0.6);
    const rises = hillsides.map((_, i) => {
      const [east, south] = [(i % lattice.width) * transform.stepX, Math.floor(i / lattice.width) * transform.stepY];
      return (
        MODEL_WIDTH *
        transform.stepX *
        Math.max(0.4, 0.75 + 0.35 * sampleFromNorthWest(this.#raster.transform, noise, east, south))
      );
    });
    limitSlopes({ ...lattice.region, values: hillsides }, rises, lattice.wrap);
    for (let i = 0; i < heights.length; i++) heights[i] = Math.min(heights[i], hillsides[i]);
    return this.restore(transform, heights, seaLevel, levels);
  }

  /** Digs them afresh into a whole level that is finished but for its water. Gives their depth at each sample. */
  restore(
    transform: Geotransform,
    heights: Float32Array,
    seaLevel: number,
    levels: Float32Array = this.levelsOn(transform, heights),
  ): Float32Array {
    const depths = new Float32Array(heights.length);
    this.dig(transform, heights, { levels, unit: 1, seaLevel }, (i, level) => {
      depths[i] = level - heights[i];
    });
    return depths;
  }
}
