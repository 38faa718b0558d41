import { MathUtils, Ray } from 'three';
import { round } from '../../recipe/camera.ts';
import { PARAMETERS } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { pick } from '../../render/camera/pick.ts';
import { fieldOfViewOf } from '../../render/camera/pose.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';
import { applyMove, CENTRED, lowestElevation, type Move, panTo } from '../../viewer/moves.ts';
import { standOn } from '../../viewer/stand.ts';

// Changes of camera, each of which keeps the eye and the picture as nearly as the new camera can.

/** The pan parameters reach a little further than this from the map's centre. */
const FARTHEST_EYE = 3;
/** With only sky ahead, the camera comes to circle a point this far off. */
const SKY_FOCUS = 0.3;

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

export function switchCamera(context: ViewContext, camera: Recipe['camera']): Move {
  if (camera === context.recipe.camera) return {};
  if (camera === 'stand') return standOn(context, context.view.focus);
  return camera === 'fly' ? takeOff(context) : circleFromHere(context);
}
