import { MathUtils, Vector2, Vector3, Vector4 } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import { weatherLevels } from '../../scenery/weather-levels.ts';
import { hashToUnit, keyFor, seedToNumber } from '../../terrain/math/hash.ts';
import type { WorldTransform } from '../camera/world-transform.ts';

export interface WeatherUniforms {
  uClouds: Vector4;
  uFog: Vector3;
  uWeatherSpan: Vector2;
  uWeatherOffset: Vector3;
  uWeatherBounded: boolean;
}

/** The width of a tile of billows, in thicknesses of the layer. */
const BILLOW_TILE = 3.4;
/** The fog's optical depth over the reach of its billows. */
const FOG_DENSITY = { least: 0.15, most: 14 };
/** The noise in cloud-density.glsl can carry weather this far past its levels, in the layer's thickness and in the billows' reach. */
const OVERHANG = { cloud: 0.05, fog: 2 };

export function hasWeather({ clouds, fog }: Recipe): boolean {
  return clouds + fog > 0;
}

export function weatherUniforms(world: WorldTransform, recipe: Recipe): WeatherUniforms {
  const {
    shore,
    cloudBase: base,
    cloudThickness: thickness,
    fogTop,
    billows,
  } = weatherLevels(world.scenery, world, recipe);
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
