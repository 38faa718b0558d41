import { Vector4, type WebGLRenderTarget } from 'three';
import { runTimeSliced } from '../../time/time-slicing.ts';
import type { Pass } from '../gpu/gpu.ts';
import { cloudNoiseTexture, detailNoiseTexture, rockNoiseTexture } from '../gpu/noise-textures.ts';
import type { SurfaceGeometry, WallGeometry } from '../mesh/patch-geometry.ts';
import { ClipmapTextures } from '../passes/clipmap-textures.ts';
import type { Film } from '../passes/film.ts';
import { GBufferPasses } from '../passes/g-buffer.ts';
import { LightingPasses } from '../passes/lighting.ts';
import { ScatterPasses } from '../passes/scatter.ts';
import { coverUniforms, type SharedGpu } from '../passes/shared-uniforms.ts';
import type { PreparedShot, ShaderNeeds } from '../passes/shot.ts';
import { ToneMappingPasses } from '../passes/tone-mapping.ts';
import { InstanceSelector, type ScatterInstances } from '../scatter/instance-selection.ts';
import { skyTexture, skyUniforms } from '../sky/aerial-perspective.ts';
import { type Daylight, daylightAt } from '../sky/daylight.ts';
import { hasWeather, weatherUniforms } from '../sky/weather.ts';

/** This many samples use the baked light. Ray marching is noisy, so it starts once the mean can absorb that. */
const BAKED_LIGHT_SAMPLES = 6;

/** Steps of low-discrepancy sequences (Roberts 2018): two for the pixel's jitter, and four for the sample noise. */
const JITTER_STEPS = [0.7548776662, 0.569840291];
const SAMPLE_NOISE_STEPS = [0.6180339887, 0.4142135624, 0.7320508076, 0.3166247904];

/** How far a sample lies from its pixel's centre, in pixels. The first lies on it. */
export function jitterOf(sample: number): number[] {
  return JITTER_STEPS.map((step) => ((0.5 + sample * step) % 1) - 0.5);
}

/** Draws style `natural` by deferred shading, and accumulates jittered samples. docs/picture.md describes its passes. */
export class ProgressiveRenderer {
  readonly #gpu: SharedGpu;
  readonly #gBuffer: GBufferPasses;
  readonly #scatter: ScatterPasses;
  readonly #lighting: LightingPasses;
  readonly #toneMapping: ToneMappingPasses;
  readonly #clipmap: ClipmapTextures;
  #noise: Promise<void> | undefined;
  #cloudNoise: Promise<void> | undefined;
  #selector: InstanceSelector | undefined;
  #sky: { key: string; daylight: Daylight } | undefined;

  constructor(gpu: SharedGpu, surface: SurfaceGeometry, walls: WallGeometry) {
    this.#gpu = gpu;
    this.#gBuffer = new GBufferPasses(gpu, surface, walls);
    this.#scatter = new ScatterPasses(gpu);
    this.#lighting = new LightingPasses(gpu);
    this.#toneMapping = new ToneMappingPasses(gpu);
    this.#clipmap = new ClipmapTextures(gpu);
    gpu.shared.set({ uCloudNoise: null });
  }

  /** Compiles the shaders that a sample needs, and makes the noise textures, without blocking the page. */
  async warmUp(needs: ShaderNeeds, sample: number, others: readonly Pass[]): Promise<void> {
    const { recipe, guide } = needs;
    const { shared, clock } = this.#gpu;
    const passes = [
      this.#gBuffer.passesFor(needs, recipe.ocean || recipe.surroundings),
      this.#lighting.passesFor(needs, sample >= BAKED_LIGHT_SAMPLES),
      this.#toneMapping.passesFor(sample, guide !== undefined),
      others,
    ];
    const compiled = this.#gpu.compile(passes.flat());
    this.#noise ??= runTimeSliced(clock, detailNoiseTexture()).then(async (uDetailNoise) =>
      shared.set({ uDetailNoise, uRockNoise: await runTimeSliced(clock, rockNoiseTexture()) }),
    );
    if (hasWeather(recipe))
      this.#cloudNoise ??= this.#noise.then(async () =>
        shared.set({ uCloudNoise: await runTimeSliced(clock, cloudNoiseTexture()) }),
      );
    await Promise.all([compiled, this.#noise, this.#cloudNoise]);
  }

  /** Chooses the shot's trees. Gives undefined once they are no longer `wanted`. */
  async selectInstances(shot: PreparedShot, wanted: () => boolean): Promise<ScatterInstances | undefined> {
    const { scenery, recipe } = shot;
    if (!this.#selector?.isFor(scenery, recipe)) this.#selector = new InstanceSelector(scenery, recipe);
    const instances = await runTimeSliced(this.#gpu.clock, this.#selector.select(shot, shot.treeBudget), wanted);
    if (instances) await this.#scatter.prepare(instances, shot.world);
    return instances;
  }

  /** Sets the look and the light, which the bakes need too. */
  setUp(shot: PreparedShot, film: Film): void {
    const { world, recipe } = shot;
    const { shared } = this.#gpu;
    if (shot.near) this.#clipmap.upload(shot.near);
    const key = [recipe.sunElevation, recipe.haze].join();
    if (key !== this.#sky?.key) {
      this.#sky = { key, daylight: daylightAt(recipe.sunElevation, recipe.haze, film.gain) };
      shared.replace({ uSkyTable: skyTexture(this.#sky.daylight) });
    }
    shared.set({
      ...coverUniforms(world, recipe),
      ...skyUniforms(shot, this.#sky.daylight),
      ...weatherUniforms(world, recipe),
      uSampleOffsets: new Vector4().fromArray(SAMPLE_NOISE_STEPS.map((step) => (film.samples * step) % 1)),
      uJitter: Math.min(1, film.samples / BAKED_LIGHT_SAMPLES),
    });
  }

  addSample(shot: PreparedShot, film: Film, ocean: boolean): void {
    // Most pictures never get a second sample, so the first joins the mean only now.
    if (film.samples === 1) this.#toneMapping.accumulate(film, 1);
    this.#gBuffer.draw(shot, film, ocean, this.#scatter.update(shot));
    this.#lighting.draw(shot, film, film.samples >= BAKED_LIGHT_SAMPLES);
    if (++film.samples > 1) this.#toneMapping.accumulate(film, film.samples);
  }

  toneMap(shot: PreparedShot, film: Film, target: WebGLRenderTarget): void {
    this.#toneMapping.toneMap(shot, film, target);
  }
}
