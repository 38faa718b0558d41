import { type Colour, colormapOf } from '../recipe/colormaps.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { mix } from '../terrain/math/exact-math.ts';
import type { Material } from './cover-rules.ts';

const SNOW: Colour = [0.62, 0.64, 0.68];
const ICE: Colour = [0.45, 0.5, 0.53];

/** How the colormap's stops become turf and water. The shaders have these as constants. */
export const TINTS = {
  /** Living plants are darker than the tints that stand for them on a map. */
  TURF_TONE: 0.66,
  /** The share of turf that is dry where there is no moisture, and how much of that moisture takes away. */
  DRYNESS: 0.26,
  WATERING: 0.6,
  /** Dry turf is the colour of sand, times this. */
  STRAW: 0.5,
  WATER_TONE: 0.4,
  /** Depths are shares of the relief. These are how fast water takes on its deepest colour, and hides its bed. */
  DEEPENING: 15,
  MURK: 260,
  /** What shows of a bed under the shallowest water. */
  WET_BED: 0.62,
  RIVER_DEPTH: 0.01,
};

export function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function toSrgb(value: number): number {
  return value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
}

function blend(from: Colour, to: Colour, share: number, brightness = 1): Colour {
  const channel = (n: number): number => brightness * mix(from[n], to[n], share);
  return [channel(0), channel(1), channel(2)];
}

/** The share of light that each material throws back. Turf takes its colour from the colormap's stops. */
export function paletteOf(look: Recipe): Record<Material, Colour> {
  const colormap = colormapOf(look);
  const [rock, sand, forest] = [colormap.rock, colormap.sand, colormap.forest].map(
    ([red, green, blue]): Colour => [toLinear(red), toLinear(green), toLinear(blue)],
  );
  return {
    scree: blend(rock, sand, 0.16),
    gravel: blend(rock, sand, 0.2, 0.75),
    shingle: blend(rock, sand, 0.16, 0.75),
    beach: sand,
    rock,
    forest,
    ice: ICE,
    snow: SNOW,
    road: blend(sand, rock, 0.3, 0.85),
  };
}
