import type { Recipe } from '../recipe/recipe.ts';
import { heightOfShare } from './cover-thresholds.ts';
import type { Topography } from './topography.ts';

/** How a map stands in world space, where its longer side is 1 and its lowest point is at y = 0. */
export interface WorldScale {
  readonly heightScale: number;
  readonly seaSurface: number;
  readonly top: number;
  readonly metre: number;
}

/** In world units. */
export interface WeatherLevels {
  readonly shore: number;
  readonly cloudBase: number;
  readonly cloudThickness: number;
  readonly fogTop: number;
  /** How far fog's billows reach from its top. */
  readonly billows: number;
}

/** The clouds' base, thickness, least clearance over most of the land and greatest lift, as shares of the land's height from shore to summit. */
const CLOUD_LAYER = { base: 0.56, thickness: 0.5, clearance: 0.2, lift: 1 };
/** Over low land, clouds keep as high as if it were this tall: in metres, but at most in map widths. */
const LEAST_RISE = { metres: 1900, widths: 0.2 };
/** At `fog` 1, this share of the land lies in it. */
const DEEPEST_FOG = 0.8;
/** As a share of the land's height. */
const FOG_BILLOWS = 0.1;

export function weatherLevels(
  land: Topography,
  { heightScale, seaSurface, top, metre }: WorldScale,
  { fog, cloudHeight }: Pick<Recipe, 'fog' | 'cloudHeight'>,
): WeatherLevels {
  const worldY = (height: number): number => (Math.max(height, seaSurface) - land.min) * heightScale;
  const shore = worldY(land.shore);
  const landRise = top - shore;
  const skyRise = Math.max(landRise, Math.min(LEAST_RISE.metres * metre, LEAST_RISE.widths));
  const lowestBase = Math.max(
    shore + CLOUD_LAYER.base * skyRise,
    worldY(heightOfShare(land, 0.5)) + CLOUD_LAYER.clearance * skyRise,
  );
  const billows = FOG_BILLOWS * Math.max(landRise, 0.3 * skyRise);
  return {
    shore,
    cloudBase: lowestBase + cloudHeight * CLOUD_LAYER.lift * skyRise,
    cloudThickness: CLOUD_LAYER.thickness * skyRise,
    fogTop: worldY(heightOfShare(land, DEEPEST_FOG * fog)) + 0.25 * billows,
    billows,
  };
}
