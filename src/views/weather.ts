import { round } from '../recipe/camera.ts';
import { type WeatherLevels, weatherLevels } from '../scenery/weather-levels.ts';
import { mix, saturate, smoothstep } from '../terrain/math/exact-math.ts';
import type { CoarseLand } from './coarse-land.ts';
import type { ViewKind } from './kinds.ts';
import type { Sun } from './sun.ts';

const FOG_STEP = 0.05;
/** The clouds' base keeps above the summit, and this far above the eye, as a share of the land's height. */
const CLOUDS_OVERHEAD = 0.5;
/** In stops: against the sun, at dusk, by day, and by day over the thickest fog, which is bright. Dusk ends between these elevations of the sun, in radians. */
const EXPOSURE = { backlit: 0.25, dusk: 0.55, day: 0.3, foggy: -0.4, between: [0.01, 0.12] } as const;

function levelsOf(land: CoarseLand, fog: number, cloudHeight: number): WeatherLevels {
  return weatherLevels(land.topography, land, { fog, cloudHeight });
}

/** The `fog` that suits the land and the kind of view, and the world height of its top. */
export function fogFor(
  land: CoarseLand,
  { most, depth }: ViewKind['fog'] = { most: 0, depth: 0 },
): { fog: number; top: number } {
  let fog = most;
  while (fog > 2 * FOG_STEP && levelsOf(land, fog, 0).fogTop > land.floor + depth * land.rise)
    fog = round(fog - FOG_STEP, 2);
  return { fog, top: fog > 0 ? levelsOf(land, fog, 0).fogTop : -1 };
}

/** The `cloudHeight` at which no cloud hides the land from an eye at this height. */
export function cloudHeightFor(land: CoarseLand, eye: number): number {
  const [low, high] = [0, 1].map((cloudHeight) => levelsOf(land, 0, cloudHeight).cloudBase);
  return round(saturate((Math.max(land.top, eye + CLOUDS_OVERHEAD * land.scale) - low) / (high - low)), 2);
}

export function exposureFor({ elevation, inPicture }: Sun, fog: number): number {
  const { backlit, dusk, day, foggy, between } = EXPOSURE;
  return round(inPicture ? backlit : mix(dusk, mix(day, foggy, fog), smoothstep(between[0], between[1], elevation)), 2);
}
