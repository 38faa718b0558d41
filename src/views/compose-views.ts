import { FLYING_HEIGHT, round, wrapDegrees } from '../recipe/camera.ts';
import { PARAMETERS } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { type CloudPattern, cloudPatternFor } from '../scenery/cloud-noise.ts';
import type { Topography } from '../scenery/topography.ts';
import { clamp } from '../terrain/math/exact-math.ts';
import { hashToUnit, keyFor, seedToNumber } from '../terrain/math/hash.ts';
import { type Lighting, timeClouds } from './clouds.ts';
import { CoarseLand } from './coarse-land.ts';
import { VIEW_KINDS, type ViewKind, type ViewKindName } from './kinds.ts';
import { RayFan } from './ray-fan.ts';
import { isSameView, searchCameras } from './search.ts';
import { placeSun, probesOf } from './sun.ts';
import { cloudHeightFor, fogFor } from './weather.ts';

/** The camera, light and weather of one picture. */
export type FoundView = Pick<
  Recipe,
  | ('camera' | 'azimuth' | 'elevation' | 'fieldOfView' | 'panEast' | 'panNorth' | 'panUp' | 'surroundings')
  | ('sunAzimuth' | 'sunElevation' | 'haze' | 'clouds' | 'cloudHeight' | 'fog' | 'calm' | 'time' | 'exposure')
>;

export interface ComposedView {
  readonly kind: ViewKindName;
  readonly parameters: FoundView;
  readonly score: number;
}

interface LitView extends Lighting {
  readonly kind: ViewKindName;
  readonly fog: number;
  readonly score: number;
}

const DEGREES = 180 / Math.PI;
const VIEWS_OF_A_KIND = 3;
/** A view that scores less than this share of the best is left out. */
const WORTH_SHOWING = 0.15;
/** The most that a seed takes off a kind's score. */
const VARIETY = 0.25;
/** Land that is already shown under a sun this low, in degrees, favours a sunset by this factor. */
const DUSK = { below: 5, favour: 6 };

function viewsOfKind(land: CoarseLand, recipe: Recipe, name: ViewKindName): LitView[] {
  const kind: ViewKind = VIEW_KINDS[name];
  const { fog, top } = fogFor(land, kind.fog);
  const fan = new RayFan(land, top);
  // Seeds differ in the time of day and the kinds that they favour, so that a run of them is not all alike.
  const key = keyFor(seedToNumber(recipe.seed), name);
  const liked = hashToUnit(key, 0) ** 3;
  const atDusk = name === 'sunset' && recipe.sunElevation < DUSK.below;
  const favour = atDusk ? DUSK.favour : 1 - VARIETY * hashToUnit(key, 1);
  return searchCameras(fan, kind, VIEWS_OF_A_KIND).map(({ camera, score }) => {
    fan.cast(camera, kind.sky);
    const probes = probesOf(fan, camera);
    const sun = placeSun(fan, camera, probes, kind, liked);
    return { kind: name, fan, camera, probes, sun, fog, score: favour * score * sun.score };
  });
}

function parametersOf(view: LitView, pattern: CloudPattern): FoundView {
  const { fan, camera, sun, fog } = view;
  const kind = VIEW_KINDS[view.kind];
  const weather = { ...kind.weather, fog, cloudHeight: cloudHeightFor(fan.land, camera.y) };
  fan.cast(camera, kind.sky);
  return {
    camera: 'fly',
    azimuth: round(wrapDegrees(camera.heading * DEGREES + 180), 1),
    elevation: round(-Math.atan(fan.pitch) * DEGREES, 1),
    fieldOfView: round(2 * Math.atan(camera.lens) * DEGREES, 1),
    panEast: round(camera.x, 4),
    panNorth: round(-camera.z, 4),
    panUp: round(clamp(camera.y - fan.land.top - FLYING_HEIGHT, PARAMETERS.panUp.min, PARAMETERS.panUp.max), 4),
    surroundings: true,
    sunAzimuth: round(wrapDegrees(sun.azimuth * DEGREES), 0),
    sunElevation: round(sun.elevation * DEGREES, 1),
    ...weather,
    time: timeClouds(view, pattern, weather),
  };
}

/** Takes the best view of the kinds that have had the fewest turns, and never the last one's kind or place again if there is another. */
function takeTurns(views: readonly LitView[], count: number): LitView[] {
  const [left, taken] = [[...views], [] as LitView[]];
  const staleness = ({ kind, camera }: LitView): number =>
    taken.filter((view) => view.kind === kind || isSameView(view.camera, camera)).length +
    (kind === taken.at(-1)?.kind ? views.length : 0);
  while (taken.length < count && left.length > 0)
    taken.push(left.sort((a, b) => staleness(a) - staleness(b) || b.score - a.score).shift() as LitView);
  return taken;
}

/** Up to `count` views. The first is the best, and the kinds take turns. docs/algorithms.md describes the method. */
export function composeViews(topography: Topography, recipe: Recipe, count: number): ComposedView[] {
  const land = new CoarseLand(topography, recipe);
  if (!(land.rise > 0)) return [];
  const views = (Object.keys(VIEW_KINDS) as ViewKindName[]).flatMap((name) => viewsOfKind(land, recipe, name));
  const least = WORTH_SHOWING * Math.max(...views.map(({ score }) => score));
  const pattern = cloudPatternFor(recipe.seed);
  const worthy = views.filter(({ score }) => score >= least);
  return takeTurns(worthy, count).map((view) => ({
    kind: view.kind,
    parameters: parametersOf(view, pattern),
    score: view.score,
  }));
}
