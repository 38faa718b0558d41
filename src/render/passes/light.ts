import backdropFragment from '../../../shaders/lighting/backdrop.frag.glsl';
import landFragment from '../../../shaders/lighting/land.frag.glsl';
import weatherFragment from '../../../shaders/sky/weather.frag.glsl';
import waterFragment from '../../../shaders/water/water.frag.glsl';
import { colormapOf } from '../../recipe/colormaps.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Film } from '../film.ts';
import type { Gpu, Pass } from '../gpu/gpu.ts';
import { OVER, type Program } from '../gpu/program.ts';
import type { PreparedShot } from '../shot.ts';
import { hasWeather } from '../sky/weather.ts';

/** Steps along a ray through the weather, and along one that water mirrors. */
const STEPS = {
  motion: { weather: 20, mirror: 10 },
  rest: { weather: 56, mirror: 44 },
};

interface WaterUniforms {
  uReflectionSteps: number;
  uTreeHeight: number;
}

interface Lights {
  readonly land: Pass;
  readonly tracedLand: Pass;
  readonly water: Pass<WaterUniforms>;
}

/** Lights what the pixels see: sky and floor, land, the water over it, and the weather over all. */
export class LightPasses {
  readonly #gpu: Gpu;
  readonly #backdrop: Pass;
  readonly #weather: Pass;
  readonly #clear: Lights;
  readonly #cloudy: Lights;

  constructor(gpu: Gpu) {
    const lights = (defines: Program['defines']): Lights => ({
      land: gpu.pass({ fragment: landFragment, defines }),
      tracedLand: gpu.pass({ fragment: landFragment, defines: { ...defines, RAY_MARCHED: '' } }),
      water: gpu.pass({ fragment: waterFragment, defines, ...OVER }),
    });
    this.#gpu = gpu;
    this.#backdrop = gpu.pass({ fragment: backdropFragment });
    this.#weather = gpu.pass({ fragment: weatherFragment, defines: { WEATHER: '' }, ...OVER });
    this.#clear = lights({});
    this.#cloudy = lights({ WEATHER: '' });
  }

  passesFor(recipe: Recipe, traced: boolean): Pass[] {
    const { land, tracedLand, water } = hasWeather(recipe) ? this.#cloudy : this.#clear;
    return [this.#backdrop, traced ? tracedLand : land, water, ...(hasWeather(recipe) ? [this.#weather] : [])];
  }

  draw({ recipe, pace, transparent }: PreparedShot, film: Film, traced: boolean): void {
    const { weather, mirror } = STEPS[pace];
    this.#gpu.shared.set({ uWeatherSteps: weather });
    for (const { water } of [this.#clear, this.#cloudy])
      water.uniforms.set({ uReflectionSteps: mirror, uTreeHeight: colormapOf(recipe).climate.treeHeight });
    this.#gpu.clear(film.light);
    this.#gpu.draw(
      film.light,
      ...this.passesFor(recipe, traced).filter((pass) => !transparent || pass !== this.#backdrop),
    );
  }
}
