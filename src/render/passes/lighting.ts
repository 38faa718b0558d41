import type { Texture } from 'three';
import backdropFragment from '../../../shaders/lighting/backdrop.frag.glsl';
import landFragment from '../../../shaders/lighting/land.frag.glsl';
import weatherFragment from '../../../shaders/sky/weather.frag.glsl';
import denoiseFragment from '../../../shaders/sky/weather-denoise.frag.glsl';
import waterFragment from '../../../shaders/water/water.frag.glsl';
import { colormapOf } from '../../recipe/colormaps.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Pass } from '../gpu/gpu.ts';
import { OVER, type Program } from '../gpu/program.ts';
import { hasWeather } from '../sky/weather.ts';
import type { Film } from './film.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { PreparedShot } from './shot.ts';

/** Steps along a ray through the weather, and along a reflected one. */
const STEPS = {
  motion: { weather: 20, reflection: 10 },
  rest: { weather: 56, reflection: 44 },
};

interface WaterUniforms {
  uReflectionSteps: number;
  uTreeHeight: number;
}

interface SurfacePasses {
  readonly land: Pass;
  readonly rayMarchedLand: Pass;
  readonly water: Pass<WaterUniforms>;
}

/** Deferred shading of the G-buffer: sky and floor, land, the water over it, and the weather over all. */
export class LightingPasses {
  readonly #gpu: SharedGpu;
  readonly #backdrop: Pass;
  readonly #weather: Pass;
  readonly #denoise: Pass<{ uWeather: Texture }>;
  readonly #clear: SurfacePasses;
  readonly #cloudy: SurfacePasses;

  constructor(gpu: SharedGpu) {
    const surfacePasses = (defines: Program['defines']): SurfacePasses => ({
      land: gpu.pass({ fragment: landFragment, defines }),
      rayMarchedLand: gpu.pass({ fragment: landFragment, defines: { ...defines, RAY_MARCHED: '' } }),
      water: gpu.pass({ fragment: waterFragment, defines, ...OVER }),
    });
    this.#gpu = gpu;
    this.#backdrop = gpu.pass({ fragment: backdropFragment });
    this.#weather = gpu.pass({ fragment: weatherFragment, defines: { WEATHER: '' } });
    this.#denoise = gpu.pass({ fragment: denoiseFragment, ...OVER });
    this.#clear = surfacePasses({});
    this.#cloudy = surfacePasses({ WEATHER: '' });
  }

  passesFor(recipe: Recipe, rayMarched: boolean): Pass[] {
    const { land, rayMarchedLand, water } = hasWeather(recipe) ? this.#cloudy : this.#clear;
    const weather = hasWeather(recipe) ? [this.#weather, this.#denoise] : [];
    return [this.#backdrop, rayMarched ? rayMarchedLand : land, water, ...weather];
  }

  draw({ recipe, quality, transparent }: PreparedShot, film: Film, rayMarched: boolean): void {
    const { weather, reflection } = STEPS[quality];
    this.#gpu.shared.set({ uWeatherSteps: weather });
    for (const { water } of [this.#clear, this.#cloudy])
      water.uniforms.set({ uReflectionSteps: reflection, uTreeHeight: colormapOf(recipe).climate.treeHeight });
    if (hasWeather(recipe)) {
      this.#gpu.clear(film.weather);
      this.#gpu.draw(film.weather, this.#weather);
      this.#denoise.uniforms.set({ uWeather: film.weather.texture });
    }
    const leftOut = transparent ? [this.#weather, this.#backdrop] : [this.#weather];
    this.#gpu.clear(film.light);
    this.#gpu.draw(film.light, ...this.passesFor(recipe, rayMarched).filter((pass) => !leftOut.includes(pass)));
  }
}
