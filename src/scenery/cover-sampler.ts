import type { Recipe } from '../recipe/recipe.ts';
import { mix } from '../terrain/math/exact-math.ts';
import { DRY, seaSurface } from './colormap-position.ts';
import { MEASURES, type Measure, STEEPEST } from './cover-rules.ts';
import { type CoverThresholds, coverThresholds } from './cover-thresholds.ts';
import type { Scenery } from './scenery.ts';

/** Where each measure stands in a list of them. */
export const INDEX_OF = Object.fromEntries(MEASURES.map((name, place) => [name, place])) as Record<Measure, number>;

/** Samples the measures that the cover rules take, as shaders/materials/cover-sampler.glsl does. Positions are in samples. */
export class CoverSampler {
  readonly thresholds: CoverThresholds;
  readonly #scenery: Scenery;
  readonly #sea: number;
  readonly #measures = new Float64Array(MEASURES.length);

  constructor(scenery: Scenery, look: Recipe) {
    this.#scenery = scenery;
    this.#sea = seaSurface(scenery, look.waterLevel);
    this.thresholds = coverThresholds(scenery, look);
    for (const name of ['snowEdge', 'forestEdge', 'snowfall'] as const)
      this.#measures[INDEX_OF[name]] = this.thresholds[name];
  }

  /** The level of the sea or lake, which may be below the ground. */
  waterAt(x: number, y: number): number {
    const { lakes } = this.#scenery;
    return Math.max(this.#sea, lakes ? lakes.values[this.#nearest(lakes, x, y)] : DRY);
  }

  /** The share of a spot that a river covers, between samples too. */
  riverAt(x: number, y: number): number {
    const { cover, width, height } = this.#scenery;
    const column = (x * (cover.width - 1)) / (width - 1);
    const row = (y * (cover.height - 1)) / (height - 1);
    const at = 4 * (Math.floor(row) * cover.width + Math.floor(column));
    const along = (west: number): number => mix(cover.moistureMap[west], cover.moistureMap[west + 4], column % 1);
    return mix(along(at), along(at + 4 * cover.width), row % 1) / 255;
  }

  /** The measures at a sample. The next call overwrites them. */
  measuresAt(x: number, y: number): Float64Array {
    const { cover, heights, width, min, max, shore } = this.#scenery;
    const { ground, moistureMap, paved } = cover;
    const { summit, treeLine, metres } = this.thresholds;
    const at = 4 * this.#nearest(cover, x, y);
    const height = heights[y * width + x];
    const measures = this.#measures;
    measures[INDEX_OF.bare] = ground[at] / 255;
    measures[INDEX_OF.snowRank] = ground[at + 1] / 255;
    measures[INDEX_OF.forestRank] = ground[at + 2] / 255;
    measures[INDEX_OF.trough] = ground[at + 3] / 255;
    measures[INDEX_OF.river] = moistureMap[at] / 255;
    measures[INDEX_OF.moisture] = moistureMap[at + 1] / 255;
    measures[INDEX_OF.hollow] = moistureMap[at + 2] / 127.5 - 1;
    measures[INDEX_OF.slope] = (moistureMap[at + 3] * STEEPEST) / 255;
    measures[INDEX_OF.road] = paved ? paved[at] / 255 : 0;
    measures[INDEX_OF.flattened] = paved ? paved[at + 1] / 255 : 0;
    measures[INDEX_OF.cleared] = paved ? paved[at + 2] / 255 : 0;
    measures[INDEX_OF.altitude] = Math.min(1, (height - shore) / (summit - shore || 1));
    measures[INDEX_OF.aboveSea] = (height - this.#sea) / (max - min || 1);
    measures[INDEX_OF.aboveWater] = (height - this.waterAt(x, y)) * metres;
    measures[INDEX_OF.aboveTrees] = (height - treeLine) * metres;
    return measures;
  }

  #nearest(raster: { width: number; height: number }, x: number, y: number): number {
    const { width, height } = this.#scenery;
    return (
      Math.round((y * (raster.height - 1)) / (height - 1)) * raster.width +
      Math.round((x * (raster.width - 1)) / (width - 1))
    );
  }
}
