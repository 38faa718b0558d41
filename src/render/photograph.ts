import { Vector4, type WebGLRenderTarget } from 'three';
import type { Recipe } from '../recipe/recipe.ts';
import { inStretches } from './breathe.ts';
import type { Film } from './film.ts';
import type { Gpu, Pass } from './gpu/gpu.ts';
import { billowTexture, cragTexture, grainTexture } from './noise-textures.ts';
import { DevelopPasses } from './passes/develop.ts';
import { HitPasses } from './passes/hits.ts';
import { LightPasses } from './passes/light.ts';
import { ScatterPasses } from './passes/scatter.ts';
import type { SurfaceGeometry, WallGeometry } from './patch-geometry.ts';
import { Planter, type Planting } from './scatter/planting.ts';
import { coverUniforms } from './shared-uniforms.ts';
import type { PreparedShot } from './shot.ts';
import { airUniforms, skyTexture } from './sky/air.ts';
import { type Daylight, daylightAt } from './sky/daylight.ts';
import { hasWeather, weatherUniforms } from './sky/weather.ts';

/** This many samples only smooth the edges. Rays are noisy, so they join once there is something to dilute them. */
const UNTRACED_SAMPLES = 6;

/** Steps that never fall into a pattern with one another (Roberts 2018): two for the pixel, and four for the dice. */
const JITTER_STEPS = [0.7548776662, 0.569840291];
const DICE_STEPS = [0.6180339887, 0.4142135624, 0.7320508076, 0.3166247904];

/** How far a sample lies from its pixel's centre, in pixels. The first lies on it. */
export function jitterOf(sample: number): number[] {
  return JITTER_STEPS.map((step) => ((0.5 + sample * step) % 1) - 0.5);
}

/** Draws style `natural`, one sample at a time. docs/picture.md describes its passes. */
export class Photograph {
  readonly #gpu: Gpu;
  readonly #hits: HitPasses;
  readonly #scatter: ScatterPasses;
  readonly #light: LightPasses;
  readonly #develop: DevelopPasses;
  #noise: Promise<void> | undefined;
  #billows: Promise<void> | undefined;
  #planter: Planter | undefined;
  #sky: { key: string; daylight: Daylight } | undefined;

  constructor(gpu: Gpu, surface: SurfaceGeometry, walls: WallGeometry) {
    this.#gpu = gpu;
    this.#hits = new HitPasses(gpu, surface, walls);
    this.#scatter = new ScatterPasses(gpu);
    this.#light = new LightPasses(gpu);
    this.#develop = new DevelopPasses(gpu);
    gpu.shared.set({ uCloudNoise: null });
  }

  /** Compiles the shaders that a sample needs, and makes the noise textures, without blocking the page. */
  async warmUp(recipe: Recipe, sample: number, others: readonly Pass[]): Promise<void> {
    const { shared } = this.#gpu;
    const passes = [
      this.#hits.passesFor(true),
      this.#light.passesFor(recipe, sample >= UNTRACED_SAMPLES),
      this.#develop.passesFor(sample),
      others,
    ];
    const compiled = this.#gpu.compile(passes.flat());
    this.#noise ??= inStretches(grainTexture()).then(async (uDetailNoise) =>
      shared.set({ uDetailNoise, uRockNoise: await inStretches(cragTexture()) }),
    );
    if (hasWeather(recipe))
      this.#billows ??= this.#noise.then(async () => shared.set({ uCloudNoise: await inStretches(billowTexture()) }));
    await Promise.all([compiled, this.#noise, this.#billows]);
  }

  /** Chooses the shot's trees. Gives undefined once they are no longer `wanted`. */
  async plant(shot: PreparedShot, wanted: () => boolean): Promise<Planting | undefined> {
    const { scenery, recipe } = shot;
    if (!this.#planter?.serves(scenery, recipe)) this.#planter = new Planter(scenery, recipe);
    const planting = await inStretches(this.#planter.plant(shot, shot.treeBudget), wanted);
    if (planting) await this.#scatter.prepare(planting);
    return planting;
  }

  /** Sets the look and the light, which the bakes need too. */
  setUp(shot: PreparedShot, film: Film): void {
    const { stage, recipe } = shot;
    const { shared } = this.#gpu;
    const key = [recipe.sunElevation, recipe.haze].join();
    if (key !== this.#sky?.key) {
      this.#sky = { key, daylight: daylightAt(recipe.sunElevation, recipe.haze, film.gain) };
      shared.replace({ uSkyTable: skyTexture(this.#sky.daylight) });
    }
    shared.set({
      ...coverUniforms(stage, recipe),
      ...airUniforms(shot, this.#sky.daylight),
      ...weatherUniforms(stage, recipe),
      uSampleOffsets: new Vector4().fromArray(DICE_STEPS.map((step) => (film.samples * step) % 1)),
      uJitter: Math.min(1, film.samples / UNTRACED_SAMPLES),
    });
  }

  addSample(shot: PreparedShot, film: Film, ocean: boolean): void {
    // Most pictures never get a second sample, so the first joins the mean only now.
    if (film.samples === 1) this.#develop.add(film, 1);
    this.#hits.draw(film, ocean, this.#scatter.update(shot));
    this.#light.draw(shot, film, film.samples >= UNTRACED_SAMPLES);
    if (++film.samples > 1) this.#develop.add(film, film.samples);
  }

  develop(shot: PreparedShot, film: Film, target: WebGLRenderTarget): void {
    this.#develop.develop(shot, film, target);
  }
}
