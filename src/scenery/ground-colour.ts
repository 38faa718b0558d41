import { type Colour, colormapOf, colourAt, LAND_START, SEA_END } from '../recipe/colormaps.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { clamp, mix, smoothstep } from '../terrain/exact-math.ts';
import {
  colormapPosition,
  DRY,
  depthPosition,
  FLAT_SEA_DEPTH,
  plotHasCoast,
  plotPosition,
  seaSurface,
} from './levels.ts';
import type { Scenery } from './scenery.ts';

// The viewer's colours on the CPU, for exports: shaders/ground.glsl without its grain. A browser test holds the two close.

/** The light on level ground at noon, as in src/render/daylight.ts. */
const NOON: Colour = [1.66, 1.69, 1.73];
const SNOW: Colour = [0.62, 0.65, 0.71];
const RAMP_STEPS = 1800;

export function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function toSrgb(value: number): number {
  return value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** The share of a sample that each material covers; each lies over those before it. */
export interface Materials {
  readonly scree: number;
  readonly beach: number;
  readonly rock: number;
  readonly forest: number;
  readonly snow: number;
  readonly road: number;
}

export class GroundColours {
  readonly #scenery: Scenery;
  readonly #look: Recipe;
  readonly #sea: number;
  readonly #ramp: Colour[];
  readonly #linearRamp: number[][];
  readonly #rock: number[];
  readonly #sand: number[];
  readonly #forest: number[];

  constructor(scenery: Scenery, look: Recipe) {
    const { stops, rock, sand, forest } = colormapOf(look);
    this.#scenery = scenery;
    this.#look = look;
    this.#sea = seaSurface(scenery, look.waterLevel);
    this.#ramp = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => colourAt(stops, step / RAMP_STEPS));
    this.#linearRamp = this.#ramp.map((colour) => colour.map(toLinear));
    [this.#rock, this.#sand, this.#forest] = [rock, sand, forest].map((colour) => colour.map(toLinear));
  }

  /** The level of the sea or lake at a sample, which may be below the ground. */
  waterAt(x: number, y: number): number {
    const { lakes } = this.#scenery;
    return Math.max(this.#sea, lakes ? lakes.values[this.#nearest(lakes, x, y)] : DRY);
  }

  materialsAt(x: number, y: number): Materials {
    const { cover, heights, width, min, max, shore } = this.#scenery;
    const at = 4 * this.#nearest(cover, x, y);
    const height = heights[y * width + x];
    const altitude = (height - shore) / (max - shore || 1);
    const [bare, slope] = [cover.ground[at] / 255, cover.damp[at + 3] / 255];
    const topShare = (rank: number, share: number, soft: number): number =>
      smoothstep(-soft, soft, rank / 255 - mix(1 + soft, -soft, share));
    const rock = smoothstep(0.32, 0.6, bare);
    const beach =
      (1 - smoothstep(0.002, 0.007, (height - this.#sea) / (max - min || 1))) * (1 - smoothstep(0.25, 0.6, slope));
    const sheer = smoothstep(
      0.66,
      0.92,
      bare - 0.35 * altitude * altitude - 0.15 * (cover.damp[at + 2] / 127.5 - 1) + 0.14,
    );
    const [road, cleared] = [0, 2].map((channel) => (cover.paved?.[at + channel] ?? 0) / 255);
    return {
      road,
      scree:
        0.7 *
        smoothstep(0.3, 0.9, cover.ground[at + 3] / 255) *
        smoothstep(0.3, 0.55, slope) *
        smoothstep(0.2, 0.5, altitude),
      beach,
      rock,
      forest: topShare(cover.ground[at + 2], this.#look.forest, 0.12) * (1 - rock) * (1 - beach) * (1 - cleared),
      snow: topShare(cover.ground[at + 1], this.#look.snow, 0.025) * (1 - sheer) * (1 - road),
    };
  }

  /** A sample's colour in the look's style, without light and shade, as sRGB values. */
  colourAt(x: number, y: number): readonly number[] {
    const scenery = this.#scenery;
    const { heights, width, min, max, minRise, maxRise, cover } = scenery;
    const { style } = this.#look;
    const height = heights[y * width + x];
    if (style === 'plot')
      return this.#ramp[stepOf(plotPosition(scenery, height, plotHasCoast(this.#look.colormap, scenery.native)))];
    if (style === 'slope') {
      const west = y * width + Math.min(x, width - 2);
      return this.#ramp[stepOf((heights[west + 1] - heights[west] - minRise) / (maxRise - minRise || 1))];
    }
    const standing = this.waterAt(x, y) - height;
    const depth = standing > 0 && scenery.flatSea ? standing + FLAT_SEA_DEPTH * (max - min) : standing;
    const river = cover.damp[4 * this.#nearest(cover, x, y)] / 255;
    if (style === 'natural') return this.#natural(x, y, depth / (max - min || 1), river);
    if (depth > 0) return this.#ramp[stepOf(depthPosition(scenery, depth))];
    const land = this.#ramp[stepOf(colormapPosition(scenery, Math.max(height, scenery.shore)))];
    return land.map((value, n) => mix(value, 0.8 * this.#ramp[0][n], Math.min(1, 1.25 * river)));
  }

  #natural(x: number, y: number, depth: number, river: number): number[] {
    const scenery = this.#scenery;
    const { scree, beach, rock, forest, snow, road } = this.materialsAt(x, y);
    const position = colormapPosition(scenery, Math.max(scenery.heights[y * scenery.width + x], scenery.shore));
    const turf = this.#linearRamp[stepOf(position)];
    const tint = this.#linearRamp[stepOf(Math.min(position, mix(LAND_START, 1, 0.8)))];
    const dryness = clamp(0.3 - (0.7 * scenery.cover.damp[4 * this.#nearest(scenery.cover, x, y) + 1]) / 255, 0, 0.5);
    const deep = depth > 0 ? depth : 0.04 * river * river;
    const body = this.#linearRamp[stepOf(SEA_END * Math.exp(-13 * deep))];
    const wet = depth > 0 ? 1 : Math.min(1, 1.25 * river) * (1 - snow);
    return NOON.map((light, n) => {
      const grass = mix(turf[n], 0.55 * this.#sand[n], dryness);
      const soil = mix(mix(grass, mix(this.#rock[n], this.#sand[n], 0.35), scree), this.#sand[n], beach);
      const stone = mix(soil, mix(this.#rock[n], tint[n], 0.15), rock);
      const wild = mix(mix(stone, 0.95 * mix(this.#forest[n], grass, 0.12), forest), SNOW[n], snow);
      const ground = mix(wild, 0.85 * mix(this.#sand[n], this.#rock[n], 0.3), road);
      const bed = ground * mix(1, this.#linearRamp[stepOf(SEA_END)][n] + 0.25, Math.min(1, 0.6 + 400 * deep));
      const lit = light * mix(ground, mix(0.75 * body[n], bed, 0.8 * Math.exp(-170 * deep)), wet);
      return toSrgb(lit / Math.sqrt(Math.sqrt(1 + lit ** 4)));
    });
  }

  #nearest(raster: { width: number; height: number }, x: number, y: number): number {
    const { width, height } = this.#scenery;
    return (
      Math.round((y * (raster.height - 1)) / (height - 1)) * raster.width +
      Math.round((x * (raster.width - 1)) / (width - 1))
    );
  }
}

function stepOf(position: number): number {
  return Math.round(clamp(position, 0, 1) * RAMP_STEPS);
}
