import { MathUtils, Ray, type Vector3 } from 'three';
import { round, wrapDegrees } from '../../recipe/camera.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { pick } from '../../render/camera/pick.ts';
import { directionAt, fieldOfViewOf } from '../../render/camera/pose.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import type { WorldTransform } from '../../render/camera/world-transform.ts';
import { applyMove, CENTRED, lowestElevation, type Move, panTo, standAt } from '../../viewer/moves.ts';

// Changes of camera, each of which keeps the eye and the picture as nearly as the new camera can.

/** The pan parameters reach a little further than this from the map's centre. */
const FARTHEST_EYE = 3;
/** With only sky ahead, the camera comes to circle a point this far off. */
const SKY_FOCUS = 0.3;
/** In map widths. */
const SHORE = { reach: 0.12, step: 0.0001 };
const HEADINGS = 36;
/** Ground nearer than this, in map widths, is a bank in the way and not a view. */
const VIEW_DISTANCE = 0.12;

const degreesOf = (tangent: number): number => MathUtils.radToDeg(Math.atan(tangent));

/** The field of view that gives a view, whose own is automatic, this many pixels for each unit at distance 1. */
function lensFor({ recipe, view }: ViewContext, scale: number): Move {
  const widening = view.scaleY / scale;
  const angle = 2 * degreesOf(widening * Math.tan(MathUtils.degToRad(fieldOfViewOf(recipe) / 2)));
  const { min, max } = PARAMETERS.fieldOfView;
  return { fieldOfView: Math.abs(widening - 1) < 0.005 ? 0 : round(MathUtils.clamp(angle, min, max), 2) };
}

function takeOff(context: ViewContext): Move {
  const { recipe, view } = context;
  const distance = Math.min(view.distance, FARTHEST_EYE);
  const moved = view.orthographic || distance < view.distance;
  const eye = moved ? view.focus.clone().addScaledVector(view.back, distance) : view.eye;
  const scale = moved ? (view.scaleY * distance) / (view.orthographic ? 1 : view.distance) : view.scaleY;
  // Circling, the picture's middle lies off the view's axis. In flight it does not, so the axis turns to it.
  const elevation = Math.max(lowestElevation(recipe), recipe.elevation) - degreesOf(view.fit.middle);
  const start: Move = { camera: 'fly', ...CENTRED, elevation: round(MathUtils.clamp(elevation, -90, 90), 2) };
  const flight = applyMove(context, start);
  return { ...start, ...panTo(flight, eye), ...lensFor(flight, scale) };
}

function circleFromHere(context: ViewContext): Move {
  const { recipe, world, view } = context;
  const start: Move = { camera: 'orbit', projection: 'perspective', ...CENTRED };
  const lowest = lowestElevation({ ...recipe, ...start });
  let orbit = applyMove(context, { ...start, elevation: Math.max(lowest, recipe.elevation) });
  // The turn that undoes take-off's depends a little on where it ends.
  for (let pass = 0; pass < 8; pass++) {
    const elevation = MathUtils.clamp(recipe.elevation + degreesOf(orbit.view.fit.middle), lowest, 90);
    orbit = applyMove(orbit, { elevation: round(elevation, 2) });
  }
  const { back, fit } = orbit.view;
  const ray = new Ray(view.eye.clone(), back.clone().negate());
  const ahead = pick(world, ray)?.distanceTo(view.eye) ?? Math.max(SKY_FOCUS, view.eye.dot(back));
  const zoom = Number(MathUtils.clamp(fit.distance / ahead, PARAMETERS.zoom.min, PARAMETERS.zoom.max).toPrecision(5));
  const focus = view.eye.clone().addScaledVector(back, -fit.distance / zoom);
  // Of an endless map only the first copy stays, and it is like the one that was ahead.
  if (world.endless) focus.sub(focus.clone().setY(0).round());
  return { ...start, elevation: orbit.recipe.elevation, zoom, ...panTo(orbit, focus), ...lensFor(orbit, view.scaleY) };
}

/** The tangent of the horizon's angle ahead of a camera at this azimuth, and the distance to it. */
function horizon(world: WorldTransform, eye: Vector3, azimuth: number): { tangent: number; distance: number } {
  const back = directionAt(azimuth, 0);
  let highest = { tangent: 0, distance: 1 };
  for (let distance = 0.001; distance < 1; distance *= 1.1) {
    const { x, z } = eye.clone().addScaledVector(back, -distance);
    const tangent = world.contains(x, z) ? (world.surfaceY(x, z) - eye.y) / distance : 0;
    if (tangent > highest.tangent) highest = { tangent, distance };
  }
  return highest;
}

/** For a spot on water, the shore from which one looks across it at this azimuth, if that is near. */
function shoreBehind(world: WorldTransform, spot: Vector3, azimuth: number): Vector3 | undefined {
  const isDry = ({ x, z }: Vector3): boolean => world.groundAt(x, z).height > world.waterAt(x, z);
  const step = directionAt(azimuth, 0).multiplyScalar(SHORE.step);
  const place = spot.clone();
  for (let way = 0; !isDry(place); way += SHORE.step) {
    if (way > SHORE.reach || !world.contains(place.x, place.z)) return undefined;
    place.add(step);
  }
  return place.equals(spot) ? undefined : place;
}

/** Stands on a spot, facing the highest peaks that no bank hides. The present heading wins a close call. */
export function standOn(context: ViewContext, spot: Vector3): Move {
  const start: Move = { camera: 'stand', ...CENTRED };
  const place = { ...start, ...standAt(applyMove(context, start), spot) };
  const { recipe, world, view } = applyMove(context, place);
  const [best] = Array.from({ length: HEADINGS }, (_, turn) => {
    const azimuth = recipe.azimuth + (360 * turn) / HEADINGS;
    const sights = [-20, 0, 20].map((aside) => horizon(world, view.eye, azimuth + aside));
    const scores = sights.map(({ tangent, distance }) => (0.05 + tangent) * Math.min(1, distance / VIEW_DISTANCE) ** 2);
    const preference = 4 + Math.cos((2 * Math.PI * turn) / HEADINGS);
    return { azimuth, tangent: sights[1].tangent, score: preference * (scores[0] + 2 * scores[1] + scores[2]) };
  }).sort((a, b) => b.score - a.score);
  const azimuth = round(wrapDegrees(best.azimuth), 2);
  return {
    ...place,
    ...standAt(applyMove(context, start), shoreBehind(world, view.eye, azimuth) ?? spot),
    azimuth,
    elevation: round(-0.6 * degreesOf(best.tangent), 1),
  };
}

export function switchCamera(context: ViewContext, camera: Recipe['camera']): Move {
  if (camera === context.recipe.camera) return {};
  if (camera === 'stand') return standOn(context, context.view.focus);
  return camera === 'fly' ? takeOff(context) : circleFromHere(context);
}
