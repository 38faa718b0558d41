import type { Texture } from 'three';
import backdropFragment from '../../../shaders/lighting/backdrop.frag.glsl';
import landFragment from '../../../shaders/lighting/land.frag.glsl';
import weatherFragment from '../../../shaders/sky/weather.frag.glsl';
import denoiseFragment from '../../../shaders/sky/weather-denoise.frag.glsl';
import waterFragment from '../../../shaders/water/water.frag.glsl';
import { colormapOf } from '../../recipe/colormaps.ts';
import type { Pass } from '../gpu/gpu.ts';
import { OVER } from '../gpu/program.ts';
import { hasWeather } from '../sky/weather.ts';
import type { Film } from './film.ts';
import type { SharedGpu } from './shared-uniforms.ts';
import type { PreparedShot, ShaderNeeds } from './shot.ts';

/** Steps along a ray through the weather, along a reflected one, and towards the sun over the finer ground. */
const STEPS = {
  motion: { weather: 20, reflection: 10, shadow: 3 },
  rest: { weather: 56, reflection: 44, shadow: 12 },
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
  /** For each set of defines that has been needed. */
  readonly #surfaces = new Map<string, SurfacePasses>();

  constructor(gpu: SharedGpu) {
    this.#gpu = gpu;
    this.#backdrop = gpu.pass({ fragment: backdropFragment });
    this.#weather = gpu.pass({ fragment: weatherFragment, defines: { WEATHER: '' } });
    this.#denoise = gpu.pass({ fragment: denoiseFragment, ...OVER });
  }

  passesFor(needs: ShaderNeeds, rayMarched: boolean): Pass[] {
    return [this.#backdrop, ...this.#layers(needs, rayMarched), ...(hasWeather(needs.recipe) ? [this.#weather] : [])];
  }

  draw(shot: PreparedShot, film: Film, rayMarched: boolean): void {
    const { recipe, quality, transparent } = shot;
    const { weather, reflection, shadow } = STEPS[quality];
    this.#gpu.shared.set({ uWeatherSteps: weather, uClipmapShadowSteps: shadow });
    const { water } = this.#surfacesFor(shot);
    water.uniforms.set({ uReflectionSteps: reflection, uTreeHeight: colormapOf(recipe).climate.treeHeight });
    if (hasWeather(recipe)) {
      this.#gpu.clear(film.weather);
      this.#gpu.draw(film.weather, this.#weather);
      this.#denoise.uniforms.set({ uWeather: film.weather.texture });
    }
    this.#gpu.clear(film.light);
    this.#gpu.draw(film.light, ...(transparent ? [] : [this.#backdrop]), ...this.#layers(shot, rayMarched));
  }

  /** What is drawn over the backdrop. */
  #layers(needs: ShaderNeeds, rayMarched: boolean): Pass[] {
    const { land, rayMarchedLand, water } = this.#surfacesFor(needs);
    return [rayMarched ? rayMarchedLand : land, water, ...(hasWeather(needs.recipe) ? [this.#denoise] : [])];
  }

  #surfacesFor({ recipe, near }: ShaderNeeds): SurfacePasses {
    const defines = { ...(hasWeather(recipe) && { WEATHER: '' }), ...(near && { NEAR_DETAIL: '' }) };
    const key = Object.keys(defines).join();
    const made = this.#surfaces.get(key);
    // Not with `??`, into which the bundler would paste another copy of each shader.
    if (made) return made;
    const passes = {
      land: this.#gpu.pass({ fragment: landFragment, defines }),
      rayMarchedLand: this.#gpu.pass({ fragment: landFragment, defines: { ...defines, RAY_MARCHED: '' } }),
      water: this.#gpu.pass({ fragment: waterFragment, defines, ...OVER }),
    };
    this.#surfaces.set(key, passes);
    return passes;
  }
}
