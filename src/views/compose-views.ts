import { FLYING_HEIGHT, round, wrapDegrees } from '../recipe/camera.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { type CloudPattern, cloudPatternFor } from '../scenery/cloud-noise.ts';
import type { Topography } from '../scenery/topography.ts';
import { weatherLevels } from '../scenery/weather-levels.ts';
import { saturate } from '../terrain/math/exact-math.ts';
import { timeClouds } from './clouds.ts';
import { CoarseLand } from './coarse-land.ts';
import { VIEW_KINDS, type ViewKind, type ViewKindName } from './kinds.ts';
import { RayFan } from './ray-fan.ts';
import { searchCameras } from './search.ts';
import { placeSun, probesOf } from './sun.ts';

/** The camera, light and weather of one picture. */
export type FoundView = Pick<
  Recipe,
  | ('camera' | 'azimuth' | 'elevation' | 'fieldOfView' | 'panEast' | 'panNorth' | 'panUp' | 'surroundings')
  | ('sunAzimuth' | 'sunElevation' | 'haze' | 'clouds' | 'cloudHeight' | 'fog' | 'time' | 'exposure')
>;

export interface ComposedView {
  readonly kind: ViewKindName;
  readonly parameters: FoundView;
  readonly score: number;
}

const DEGREES = 180 / Math.PI;

/** Fog rises no higher than this share of the land's height, or a plateau's would fill every gorge. */
const DEEPEST_FOG = 0.38;
/** The clouds' base keeps above the summit, and this far above the eye, as a share of the land's height. */
const CLOUDS_OVERHEAD = 0.5;

function fogFor(land: CoarseLand, most: number): number {
  let fog = most;
  while (
    fog > 0.1 &&
    weatherLevels(land.topography, land, { fog, cloudHeight: 0 }).fogTop > land.floor + DEEPEST_FOG * land.rise
  )
    fog -= 0.05;
  return round(fog, 2);
}

function cloudHeightFor(land: CoarseLand, eye: number): number {
  const [low, high] = [0, 1].map(
    (cloudHeight) => weatherLevels(land.topography, land, { fog: 0, cloudHeight }).cloudBase,
  );
  return round(saturate((Math.max(land.top, eye + CLOUDS_OVERHEAD * land.scale) - low) / (high - low)), 2);
}

function viewsOfKind(land: CoarseLand, pattern: CloudPattern, name: ViewKindName): ComposedView[] {
  const kind: ViewKind = VIEW_KINDS[name];
  const fog = fogFor(land, kind.weather.fog);
  const fan = new RayFan(land);
  if (fog > 0) fan.fogTop = weatherLevels(land.topography, land, { fog, cloudHeight: 0 }).fogTop;
  return searchCameras(fan, kind, 3).map(({ camera, score }) => {
    fan.cast(camera, kind.sky);
    const probes = probesOf(fan, camera);
    const sun = placeSun(fan, camera, probes, kind);
    const weather = { ...kind.weather, fog, cloudHeight: cloudHeightFor(land, camera.y) };
    const parameters: FoundView = {
      camera: 'fly',
      azimuth: round(wrapDegrees(camera.heading * DEGREES + 180), 1),
      elevation: round(-Math.atan(fan.pitch) * DEGREES, 1),
      fieldOfView: round(2 * Math.atan(camera.lens) * DEGREES, 1),
      panEast: round(camera.x, 4),
      panNorth: round(-camera.z, 4),
      panUp: round(camera.y - land.top - FLYING_HEIGHT, 4),
      surroundings: true,
      sunAzimuth: round(wrapDegrees(sun.azimuth * DEGREES), 0),
      sunElevation: round(sun.elevation * DEGREES, 1),
      ...weather,
      time: timeClouds({ fan, camera, probes, sun }, pattern, weather),
    };
    return { kind: name, parameters, score: score * sun.score };
  });
}

/** Up to `count` views. The first is the best, and each kind has its turn before any has another. */
export function composeViews(topography: Topography, recipe: Recipe, count: number): ComposedView[] {
  const land = new CoarseLand(topography, recipe);
  if (!(land.rise > 0)) return [];
  const pattern = cloudPatternFor(recipe.seed);
  const byScore = (a: ComposedView, b: ComposedView): number => b.score - a.score;
  const kinds = (Object.keys(VIEW_KINDS) as ViewKindName[]).map((name) =>
    viewsOfKind(land, pattern, name).sort(byScore),
  );
  return [0, 1, 2].flatMap((turn) => kinds.flatMap((views) => views[turn] ?? []).sort(byScore)).slice(0, count);
}
