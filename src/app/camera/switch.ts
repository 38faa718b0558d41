import { MathUtils, Ray, type Vector3 } from 'three';
import { PARAMETERS } from '../../recipe/parameters.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { pick } from '../../render/pick.ts';
import { bearing, fieldOfViewOf } from '../../render/pose.ts';
import type { Stage } from '../../render/stage.ts';
import { after, CENTRED, lowestElevation, type Move, panTo, round, type Scene, standAt } from '../../viewer/moves.ts';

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

/** The field of view that gives a scene, whose own is automatic, this many pixels for each unit at distance 1. */
function lensFor({ recipe, view }: Scene, scale: number): Move {
  const widening = view.scaleY / scale;
  const angle = 2 * degreesOf(widening * Math.tan(MathUtils.degToRad(fieldOfViewOf(recipe) / 2)));
  const { min, max } = PARAMETERS.fieldOfView;
  return { fieldOfView: Math.abs(widening - 1) < 0.005 ? 0 : round(MathUtils.clamp(angle, min, max), 2) };
}

function takeOff(scene: Scene): Move {
  const { recipe, view } = scene;
  const distance = Math.min(view.distance, FARTHEST_EYE);
  const moved = view.orthographic || distance < view.distance;
  const eye = moved ? view.focus.clone().addScaledVector(view.back, distance) : view.eye;
  const scale = moved ? (view.scaleY * distance) / (view.orthographic ? 1 : view.distance) : view.scaleY;
  // Circling, the picture's middle lies off the view's axis. In flight it does not, so the axis turns to it.
  const elevation = Math.max(lowestElevation(recipe), recipe.elevation) - degreesOf(view.fit.middle);
  const start: Move = { camera: 'fly', ...CENTRED, elevation: round(MathUtils.clamp(elevation, -90, 90), 2) };
  const flight = after(scene, start);
  return { ...start, ...panTo(flight, eye), ...lensFor(flight, scale) };
}

function circleFromHere(scene: Scene): Move {
  const { recipe, stage, view } = scene;
  const start: Move = { camera: 'orbit', projection: 'perspective', ...CENTRED };
  const lowest = lowestElevation({ ...recipe, ...start });
  let orbit = after(scene, { ...start, elevation: Math.max(lowest, recipe.elevation) });
  // The turn that undoes take-off's depends a little on where it ends.
  for (let pass = 0; pass < 8; pass++) {
    const elevation = MathUtils.clamp(recipe.elevation + degreesOf(orbit.view.fit.middle), lowest, 90);
    orbit = after(orbit, { elevation: round(elevation, 2) });
  }
  const { back, fit } = orbit.view;
  const ray = new Ray(view.eye.clone(), back.clone().negate());
  const ahead = pick(stage, ray)?.distanceTo(view.eye) ?? Math.max(SKY_FOCUS, view.eye.dot(back));
  const zoom = Number(MathUtils.clamp(fit.distance / ahead, PARAMETERS.zoom.min, PARAMETERS.zoom.max).toPrecision(5));
  const focus = view.eye.clone().addScaledVector(back, -fit.distance / zoom);
  // Of an endless map only the first copy stays, and it is like the one that was ahead.
  if (stage.endless) focus.sub(focus.clone().setY(0).round());
  return { ...start, elevation: orbit.recipe.elevation, zoom, ...panTo(orbit, focus), ...lensFor(orbit, view.scaleY) };
}

/** How high the land stands against the sky in the way that a camera at this azimuth looks, and how far off that is. */
function skyline(stage: Stage, eye: Vector3, azimuth: number): { tangent: number; distance: number } {
  const back = bearing(azimuth, 0);
  let highest = { tangent: 0, distance: 1 };
  for (let distance = 0.001; distance < 1; distance *= 1.1) {
    const { x, z } = eye.clone().addScaledVector(back, -distance);
    const tangent = stage.contains(x, z) ? (stage.surfaceY(x, z) - eye.y) / distance : 0;
    if (tangent > highest.tangent) highest = { tangent, distance };
  }
  return highest;
}

/** For a spot on water, the shore from which one looks across it at this azimuth, if that is near. */
function shoreBehind(stage: Stage, spot: Vector3, azimuth: number): Vector3 | undefined {
  const isDry = ({ x, z }: Vector3): boolean => stage.groundAt(x, z).height > stage.waterAt(x, z);
  const step = bearing(azimuth, 0).multiplyScalar(SHORE.step);
  const place = spot.clone();
  for (let way = 0; !isDry(place); way += SHORE.step) {
    if (way > SHORE.reach || !stage.contains(place.x, place.z)) return undefined;
    place.add(step);
  }
  return place.equals(spot) ? undefined : place;
}

/** Stands on a spot, facing the highest peaks that no bank hides. The present heading wins a close call. */
export function standOn(scene: Scene, spot: Vector3): Move {
  const start: Move = { camera: 'stand', ...CENTRED };
  const place = { ...start, ...standAt(after(scene, start), spot) };
  const { recipe, stage, view } = after(scene, place);
  const [best] = Array.from({ length: HEADINGS }, (_, turn) => {
    const azimuth = recipe.azimuth + (360 * turn) / HEADINGS;
    const sights = [-20, 0, 20].map((aside) => skyline(stage, view.eye, azimuth + aside));
    const worths = sights.map(({ tangent, distance }) => (0.05 + tangent) * Math.min(1, distance / VIEW_DISTANCE) ** 2);
    const preference = 4 + Math.cos((2 * Math.PI * turn) / HEADINGS);
    return { azimuth, tangent: sights[1].tangent, worth: preference * (worths[0] + 2 * worths[1] + worths[2]) };
  }).sort((a, b) => b.worth - a.worth);
  const azimuth = round(MathUtils.euclideanModulo(best.azimuth + 180, 360) - 180, 2);
  return {
    ...place,
    ...standAt(after(scene, start), shoreBehind(stage, view.eye, azimuth) ?? spot),
    azimuth,
    elevation: round(-0.6 * degreesOf(best.tangent), 1),
  };
}

export function switchCamera(scene: Scene, camera: Recipe['camera']): Move {
  if (camera === scene.recipe.camera) return {};
  if (camera === 'stand') return standOn(scene, scene.view.focus);
  return camera === 'fly' ? takeOff(scene) : circleFromHere(scene);
}
