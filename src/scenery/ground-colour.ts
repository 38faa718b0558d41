import { type Colour, colormapOf, colourAt, LAND_START, SEA_END } from '../recipe/colormaps.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { clamp, mix, saturate } from '../terrain/math/exact-math.ts';
import { colormapPosition, depthPosition, FLAT_SEA_DEPTH, plotHasCoast, plotPosition } from './colormap-position.ts';
import { MATERIALS, shareOf } from './cover-rules.ts';
import { CoverSampler, INDEX_OF } from './cover-sampler.ts';
import { paletteOf, TINTS, toLinear, toSrgb } from './palette.ts';
import type { Scenery } from './scenery.ts';

/** About the light on level ground under a high sun. */
const NOON = 1.6;
const RAMP_STEPS = 1800;
const FROZEN = MATERIALS.map((material) => material === 'ice' || material === 'snow');
const TONE_STEPS = 4096;
/** The sRGB value of each albedo at noon. A power for each of a texture's millions of values would take seconds. */
const TONES = Float64Array.from({ length: TONE_STEPS + 2 }, (_, step) => {
  const lit = (NOON * step) / TONE_STEPS;
  return toSrgb(lit / Math.sqrt(Math.sqrt(1 + lit ** 4)));
});

function toneOf(albedo: number): number {
  const place = saturate(albedo) * TONE_STEPS;
  const step = place | 0;
  return mix(TONES[step], TONES[step + 1], place - step);
}

/** The ground's colours for exports, without the viewer's detail noise, light and shade. A browser test holds the two close. */
export class GroundColours {
  readonly sampler: CoverSampler;
  readonly #scenery: Scenery;
  readonly #look: Recipe;
  readonly #ramp: Colour[];
  readonly #linearRamp: number[][];
  readonly #palette: Colour[];
  readonly #sand: Colour;
  readonly #colour = [0.5, 0.5, 0.5];

  constructor(scenery: Scenery, look: Recipe) {
    const { stops } = colormapOf(look);
    const palette = paletteOf(look);
    this.sampler = new CoverSampler(scenery, look);
    this.#scenery = scenery;
    this.#look = look;
    this.#ramp = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => colourAt(stops, step / RAMP_STEPS));
    this.#linearRamp = this.#ramp.map((colour) => colour.map(toLinear));
    this.#palette = MATERIALS.map((material) => palette[material]);
    this.#sand = palette.beach;
  }

  /** A sample's colour in the look's style, as sRGB values. The next call may overwrite it. */
  colourAt(x: number, y: number): readonly number[] {
    const scenery = this.#scenery;
    const { heights, width, min, max, minRise, maxRise } = scenery;
    const { style } = this.#look;
    const height = heights[y * width + x];
    if (style === 'plot')
      return this.#ramp[stepOf(plotPosition(scenery, height, plotHasCoast(this.#look.colormap, scenery.native)))];
    if (style === 'slope') {
      const west = y * width + Math.min(x, width - 2);
      return this.#ramp[stepOf((heights[west + 1] - heights[west] - minRise) / (maxRise - minRise || 1))];
    }
    const standing = this.sampler.waterAt(x, y) - height;
    const depth = standing > 0 && scenery.flatSea ? standing + FLAT_SEA_DEPTH * (max - min) : standing;
    const measures = this.sampler.measuresAt(x, y);
    if (style === 'natural') return this.#natural(measures, depth / (this.sampler.thresholds.relief || 1));
    if (depth > 0) return this.#ramp[stepOf(depthPosition(scenery, depth))];
    const land = this.#ramp[stepOf(colormapPosition(scenery, Math.max(height, scenery.shore)))];
    return land.map((value, n) => mix(value, 0.8 * this.#ramp[0][n], Math.min(1, 1.25 * measures[INDEX_OF.river])));
  }

  /** `depth` is that of standing water, as a share of the relief. */
  #natural(measures: Float64Array, depth: number): number[] {
    const albedo = this.#colour;
    albedo[0] = albedo[1] = albedo[2] = 0;
    let frozen = 0;
    let uncovered = 1;
    // From the top down, so that what lies under whole snow or forest costs nothing.
    for (let layer = MATERIALS.length - 1; layer >= 0 && uncovered > 0; layer--) {
      const share = shareOf(layer, measures);
      if (share === 0) continue;
      if (FROZEN[layer]) frozen = Math.max(frozen, share);
      const colour = this.#palette[layer];
      for (let n = 0; n < 3; n++) albedo[n] += uncovered * share * colour[n];
      uncovered *= 1 - share;
    }
    if (uncovered > 0) {
      const turf = this.#linearRamp[stepOf(mix(LAND_START, 1, Math.max(0, measures[INDEX_OF.altitude])))];
      const dryness = clamp(TINTS.DRYNESS - TINTS.WATERING * measures[INDEX_OF.moisture], 0, 1);
      for (let n = 0; n < 3; n++)
        albedo[n] += uncovered * TINTS.TURF_TONE * mix(turf[n], TINTS.STRAW * this.#sand[n], dryness);
    }
    const river = measures[INDEX_OF.river];
    const wet = depth > 0 ? 1 : Math.min(1, 1.25 * river) * (1 - frozen);
    if (wet > 0) {
      const deep = Math.max(depth, TINTS.RIVER_DEPTH * river * river);
      const body = this.#linearRamp[stepOf(SEA_END * Math.exp(-TINTS.DEEPENING * deep))];
      const hidden = wet * (1 - TINTS.WET_BED * Math.exp(-TINTS.MURK * deep));
      for (let n = 0; n < 3; n++) albedo[n] = mix(albedo[n], TINTS.WATER_TONE * body[n], hidden);
    }
    for (let n = 0; n < 3; n++) albedo[n] = toneOf(albedo[n]);
    return albedo;
  }
}

function stepOf(position: number): number {
  return Math.round(clamp(position, 0, 1) * RAMP_STEPS);
}
