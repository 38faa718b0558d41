import { MathUtils, Vector3 } from 'three';

/** Colours in linear light, already exposed: the eye adapts, so dusk is not much darker than noon. */
export interface Daylight {
  readonly sunlight: Vector3;
  readonly skylight: Vector3;
  readonly zenith: Vector3;
  readonly horizon: Vector3;
  /** Added to the sky on the sun's side. */
  readonly glow: Vector3;
}

type Triple = [number, number, number];

// biome-ignore format: a table, chosen by eye
const KEYFRAMES: readonly ({ elevation: number } & Record<keyof Daylight, Triple>)[] = [
  { elevation: 0, sunlight: [2.6, 0.72, 0.22], skylight: [0.3, 0.3, 0.5], zenith: [0.05, 0.08, 0.22], horizon: [0.3, 0.21, 0.27], glow: [1.1, 0.3, 0.02] },
  { elevation: 5, sunlight: [3.6, 1.65, 0.6], skylight: [0.33, 0.38, 0.6], zenith: [0.07, 0.14, 0.35], horizon: [0.48, 0.37, 0.37], glow: [1, 0.38, 0.03] },
  { elevation: 13, sunlight: [3.2, 2.3, 1.4], skylight: [0.33, 0.44, 0.66], zenith: [0.09, 0.21, 0.52], horizon: [0.55, 0.56, 0.62], glow: [0.6, 0.36, 0.1] },
  { elevation: 30, sunlight: [2.45, 2.2, 1.8], skylight: [0.32, 0.43, 0.63], zenith: [0.1, 0.26, 0.64], horizon: [0.54, 0.65, 0.8], glow: [0.3, 0.22, 0.1] },
  { elevation: 90, sunlight: [1.4, 1.35, 1.25], skylight: [0.26, 0.34, 0.48], zenith: [0.11, 0.28, 0.68], horizon: [0.56, 0.68, 0.84], glow: [0.2, 0.18, 0.12] },
];

export function daylightAt(elevation: number): Daylight {
  const next = Math.max(
    1,
    KEYFRAMES.findIndex((keyframe) => keyframe.elevation >= elevation),
  );
  const [from, to] = [KEYFRAMES[next - 1], KEYFRAMES[next]];
  const share = MathUtils.inverseLerp(from.elevation, to.elevation, elevation);
  const blend = (name: keyof Daylight): Vector3 => new Vector3(...from[name]).lerp(new Vector3(...to[name]), share);
  return {
    sunlight: blend('sunlight'),
    skylight: blend('skylight'),
    zenith: blend('zenith'),
    horizon: blend('horizon'),
    glow: blend('glow'),
  };
}
