import type { Recipe } from '../recipe/recipe.ts';
import { mix } from '../terrain/math/exact-math.ts';
import { seaSurface } from './colormap-position.ts';
import { MEASURES, type Measure, STEEPEST } from './cover-rules.ts';
import { type CoverThresholds, coverThresholds } from './cover-thresholds.ts';
import type { Scenery } from './scenery.ts';
import { lakeLevelAt } from './topography.ts';

/** Where each measure stands in a list of them. */
export const INDEX_OF = Object.fromEntries(MEASURES.map((name, place) => [name, place])) as Record<Measure, number>;

/** Samples the measures that the cover rules take, as shaders/materials/cover-sampler.glsl does. Positions are in samples. */
export class CoverSampler {
  readonly thresholds: CoverThresholds;
  readonly #scenery: Scenery;
  readonly #sea: number;
  readonly #measures = new Float64Array(MEASURES.length);
  readonly #images: Uint8Array[];
  readonly #channels = new Float64Array(12);

  constructor(scenery: Scenery, look: Recipe) {
    const { ground, moistureMap, paved } = scenery.cover;
    this.#scenery = scenery;
    this.#images = paved ? [ground, moistureMap, paved] : [ground, moistureMap];
    this.#sea = seaSurface(scenery, look.waterLevel);
    this.thresholds = coverThresholds(scenery, look);
    for (const name of ['snowEdge', 'forestEdge', 'snowfall'] as const)
      this.#measures[INDEX_OF[name]] = this.thresholds[name];
  }

  /** The level of the sea or lake, which may be below the ground. */
  waterAt(x: number, y: number): number {
    return Math.max(this.#sea, lakeLevelAt(this.#scenery, x, y));
  }

  /** The share of a spot that a river covers, between samples too. */
  riverAt(x: number, y: number): number {
    return this.#coverAt(x, y)[4] / 255;
  }

  /** The measures at a sample. The next call overwrites them. */
  measuresAt(x: number, y: number): Float64Array {
    const { heights, width } = this.#scenery;
    const { shore, summit, relief, treeLine, metres } = this.thresholds;
    const height = heights[y * width + x];
    const measures = this.#measures;
    const cover = this.#coverAt(x, y);
    measures[INDEX_OF.bare] = cover[0] / 255;
    measures[INDEX_OF.snowRank] = cover[1] / 255;
    measures[INDEX_OF.forestRank] = cover[2] / 255;
    measures[INDEX_OF.trough] = cover[3] / 255;
    measures[INDEX_OF.river] = cover[4] / 255;
    measures[INDEX_OF.moisture] = cover[5] / 255;
    measures[INDEX_OF.hollow] = cover[6] / 127.5 - 1;
    measures[INDEX_OF.slope] = (cover[7] * STEEPEST) / 255;
    measures[INDEX_OF.road] = cover[8] / 255;
    measures[INDEX_OF.flattened] = cover[9] / 255;
    measures[INDEX_OF.cleared] = cover[10] / 255;
    measures[INDEX_OF.altitude] = Math.min(1, (height - shore) / (summit - shore || 1));
    measures[INDEX_OF.aboveSea] = (height - this.#sea) / (relief || 1);
    measures[INDEX_OF.aboveWater] = (height - this.waterAt(x, y)) * metres;
    measures[INDEX_OF.aboveTrees] = (height - treeLine) * metres;
    return measures;
  }

  /** The channels of the cover's images in turn. A large map's cover is coarser than its heights, and is read bilinearly. */
  #coverAt(x: number, y: number): Float64Array {
    const { cover, width, height } = this.#scenery;
    const channels = this.#channels;
    const column = (x * (cover.width - 1)) / (width - 1);
    const row = (y * (cover.height - 1)) / (height - 1);
    const across = column - Math.floor(column);
    const down = row - Math.floor(row);
    const at = 4 * (Math.floor(row) * cover.width + Math.floor(column));
    const east = across > 0 ? 4 : 0;
    const south = down > 0 ? 4 * cover.width : 0;
    for (let n = 0; n < this.#images.length; n++) {
      const image = this.#images[n];
      if (east + south === 0) for (let k = 0; k < 4; k++) channels[4 * n + k] = image[at + k];
      else
        for (let k = 0, i = at; k < 4; k++, i++)
          channels[4 * n + k] = mix(
            mix(image[i], image[i + east], across),
            mix(image[i + south], image[i + south + east], across),
            down,
          );
    }
    return channels;
  }
}
