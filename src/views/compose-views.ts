import { FLYING_HEIGHT, round, wrapDegrees } from '../recipe/camera.ts';
import { PARAMETERS } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { type CloudPattern, cloudPatternFor } from '../scenery/cloud-noise.ts';
import type { Topography } from '../scenery/topography.ts';
import { clamp, mix } from '../terrain/math/exact-math.ts';
import { hashToUnit, keyFor, seedToNumber } from '../terrain/math/hash.ts';
import { type Lighting, timeClouds } from './clouds.ts';
import { type CoarseLand, coarseLandOf } from './coarse-land.ts';
import { VIEW_KINDS, type ViewKind, type ViewKindName } from './kinds.ts';
import { castRays, rayFanOver } from './ray-fan.ts';
import { type Candidate, climb, drawCameras, isSameView } from './search.ts';
import { placeSun, probesOf } from './sun.ts';
import { cloudHeightFor, exposureFor, fogFor } from './weather.ts';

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

/** A camera that hill climbing may start from, and its rank within its kind. */
interface Start extends Pick<LitView, 'kind' | 'fan' | 'fog'> {
  readonly candidate: Candidate;
  readonly rank: number;
  readonly favour: number;
}

interface LitView extends Lighting {
  readonly kind: ViewKindName;
  readonly fog: number;
  readonly score: number;
}

const DEGREES = 180 / Math.PI;
const VIEWS_OF_A_KIND = 3;
const RUNNERS_UP = 5;
/** A view that scores less than this share of the best is left out. */
const WORTH_SHOWING = 0.15;
/** The most that a seed takes off a kind's score. */
const VARIETY = 0.4;
/** Most seeds favour a low sun, which shapes the land best. */
const LOW_SUN_BIAS = 1.6;
/** Land that is already shown under a sun this low, in degrees, favours a sunset by this factor. */
const DUSK = { below: 5, favour: 6 };

/** A number from 0 to 1. Seeds differ in the kinds, hours and skies that they favour, so that a run of them is not all alike. */
function tasteOf({ seed }: Recipe, name: ViewKindName, matter: 'kind' | 'hour' | 'air' | 'sky'): number {
  return hashToUnit(keyFor(seedToNumber(seed), `${name} ${matter}`), 0);
}

function startsOfKind(land: CoarseLand, recipe: Recipe, name: ViewKindName): Start[] {
  const kind: ViewKind = VIEW_KINDS[name];
  const { fog, top } = fogFor(land, kind.fog);
  const fan = rayFanOver(land, top);
  const atDusk = name === 'sunset' && recipe.sunElevation < DUSK.below;
  const favour = atDusk ? DUSK.favour : 1 - VARIETY * tasteOf(recipe, name, 'kind');
  return drawCameras(fan, kind, VIEWS_OF_A_KIND).map((candidate, rank) => ({
    kind: name,
    fan,
    fog,
    favour,
    candidate,
    rank,
  }));
}

/** Hill climbing takes long, so it is kept for each kind's best start, and a few of the others. */
function shortlist(starts: readonly Start[]): Start[] {
  const promise = ({ favour, candidate }: Start): number => favour * candidate.score;
  const others = starts.filter(({ rank }) => rank > 0).sort((a, b) => promise(b) - promise(a));
  return [...starts.filter(({ rank }) => rank === 0), ...others.slice(0, RUNNERS_UP)];
}

function finish({ kind, fan, fog, favour, candidate }: Start, recipe: Recipe): LitView {
  const { camera, score } = climb(fan, VIEW_KINDS[kind], candidate);
  castRays(fan, camera, VIEW_KINDS[kind].sky);
  const probes = probesOf(fan, camera);
  const hour = tasteOf(recipe, kind, 'hour') ** LOW_SUN_BIAS;
  const sun = placeSun(fan, camera, probes, VIEW_KINDS[kind], hour);
  return { kind, fan, camera, probes, sun, fog, score: favour * score * sun.score };
}

function parametersOf(view: LitView, recipe: Recipe, pattern: CloudPattern): FoundView {
  const { fan, camera, sun, fog } = view;
  const kind: ViewKind = VIEW_KINDS[view.kind];
  const weather = {
    calm: kind.calm,
    haze: round(mix(...kind.haze, tasteOf(recipe, view.kind, 'air')), 2),
    clouds: round(mix(...kind.clouds, tasteOf(recipe, view.kind, 'sky')), 2),
    fog,
    cloudHeight: cloudHeightFor(fan.land, camera.y),
    exposure: exposureFor(sun, fog),
  };
  castRays(fan, camera, kind.sky);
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
  const land = coarseLandOf(topography, recipe);
  if (!(land.rise > 0)) return [];
  const starts = (Object.keys(VIEW_KINDS) as ViewKindName[]).flatMap((name) => startsOfKind(land, recipe, name));
  const views = shortlist(starts).map((start) => finish(start, recipe));
  const least = WORTH_SHOWING * Math.max(...views.map(({ score }) => score));
  const pattern = cloudPatternFor(recipe.seed);
  const worthy = views.filter(({ score }) => score >= least);
  return takeTurns(worthy, count).map((view) => ({
    kind: view.kind,
    parameters: parametersOf(view, recipe, pattern),
    score: view.score,
  }));
}
