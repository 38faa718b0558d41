import { MathUtils, Vector2, Vector3, Vector4 } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import { CLOUD_SHAPE, driftAt, weatherOffsetFor } from '../../scenery/cloud-noise.ts';
import { weatherLevels } from '../../scenery/weather-levels.ts';
import type { WorldTransform } from '../camera/world-transform.ts';

export interface WeatherUniforms {
  uClouds: Vector4;
  uFog: Vector3;
  uWeatherSpan: Vector2;
  uClearSpan: Vector2;
  uWeatherOffset: Vector3;
  uDrift: Vector3;
  uTime: number;
  uCalm: number;
  uWeatherBounded: boolean;
}

/** The fog's optical depth over the reach of its billows. */
const FOG_DENSITY = { least: 0.15, most: 14 };
/** The noise in cloud-density.glsl can carry weather this far past its levels, in the layer's thickness and in the billows' reach. */
const OVERHANG = { cloud: 0.05, fog: 2 };

export function hasWeather({ clouds, fog }: Recipe): boolean {
  return clouds + fog > 0;
}

export function weatherUniforms(world: WorldTransform, recipe: Recipe): WeatherUniforms {
  const { shore, cloudBase, cloudThickness, fogTop, billows } = weatherLevels(world.scenery, world, recipe);
  const density =
    recipe.fog > 0
      ? MathUtils.lerp(FOG_DENSITY.least, FOG_DENSITY.most, recipe.fog ** 2.5) * Math.min(1, 10 * recipe.fog)
      : 0;
  const cloudSpan = [-OVERHANG.cloud, 1 + OVERHANG.cloud].map((share) => cloudBase + share * cloudThickness);
  const fogSpan = [shore, fogTop + OVERHANG.fog * billows];
  const spans = [...(recipe.clouds > 0 ? cloudSpan : []), ...(recipe.fog > 0 ? fogSpan : [])];
  return {
    uClouds: new Vector4(recipe.clouds, cloudBase, cloudThickness, CLOUD_SHAPE.BILLOW_TILE * cloudThickness),
    uFog: new Vector3(density / billows, fogTop, billows),
    uWeatherSpan: spans.length > 0 ? new Vector2(Math.min(...spans), Math.max(...spans)) : new Vector2(-1, -1),
    uClearSpan: new Vector2(recipe.clouds > 0 && recipe.fog > 0 ? fogSpan[1] : cloudSpan[0], cloudSpan[0]),
    uWeatherOffset: new Vector3(...weatherOffsetFor(recipe.seed)),
    uDrift: new Vector3(...driftAt(recipe.time)),
    uTime: recipe.time,
    uCalm: recipe.calm,
    uWeatherBounded: world.beyond === 'nothing' && recipe.camera === 'orbit',
  };
}
