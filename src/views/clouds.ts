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
const MOMENTS = Array.from({ length: 60 }, (_, n) => 58 * n);
/** A ray is tested at these shares of the layer's thickness, where clouds are widest. */
const LEVELS = [0.08, 0.25, 0.45];
/** The pattern turns from clear air to solid cloud between these. */
const SOLID = [-0.12, 0.15] as const;
/** Below the top of the picture, as shares of its height. */
const SKY_ROWS = [0.1, 0.2];
/** A cloud that the picture's top cuts off is ugly, so there the pattern counts as this much higher, for the billows. */
const BILLOWING = 0.14;

/** The moment at which the clouds leave the subject in the sun, shade some of the foreground, and do not fill the sky. */
export function timeClouds(
  { fan, camera, probes, sun }: Lighting,
  pattern: CloudPattern,
  weather: Pick<Recipe, 'clouds' | 'cloudHeight' | 'fog'>,
): number {
  const { cloudBase, cloudThickness } = weatherLevels(fan.land.topography, fan.land, weather);
  const tile = CLOUD_SHAPE.BILLOW_TILE * cloudThickness;
  const bias = mix(CLOUD_SHAPE.CLEAR_SKY, CLOUD_SHAPE.OVERCAST, weather.clouds);

  function coverAlong({ x, y, z }: Point, east: number, up: number, south: number, time: number, margin = 0): number {
    let most = -1;
    for (const level of LEVELS) {
      const run = (cloudBase + level * cloudThickness - y) / up;
      most = Math.max(most, pattern((x + east * run) / tile, (z + south * run) / tile, time) - level / 2);
    }
    return smoothstep(SOLID[0], SOLID[1], most + bias + margin);
  }
  const [east, up, south] = [Math.sin(sun.azimuth), Math.tan(sun.elevation), Math.cos(sun.azimuth)];
  function coverOfRow(row: number, time: number, margin: number): number {
    const rise = Math.max(0.02, fan.pitch + camera.lens * (1 - 2 * row));
    let cover = 0;
    for (let column = 0; column < COLUMNS; column++)
      cover += coverAlong(camera, fan.east[column], rise, fan.south[column], time, margin) / COLUMNS;
    return cover;
  }
  function skyScoreAt(time: number): number {
    const overcast = SKY_ROWS.reduce((sum, row) => sum + coverOfRow(row, time, 0) / SKY_ROWS.length, 0);
    return within(coverOfRow(0, time, BILLOWING), [0, 0], 0.04) * within(overcast, [0.08, 0.25], 0.12);
  }
  function lightScoreAt(time: number): number {
    let [shade, subjectShade, subject] = [0, 0, 1e-9];
    for (const probe of probes) {
      const cover = coverAlong(probe, east, up, south, time, BILLOWING / 2);
      shade += cover / probes.length;
      subjectShade += cover * probe.subject;
      subject += probe.subject;
    }
    const sunHidden = sun.inPicture ? coverAlong(camera, east, up, south, time, BILLOWING) : subjectShade / subject;
    return (1 - 0.95 * sunHidden) ** 2 * within(shade, [0, 0.15], 0.2);
  }
  let best = { time: 0, score: 0 };
  for (const time of MOMENTS) {
    const sky = skyScoreAt(time);
    const score = sky > best.score ? sky * lightScoreAt(time) : 0;
    if (score > best.score) best = { time, score };
  }
  return best.time;
}
