// Scattering of trees, stones and grass on jittered grids.
import { type Climate, colormapOf } from '../recipe/colormaps.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { mix, saturate } from '../terrain/math/exact-math.ts';
import { hash, keyFor } from '../terrain/math/hash.ts';
import { interpolateOnTriangles } from './barycentric.ts';
import type { ClipmapLevel } from './clipmap-level.ts';
import { SHARE_OF } from './cover-rules.ts';
import { CoverSampler, INDEX_OF } from './cover-sampler.ts';
import { PATCH_SIDE, patchiness } from './patchiness.ts';
import type { Scenery } from './scenery.ts';

export const KINDS = ['conifer', 'broadleaf', 'palm', 'shrub', 'tuft', 'stone'] as const;
const [CONIFER, BROADLEAF, PALM, SHRUB, TUFT, STONE] = KINDS.keys();

/** Each layer is a grid over the map with at most one instance in a cell. These are the cells' sides, in metres. */
export const SPACING = { trees: 7, shrubs: 3.5, boulders: 11, rocks: 2.1, stones: 0.3, tufts: 0.16 } as const;
type ScatterGrid = keyof typeof SPACING;
/** Shrubs are drawn with the trees. */
export type Layer = Exclude<ScatterGrid, 'shrubs'>;

/** Takes an instance: metres east and south of the map's north-west corner, the ground's height, its own in metres, and its place in `KINDS`. */
export type InstanceVisitor = (east: number, south: number, ground: number, size: number, kind: number) => void;

/** Even a closed forest has gaps. */
const STOCKING = 0.92;
/** Lone trees stand in the open as far as this below the forest's rank, in this share of the cells at most. */
const STRAYS = { ranks: 0.7, share: 0.045 };
/** The metres of height over which one kind of tree gives way to the next. */
const MINGLING = { conifers: 700, palms: 70 };

function open(measures: Float64Array): number {
  return (1 - SHARE_OF.snow(measures)) * (1 - SHARE_OF.ice(measures)) * (1 - saturate(2 * measures[INDEX_OF.cleared]));
}

function treeChance(measures: Float64Array): number {
  const forest = SHARE_OF.forest(measures);
  const shortfall = measures[INDEX_OF.forestEdge] - measures[INDEX_OF.forestRank];
  if (forest === 1 || shortfall > STRAYS.ranks || measures[INDEX_OF.forestEdge] > 1) return STOCKING * forest;
  measures[INDEX_OF.forestRank] += STRAYS.ranks;
  return STOCKING * forest + STRAYS.share * SHARE_OF.forest(measures) * (1 - saturate(shortfall / STRAYS.ranks));
}

/** Shrubs crowd the forest's edges and the banks of rivers, and thin out in its shade and away from it. */
function shrubChance(measures: Float64Array): number {
  const shortfall = measures[INDEX_OF.forestEdge] - measures[INDEX_OF.forestRank];
  if (measures[INDEX_OF.forestEdge] > 1) return 0;
  const shade = SHARE_OF.forest(measures);
  const bank = saturate(8 * measures[INDEX_OF.river]);
  measures[INDEX_OF.forestRank] += STRAYS.ranks;
  const nearness = saturate(1 - shortfall / STRAYS.ranks) ** 3;
  return SHARE_OF.forest(measures) * (0.12 + 0.6 * nearness * (1 - 0.55 * shade) + 0.5 * bank);
}

function stoniness(measures: Float64Array): number {
  const loose = Math.max(SHARE_OF.scree(measures), SHARE_OF.gravel(measures));
  return loose * (1 - 0.9 * SHARE_OF.beach(measures)) * (1 - saturate(2 * measures[INDEX_OF.slope] - 1.2));
}

/** The chance that a cell is taken. */
const CHANCES: Record<ScatterGrid, (measures: Float64Array) => number> = {
  trees: (measures) => treeChance(measures) * (1 - SHARE_OF.ice(measures)),
  shrubs: shrubChance,
  boulders: (measures) =>
    open(measures) *
    (0.02 + 0.25 * measures[INDEX_OF.bare] + 0.4 * stoniness(measures)) *
    saturate(4 - 4 * measures[INDEX_OF.slope]),
  rocks: (measures) =>
    open(measures) *
    (0.008 + 0.45 * stoniness(measures) + 0.12 * SHARE_OF.rock(measures)) *
    saturate(3 - 4 * measures[INDEX_OF.slope]),
  stones: (measures) => open(measures) * (0.004 + 0.8 * stoniness(measures) ** 2),
  tufts: (measures) =>
    open(measures) *
    (1 - SHARE_OF.rock(measures)) *
    (1 - 0.7 * SHARE_OF.forest(measures)) *
    (1 - SHARE_OF.beach(measures)) *
    (1 - 0.9 * stoniness(measures)),
};

/** The least and greatest height of what is not a tree, in metres. Small ones are far more common. */
const SIZES = {
  shrubs: [0.9, 4.5],
  boulders: [0.7, 4.5],
  rocks: [0.25, 1.5],
  stones: [0.06, 0.4],
  tufts: [0.22, 0.7],
} as const;
/** The least height above water, in metres. Stones lie in the shallows too. */
const FREEBOARD: Record<ScatterGrid, number> = {
  shrubs: 0.5,
  trees: 1.2,
  boulders: -1.5,
  rocks: -0.7,
  stones: -0.4,
  tufts: 0.4,
};

/** The chance that a cell is taken on a lake's shingle, and the metres above the water at which that ends. */
const ON_SHINGLE: Record<ScatterGrid, number> = {
  shrubs: 0,
  trees: 0,
  boulders: 0.3,
  rocks: 0.5,
  stones: 0.95,
  tufts: 0,
};
const SHINGLE_TOP = 0.9;
/** Only stones lie where a river has more cover than this. */
const RIVER_MARGIN = 0.44;

/** Trees of one kind and age stand together, in a pattern whose texels are this many metres wide. */
const GROVE_TEXEL = 16;

/** In powers of e: how far that pattern raises the height at which trees start above the water. */
const WATERLINE_NOISE = 0.9;

/** Shrubs grow where a finer copy of it is above `from`, or up to `spread` below that where they are common. */
const THICKETS = { texel: 2, from: 1.1, spread: 2 };

const unit = (bits: number): number => (bits & 1023) / 1024;

function patchAt(east: number, south: number, texel: number): number {
  return patchiness()[((east / texel) & (PATCH_SIDE - 1)) * PATCH_SIDE + ((south / texel) & (PATCH_SIDE - 1))];
}

function levelScenery(scenery: Scenery, { level, width, height, heights, water, ...images }: ClipmapLevel): Scenery {
  const [spacingX, spacingY] = [scenery.spacingX / 2 ** level, scenery.spacingY / 2 ** level];
  const [cover, lakes] = [
    { ...images, width, height },
    { width, height, values: water },
  ];
  // A whole map's own levels must not be taken from the square.
  const whole = scenery.whole ?? { ...scenery, extent: scenery.spacingX * (scenery.width - 1), west: 0, north: 0 };
  return { ...scenery, width, height, heights, spacingX, spacingY, cover, lakes, whole };
}

/** Where every tree, boulder and tuft of grass stands. It follows from the land and the look, so screen and exports agree. */
export class Scatter {
  /** The map's sides in metres. */
  readonly width: number;
  readonly depth: number;
  readonly #scenery: Scenery;
  readonly #finer: ClipmapLevel | undefined;
  /** What the instances stand on. */
  readonly #land: Scenery;
  readonly #sampler: CoverSampler;
  readonly #climate: Climate;
  /** Each layer's chance at the samples asked for so far, in 254ths, plus 1. */
  readonly #chances: Partial<Record<ScatterGrid, Uint8Array>> = {};

  /** With a `finer` level, the grids are still the scenery's, but only cells within that level's square may be asked for. */
  constructor(scenery: Scenery, look: Recipe, finer?: ClipmapLevel) {
    this.#scenery = scenery;
    this.#finer = finer;
    this.#land = finer ? levelScenery(scenery, finer) : scenery;
    this.#sampler = new CoverSampler(this.#land, look);
    this.#climate = colormapOf(look).climate;
    this.width = scenery.spacingX * (scenery.width - 1) * this.#sampler.thresholds.metres;
    this.depth = scenery.spacingY * (scenery.height - 1) * this.#sampler.thresholds.metres;
  }

  /** Gives a function that hands `visit` the instance in one cell of a layer's grid, if there is one. */
  cellSampler(layer: ScatterGrid, visit: InstanceVisitor): (column: number, row: number) => void {
    const { whole, wrap } = this.#scenery;
    const { width, height } = this.#land;
    const { level, x: left, y: top } = this.#finer ?? { level: 0, x: 0, y: 0 };
    const [cellsX, cellsY] = [this.#scenery.width, this.#scenery.height].map((side) => (side - 1) * 2 ** level);
    const onShore = ON_SHINGLE[layer];
    const { metres, shore } = this.#sampler.thresholds;
    const [key, spacing, freeboard] = [keyFor(0, layer), SPACING[layer], FREEBOARD[layer]];
    this.#chances[layer] ??= new Uint8Array(width * height);
    const chances = this.#chances[layer];
    const chanceAt = (x: number, y: number): number => {
      chances[y * width + x] ||= 1.5 + 254 * saturate(CHANCES[layer](this.#sampler.measuresAt(x, y)));
      return chances[y * width + x] - 1;
    };
    // A crop's grid is part of its whole map's, so that the same trees stand in both.
    const [westEdge, northEdge] = [(whole?.west ?? 0) * metres, (whole?.north ?? 0) * metres];
    const [firstColumn, firstRow] = [Math.floor(westEdge / spacing), Math.floor(northEdge / spacing)];
    return (column, row) => {
      const place = hash(hash(key, firstRow + row), firstColumn + column);
      const eastOnWhole = (firstColumn + column + unit(place)) * spacing;
      const southOnWhole = (firstRow + row + unit(place >> 10)) * spacing;
      const [east, south] = [eastOnWhole - westEdge, southOnWhole - northEdge];
      if (east < 0 || south < 0 || east >= this.width || south >= this.depth) return;
      let x = (east / this.width) * cellsX - left;
      let y = (south / this.depth) * cellsY - top;
      if (wrap && level > 0) [x, y] = [(x + cellsX) % cellsX, (y + cellsY) % cellsY];
      const west = Math.floor(x);
      const north = Math.floor(y);
      const upper = mix(chanceAt(west, north), chanceAt(west + 1, north), x - west);
      const lower = mix(chanceAt(west, north + 1), chanceAt(west + 1, north + 1), x - west);
      const chance = mix(upper, lower, y - north) / 254;
      if (Math.max(chance, onShore) <= unit(place >> 20)) return;
      if (freeboard > 0 && this.#sampler.riverAt(x, y) > RIVER_MARGIN) return;
      const ground = this.#groundAt(west, north, x - west, y - north);
      const water = this.#sampler.waterAt(x, y);
      const aboveWater = (ground - water) * metres;
      // A lake's strip of shingle is narrower than a sample.
      const onShingle = water > shore && aboveWater < SHINGLE_TOP * (0.5 + unit(place >> 5));
      const grove = patchAt(eastOnWhole, southOnWhole, GROVE_TEXEL);
      const least = layer === 'trees' ? freeboard * Math.exp(WATERLINE_NOISE * Math.max(0, grove)) : freeboard;
      if (aboveWater < least || (!onShingle && chance <= unit(place >> 20))) return;
      const nature = hash(place, 1);
      const lot = unit(nature);
      if (
        layer === 'shrubs' &&
        patchAt(eastOnWhole, southOnWhole, THICKETS.texel) <
          THICKETS.from - THICKETS.spread * (chance + unit(nature >> 10) ** 4)
      )
        return;
      if (layer === 'trees') {
        const age = saturate(0.5 + 0.2 * grove + 0.62 * (lot - unit(nature >> 20)));
        const size = this.#climate.treeHeight * mix(0.4, 1.3, age) * mix(0.45, 1, chance);
        visit(
          east,
          south,
          ground,
          size,
          this.#species(ground * metres, unit(nature >> 10) + 0.3 * patchAt(southOnWhole, eastOnWhole, GROVE_TEXEL)),
        );
      } else {
        const [smallest, most] = SIZES[layer];
        visit(
          east,
          south,
          ground,
          smallest / mix(smallest / most, 1, Math.sqrt(lot)),
          layer === 'tufts' ? TUFT : layer === 'shrubs' ? SHRUB : STONE,
        );
      }
    };
  }

  #species(altitude: number, lot: number): number {
    const { palmsBelow, conifersAbove } = this.#climate;
    if (altitude + MINGLING.palms * (lot - 0.25) < palmsBelow) return PALM;
    return altitude + MINGLING.conifers * (lot - 0.5) > conifersAbove ? CONIFER : BROADLEAF;
  }

  #groundAt(west: number, north: number, east: number, south: number): number {
    const { heights, width } = this.#land;
    const i = north * width + west;
    return interpolateOnTriangles(heights[i], heights[i + 1], heights[i + width], heights[i + width + 1], east, south);
  }
}
