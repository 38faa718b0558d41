import { MathUtils, Vector2, Vector3, Vector4 } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import { heightOfShare } from '../../scenery/cover-thresholds.ts';
import { hashToUnit, keyFor, seedToNumber } from '../../terrain/math/hash.ts';
import type { WorldTransform } from '../camera/world-transform.ts';

export interface WeatherUniforms {
  uClouds: Vector4;
  uFog: Vector3;
  uWeatherSpan: Vector2;
  uWeatherOffset: Vector3;
  uWeatherBounded: boolean;
}

/** The clouds' base, thickness and least clearance over most of the land, as shares of the land's height from shore to summit. */
const CLOUD_LAYER = { base: 0.56, thickness: 0.5, clearance: 0.2 };
/** Over low land, clouds keep as high as if it were this tall: in metres, but at most in map widths. */
const LEAST_RISE = { metres: 1900, widths: 0.2 };
/** The width of a tile of billows, in thicknesses of the layer. */
const BILLOW_TILE = 3.4;
/** At `fog` 1, this share of the land lies in it. */
const DEEPEST_FOG = 0.8;
/** How far fog's billows reach, as a share of the land's height, and its optical depth over that distance. */
const FOG_BILLOWS = 0.1;
const FOG_DENSITY = { least: 0.15, most: 14 };
/** The noise in cloud-density.glsl can carry weather this far past its levels, in the layer's thickness and in the billows' reach. */
const OVERHANG = { cloud: 0.05, fog: 2 };

export function hasWeather({ clouds, fog }: Recipe): boolean {
  return clouds + fog > 0;
}

export function weatherUniforms(world: WorldTransform, recipe: Recipe): WeatherUniforms {
  const { scenery, heightScale, metre } = world;
  const worldY = (height: number): number => (Math.max(height, world.seaSurface) - scenery.min) * heightScale;
  const shore = worldY(scenery.shore);
  const landRise = world.top - shore;
  const skyRise = Math.max(landRise, Math.min(LEAST_RISE.metres * metre, LEAST_RISE.widths));
  const base = Math.max(
    shore + CLOUD_LAYER.base * skyRise,
    worldY(heightOfShare(scenery, 0.5)) + CLOUD_LAYER.clearance * skyRise,
  );
  const thickness = CLOUD_LAYER.thickness * skyRise;
  const billows = FOG_BILLOWS * Math.max(landRise, 0.3 * skyRise);
  const fogTop = worldY(heightOfShare(scenery, DEEPEST_FOG * recipe.fog)) + 0.25 * billows;
  const density =
    recipe.fog > 0
      ? MathUtils.lerp(FOG_DENSITY.least, FOG_DENSITY.most, recipe.fog ** 2.5) * Math.min(1, 10 * recipe.fog)
      : 0;
  const spans = [
    ...(recipe.clouds > 0 ? [base - OVERHANG.cloud * thickness, base + (1 + OVERHANG.cloud) * thickness] : []),
    ...(recipe.fog > 0 ? [shore, fogTop + OVERHANG.fog * billows] : []),
  ];
  const key = keyFor(seedToNumber(recipe.seed), 'weather');
  return {
    uClouds: new Vector4(recipe.clouds, base, thickness, BILLOW_TILE * thickness),
    uFog: new Vector3(density / billows, fogTop, billows),
    uWeatherSpan: spans.length > 0 ? new Vector2(Math.min(...spans), Math.max(...spans)) : new Vector2(-1, -1),
    uWeatherOffset: new Vector3(hashToUnit(key, 0), hashToUnit(key, 1), hashToUnit(key, 2)),
    uWeatherBounded: world.beyond === 'nothing' && recipe.camera === 'orbit',
  };
}
