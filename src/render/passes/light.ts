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

const COMMON = 'heights colormap colour maths camera dice hit air';
const SUNLIT = `${COMMON} cover-rules survey sun-space shadows clouds`;
const LAND = `${SUNLIT} grain rock frost greenery ground surfaces`;

interface WaterUniforms {
  uMirrorSteps: number;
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
      land: gpu.pass({ fragment: `${LAND} land.frag`, defines }),
      tracedLand: gpu.pass({ fragment: `${LAND} trace land.frag`, defines: { ...defines, TRACED: '' } }),
      water: gpu.pass({ fragment: `${SUNLIT} weather waves mirror water.frag`, defines, ...OVER }),
    });
    this.#gpu = gpu;
    this.#backdrop = gpu.pass({ fragment: `${COMMON} backdrop.frag` });
    this.#weather = gpu.pass({
      fragment: `${COMMON} cover-rules survey clouds weather weather.frag`,
      defines: { WEATHER: '' },
      ...OVER,
    });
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
      water.uniforms.set({ uMirrorSteps: mirror, uTreeHeight: colormapOf(recipe).climate.treeHeight });
    this.#gpu.clear(film.light);
    this.#gpu.draw(
      film.light,
      ...this.passesFor(recipe, traced).filter((pass) => !transparent || pass !== this.#backdrop),
    );
  }
}
