import { FLYING_HEIGHT, round, wrapDegrees } from '../recipe/camera.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Topography } from '../scenery/topography.ts';
import { weatherLevels } from '../scenery/weather-levels.ts';
import { saturate } from '../terrain/math/exact-math.ts';
import { CoarseLand } from './coarse-land.ts';
import { VIEW_KINDS, type ViewKind, type ViewKindName } from './kinds.ts';
import { RayFan } from './ray-fan.ts';
import { type Candidate, searchCameras } from './search.ts';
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

function compose(fan: RayFan, name: ViewKindName, { camera, score }: Candidate): ComposedView {
  const { land } = fan;
  const kind: ViewKind = VIEW_KINDS[name];
  fan.cast(camera, kind.sky);
  const sun = placeSun(fan, camera, probesOf(fan, camera), kind);
  const [low, high] = [0, 1].map(
    (cloudHeight) => weatherLevels(land.topography, land, { fog: 0, cloudHeight }).cloudBase,
  );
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
    ...kind.weather,
    cloudHeight: round(saturate((Math.max(land.top, camera.y + 0.4 * land.rise) - low) / (high - low)), 2),
    time: 0,
  };
  return { kind: name, parameters, score: score * sun.score };
}

/** Up to `count` views. The first is the best, and each kind has its turn before any has another. */
export function composeViews(topography: Topography, recipe: Recipe, count: number): ComposedView[] {
  const fan = new RayFan(new CoarseLand(topography, recipe));
  if (!(fan.land.rise > 0)) return [];
  const byScore = (a: ComposedView, b: ComposedView): number => b.score - a.score;
  const kinds = (Object.keys(VIEW_KINDS) as ViewKindName[]).map((name) =>
    searchCameras(fan, VIEW_KINDS[name], 3)
      .map((candidate) => compose(fan, name, candidate))
      .sort(byScore),
  );
  return [0, 1, 2].flatMap((turn) => kinds.flatMap((views) => views[turn] ?? []).sort(byScore)).slice(0, count);
}
