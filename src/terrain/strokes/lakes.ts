import type { Stroke } from '../../recipe/strokes/stroke.ts';
import { ABOVE_ALL_LAND } from '../erosion/rivers/engrave.ts';
import { type Field, MODEL_WIDTH } from '../erosion/rivers/field.ts';
import { clamp, mix } from '../exact-math.ts';
import { limitSlopes } from '../kernel/sweep.ts';
import type { Paper } from './paper.ts';
import { readSouth, type Sheet } from './sheet.ts';
import { shapeOf } from './shores.ts';

// Lengths and depths are in model metres.

/** A lake's bed sinks towards a depth from `least` to `most`, by its strength, and is half way there after `run`. */
const BED = { least: 12, most: 150, run: 260 };
/** Base samples outside a shore that still know their lake. */
const MARGIN = 7;
/** In metres a metre: the slope of a lake's own bank, and of the hillside that is cut back to it. */
const SLOPE = { bank: 0.4, hillside: 0.5 };

/** The lakes that were drawn. Strokes that touch make one lake. */
export class DrawnLakes {
  readonly #paper: Paper;
  readonly #inside: Float32Array;
  readonly #strength: Float32Array;
  /** The lake at or beside each base sample, from 1. */
  readonly #numbers: Int32Array;
  #count = 0;

  static of(paper: Paper, strokes: readonly Stroke[]): DrawnLakes | undefined {
    const shape = shapeOf(paper, strokes, 'lake', ['land', 'sea']);
    return shape && new DrawnLakes(paper, shape.inside, shape.strength);
  }

  private constructor(paper: Paper, inside: Float32Array, strength: Float32Array) {
    this.#paper = paper;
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
    const { border, steps } = this.#paper.lattice;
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
    { region, stepX, stepY }: Sheet,
    visit: (i: number, lake: number, inside: number, depth: number) => void,
  ): void {
    const { sheet, lattice } = this.#paper;
    const nearest = (count: number, start: number, step: number, samples: number): Int32Array =>
      Int32Array.from({ length: count }, (_, n) => {
        const place = Math.floor((start + n) * step + 0.5);
        return lattice.wrap ? place & (samples - 1) : clamp(place, 0, samples - 1);
      });
    const columns = nearest(region.width, region.x, stepX / sheet.stepX, lattice.width);
    for (const [y, row] of nearest(region.height, region.y, stepY / sheet.stepY, lattice.height).entries()) {
      const numbers = this.#numbers.subarray(row * lattice.width, (row + 1) * lattice.width);
      for (let x = 0; x < columns.length; x++) {
        const lake = numbers[columns[x]];
        if (lake === 0) continue;
        const inside = readSouth(sheet, this.#inside, (region.x + x) * stepX, (region.y + y) * stepY);
        const deepest = mix(BED.least, BED.most, this.#strength[row * lattice.width + columns[x]]);
        visit(y * region.width + x, lake, inside, inside > 0 ? (deepest * inside) / (inside + BED.run) : 0);
      }
    }
  }

  /** The height at which each lake would spill over its shore on a whole map. */
  levelsOn(sheet: Sheet, heights: Float32Array): Float32Array {
    const rim = 1.5 * MODEL_WIDTH * sheet.stepX;
    const [levels, lowest] = [0, 1].map(() => new Float32Array(this.#count + 1).fill(Infinity));
    this.#each(sheet, (i, lake, inside) => {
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
    sheet: Sheet,
    heights: Float32Array,
    { levels, unit, seaLevel }: { levels: Float32Array; unit: number; seaLevel: number },
    flood?: (sample: number, level: number) => void,
  ): void {
    const rim = MODEL_WIDTH * this.#paper.sheet.stepX;
    const bank = (MARGIN - 1) * rim;
    this.#each(sheet, (i, lake, inside, depth) => {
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
  sink({ lattice, values: heights }: Field, sheet: Sheet, seaLevel: number): Float32Array {
    const levels = this.levelsOn(sheet, heights);
    const hillsides = new Float32Array(lattice.count).fill(ABOVE_ALL_LAND);
    this.#each(sheet, (i, lake, inside) => {
      if (levels[lake] < Infinity) hillsides[i] = levels[lake] + SLOPE.hillside * Math.max(0, -inside);
    });
    const noise = this.#paper.noise('hillsides', 20, 0.6);
    const rises = hillsides.map((_, i) => {
      const [east, south] = [(i % lattice.width) * sheet.stepX, Math.floor(i / lattice.width) * sheet.stepY];
      return MODEL_WIDTH * sheet.stepX * Math.max(0.4, 0.75 + 0.35 * readSouth(this.#paper.sheet, noise, east, south));
    });
    limitSlopes({ ...lattice.region, values: hillsides }, rises, lattice.wrap);
    for (let i = 0; i < heights.length; i++) heights[i] = Math.min(heights[i], hillsides[i]);
    return this.restore(sheet, heights, seaLevel, levels);
  }

  /** Digs them afresh into a whole level that is finished but for its water. Gives their depth at each sample. */
  restore(
    sheet: Sheet,
    heights: Float32Array,
    seaLevel: number,
    levels: Float32Array = this.levelsOn(sheet, heights),
  ): Float32Array {
    const depths = new Float32Array(heights.length);
    this.dig(sheet, heights, { levels, unit: 1, seaLevel }, (i, level) => {
      depths[i] = level - heights[i];
    });
    return depths;
  }
}
