import type { Recipe } from '../recipe/recipe.ts';
import { CLOUD_SHAPE, type CloudPattern } from '../scenery/cloud-noise.ts';
import { weatherLevels } from '../scenery/weather-levels.ts';
import { mix, smoothstep } from '../terrain/math/exact-math.ts';
import type { Point } from './coarse-land.ts';
import { within } from './kinds.ts';
import { type Camera, COLUMNS, type RayFan } from './ray-fan.ts';
import type { Probe, Sun } from './sun.ts';

export interface Lighting {
  readonly fan: RayFan;
  readonly camera: Camera;
  readonly probes: readonly Probe[];
  readonly sun: Sun;
}

/** The moments that are tried, in seconds. Between two, the clouds move on by about their own width. */
const MOMENTS = Array.from({ length: 40 }, (_, n) => 85 * n);
/** A ray is tested at these shares of the layer's thickness, where clouds are widest. */
const LEVELS = [0.08, 0.25, 0.45];
/** The pattern turns from clear air to solid cloud between these. */
const SOLID = [-0.12, 0.15] as const;
/** Below the top of the picture, as shares of its height. */
const SKY_ROWS = [0.03, 0.14];

/** The moment at which the clouds leave the subject in the sun, shade some of the foreground, and do not fill the sky. */
export function timeClouds(
  { fan, camera, probes, sun }: Lighting,
  pattern: CloudPattern,
  weather: Pick<Recipe, 'clouds' | 'cloudHeight' | 'fog'>,
): number {
  const { cloudBase, cloudThickness } = weatherLevels(fan.land.topography, fan.land, weather);
  const tile = CLOUD_SHAPE.BILLOW_TILE * cloudThickness;
  const bias = mix(CLOUD_SHAPE.CLEAR_SKY, CLOUD_SHAPE.OVERCAST, weather.clouds);

  function coverAlong({ x, y, z }: Point, east: number, up: number, south: number, time: number): number {
    let most = -1;
    for (const level of LEVELS) {
      const run = (cloudBase + level * cloudThickness - y) / up;
      most = Math.max(most, pattern((x + east * run) / tile, (z + south * run) / tile, time) - level / 2);
    }
    return smoothstep(SOLID[0], SOLID[1], most + bias);
  }
  const [east, up, south] = [Math.sin(sun.azimuth), Math.tan(sun.elevation), Math.cos(sun.azimuth)];
  function scoreAt(time: number): number {
    let [shade, subjectShade, subject, overcast] = [0, 0, 1e-9, 0];
    for (const probe of probes) {
      const cover = coverAlong(probe, east, up, south, time);
      shade += cover / probes.length;
      subjectShade += cover * probe.subject;
      subject += probe.subject;
    }
    for (const row of SKY_ROWS) {
      const rise = Math.max(0.02, fan.pitch + camera.lens * (1 - 2 * row));
      for (let column = 0; column < COLUMNS; column += 2)
        overcast +=
          (2 * coverAlong(camera, fan.east[column], rise, fan.south[column], time)) / (COLUMNS * SKY_ROWS.length);
    }
    const sunHidden = sun.inPicture ? coverAlong(camera, east, up, south, time) : subjectShade / subject;
    return (1 - 0.95 * sunHidden) ** 2 * within(shade, [0, 0.15], 0.2) * within(overcast, [0.08, 0.2], 0.12);
  }
  const scores = MOMENTS.map(scoreAt);
  return MOMENTS[scores.indexOf(Math.max(...scores))];
}
