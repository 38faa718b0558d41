import { mix, saturate } from '../terrain/math/exact-math.ts';
import { gradientAt, horizonFrom, type Point } from './coarse-land.ts';
import { rising, type ViewKind, within } from './kinds.ts';
import { type Camera, COLUMNS, DISTANCES, type RayFan } from './ray-fan.ts';

export interface Sun {
  /** In radians. */
  readonly azimuth: number;
  readonly elevation: number;
  readonly inPicture: boolean;
  /** From 0 to 1. */
  readonly score: number;
}

/** A point of the land or the fog in the picture. The nearer it is to the skyline, the more it is the subject. */
export interface Probe extends Point {
  readonly subject: number;
  /** Fog has none. */
  readonly gradient: readonly [number, number] | undefined;
}

const PROBE_ROWS = 7;
/** Probes that are no more the subject than this are the foreground, which must not be one dark mass. */
const FOREGROUND = 0.1;
/** As tangents: how far a slope must face the sun to be fully lit, and how far a sun in the picture clears the skyline. */
const FULL_LIGHT = 0.35;
const SUN_CLEARANCE = 0.028;
/** Of the steps towards the sun. The eye's must miss no ridge, or a sunset would have no sun. */
const GROWTH = { probe: 1.2, eye: 1.02 };
const AZIMUTHS = 3;
const ELEVATIONS = 7;
const RADIANS = Math.PI / 180;

/** The land and fog under a grid of pixels of the picture that the fan has just cast. */
export function probesOf(fan: RayFan, camera: Camera): Probe[] {
  const { land, starts, tops, skyline } = fan;
  const highest = Math.max(...skyline);
  const probes: Probe[] = [];
  for (let column = 0; column < COLUMNS; column++) {
    let n = starts[column];
    for (let row = (column % 2) / 2 + 0.25; row < PROBE_ROWS; row += 1) {
      const up = (highest * row) / PROBE_ROWS;
      while (n < starts[column + 1] && tops[n] < up) n++;
      if (n === starts[column + 1]) continue;
      const foggy = land.surface[fan.samples[n]] < fan.fogTop;
      if (land.water[fan.samples[n]] && !foggy) continue;
      const distance = DISTANCES[fan.steps[n]];
      const [x, z] = [camera.x + fan.east[column] * distance, camera.z + fan.south[column] * distance];
      probes.push({
        x,
        y: Math.max(land.surface[fan.samples[n]], fan.fogTop),
        z,
        subject: (up / highest) ** 2,
        gradient: foggy ? undefined : gradientAt(land, x, z),
      });
    }
  }
  return probes;
}

/** How much of the sun each probe takes, from 0 to 1. `horizons` are their tangents towards it. */
function lightOn(probes: readonly Probe[], horizons: readonly number[], azimuth: number, tangent: number): number[] {
  const [east, south] = [Math.sin(azimuth), Math.cos(azimuth)];
  return probes.map(({ gradient }, n) => {
    if (horizons[n] >= tangent) return 0;
    return gradient ? saturate((tangent - gradient[0] * east - gradient[1] * south) / FULL_LIGHT) : 1;
  });
}

/** The mean of the light by some weights, or 1 if none counts. */
function meanLight(probes: readonly Probe[], light: readonly number[], weightOf: (probe: Probe) => number): number {
  let [sum, weights] = [1e-9, 1e-9];
  for (let n = 0; n < probes.length; n++) {
    sum += light[n] * weightOf(probes[n]);
    weights += weightOf(probes[n]);
  }
  return sum / weights;
}

/** A sun to one side should light the subject and some of the foreground, and leave some land in shade: more, if it is low. */
function scoreOfSideLight(probes: readonly Probe[], light: readonly number[], elevation: number): number {
  const land = meanLight(probes, light, ({ gradient }) => (gradient ? 1 : 0));
  const subject = meanLight(probes, light, ({ gradient, subject }) => (gradient ? subject : 0));
  const foreground = meanLight(probes, light, ({ gradient, subject }) => (gradient && subject < FOREGROUND ? 1 : 0));
  const least = mix(0.34, 0.47, saturate(elevation / 0.1));
  return 1.2 * within(land, [least, 0.7], 0.16) * rising(subject, 0.7, 0.02) * rising(foreground, 0.25, 0.55);
}

/** Puts the sun where it shows the land best, near the `liked` share of the kind's elevations. */
export function placeSun(
  { land }: RayFan,
  camera: Camera,
  probes: readonly Probe[],
  kind: ViewKind,
  liked: number,
): Sun {
  const suns: Sun[] = [];
  const inPicture = kind.sunAside[1] < 45;
  for (let n = 0; n < 2 * AZIMUTHS; n++) {
    const aside = (n % 2 ? -1 : 1) * mix(...kind.sunAside, (n >> 1) / (AZIMUTHS - 1));
    const azimuth = camera.heading + aside * RADIANS;
    const horizons = probes.map((probe) => horizonFrom(land, probe, azimuth, GROWTH.probe));
    const openSky = inPicture ? horizonFrom(land, camera, azimuth, GROWTH.eye) : 0;
    for (let step = 0; step < ELEVATIONS; step++) {
      const height = step / (ELEVATIONS - 1);
      const elevation = kind.sunElevation[0] * (kind.sunElevation[1] / kind.sunElevation[0]) ** height * RADIANS;
      const tangent = Math.tan(elevation);
      const light = lightOn(probes, horizons, azimuth, tangent);
      const onFog = meanLight(probes, light, ({ gradient }) => (gradient ? 0 : 1));
      const score = inPicture
        ? within(openSky, [-1, tangent - SUN_CLEARANCE], 0.007) * within(onFog, [0.7, 1], 0.25)
        : scoreOfSideLight(probes, light, elevation) * within(onFog, [0.55, 1], 0.25);
      suns.push({ azimuth, elevation, inPicture, score: score * (1 - 0.7 * Math.abs(height - liked)) });
    }
  }
  return suns.reduce((best, sun) => (sun.score > best.score ? sun : best));
}
