import { MathUtils, Plane, Vector3 } from 'three';
import { round, wrapDegrees } from '../recipe/camera.ts';
import { FIGURE_VIEW, PARAMETERS } from '../recipe/parameters.ts';
import { DEFAULT_RECIPE, type Recipe } from '../recipe/recipe.ts';
import { pick } from '../render/camera/pick.ts';
import { directionAt, panOrigin } from '../render/camera/pose.ts';
import { type ViewContext, viewContextOf } from '../render/camera/view-context.ts';
import { withinAirspace } from './airspace.ts';

// Each move gives the parameters that change, rounded so that links stay short and hold exactly what is on screen.

export type Move = Partial<Recipe>;

export const CENTRED = { zoom: 1, fieldOfView: 0, panEast: 0, panNorth: 0, panUp: 0 };

export const NAMED_VIEWS = {
  isometric: { camera: 'orbit', ...CENTRED, azimuth: 45, elevation: 35.26, projection: 'orthographic' },
  low: { camera: 'orbit', ...CENTRED, elevation: 10, projection: 'perspective' },
} satisfies Record<string, Move>;

/** What one press of a key does. */
export const TURN_DEGREES = 5;
const ZOOM_FACTOR = 1.25;
export const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
export const ZOOMS: Record<string, number> = { '+': ZOOM_FACTOR, '=': ZOOM_FACTOR, '-': 1 / ZOOM_FACTOR };

/** Map widths a second, at a walker's usual pace. Real walking would never get anywhere. */
const WALKING_STEP = 0.006;
/** In metres a second. Finer ground has enough to see for a slower pace, at which it can be built ahead of the walker. */
const NEAR_PACE = 30;

/** The view context as it would be after a move. */
export function applyMove({ recipe, world, view }: ViewContext, move: Move): ViewContext {
  return viewContextOf(world.scenery, { ...recipe, ...move }, view.viewport, world.near);
}

/** Straight down, north up, with the map filling the viewport. */
export function topView(context: ViewContext): Move {
  const top: Move = { camera: 'orbit', ...CENTRED, azimuth: 0, elevation: 90, projection: 'orthographic' };
  const { world, view } = applyMove(context, top);
  const { width, height } = view.viewport.safeArea;
  const zoom = Math.min(width / (world.sizeX * view.scaleX), height / (world.sizeZ * view.scaleY));
  return { ...top, zoom: round(zoom, 3) };
}

/** A plot goes back to the reference figure's view, and everything else to the default one. */
export function resetView({ style }: Recipe): Move {
  const { azimuth, elevation, projection } = style === 'plot' ? FIGURE_VIEW : DEFAULT_RECIPE;
  return { camera: 'orbit', ...CENTRED, azimuth, elevation, projection };
}

/** A block cannot be seen from below. */
export function lowestElevation({ camera, style }: Recipe): number {
  return camera !== 'orbit' || style === 'plot' ? -90 : 0;
}

export function turn(recipe: Recipe, azimuth: number, elevation: number): Move {
  return {
    azimuth: round(wrapDegrees(recipe.azimuth + azimuth), 2),
    elevation: round(MathUtils.clamp(recipe.elevation + elevation, lowestElevation(recipe), 90), 2),
  };
}

export function panTo({ recipe, world }: ViewContext, focus: Vector3): Move {
  const offset = focus.clone().sub(panOrigin(world, recipe.camera));
  const limit = (value: number): number => round(MathUtils.clamp(value, PARAMETERS.panUp.min, PARAMETERS.panUp.max), 6);
  // Every copy of an endless map is alike, so the flight goes on from the same spot of the first.
  const across = (value: number): number => limit(world.endless ? value - Math.round(value) : value);
  return { panEast: across(offset.x), panNorth: across(-offset.z), panUp: limit(offset.y) };
}

export function standAt(context: ViewContext, spot: Vector3): Move {
  const { world } = context;
  const corner = new Vector3(world.sizeX / 2, Infinity, world.sizeZ / 2).subScalar(1e-5);
  return { ...panTo(context, world.endless ? spot : spot.clone().clamp(corner.clone().negate(), corner)), panUp: 0 };
}

function walk(context: ViewContext, right: number, forward: number): Move {
  const { recipe, world, view } = context;
  const step = directionAt(recipe.azimuth, 0).multiplyScalar(-forward).addScaledVector(view.right, right);
  const pace = world.near ? Math.min(WALKING_STEP, NEAR_PACE * world.metre) : WALKING_STEP;
  return standAt(context, view.eye.clone().addScaledVector(step, pace));
}

/** Flies by a share of a step that grows with the height above the ground. One who stands walks instead. */
export function fly(context: ViewContext, right: number, up: number, forward: number): Move {
  const { recipe, view } = context;
  if (recipe.camera === 'stand') return walk(context, right, forward);
  const step = new Vector3(0, up, 0).addScaledVector(view.right, right).addScaledVector(view.back, -forward);
  const eye = view.eye.clone().addScaledVector(step, 0.04 + view.clearance);
  return panTo(context, withinAirspace(context, eye));
}

/** Drags the land by this many pixels: along the ground if it is a block, and across the screen if it is a plot. */
export function pan(context: ViewContext, dx: number, dy: number): Move {
  const { recipe, world, view } = context;
  if (recipe.camera !== 'orbit') return fly(context, -dx / 300, dy / 300, 0);
  const depth = view.orthographic ? 1 : view.distance;
  const ahead = world.solid ? directionAt(recipe.azimuth + 180, 0).divideScalar(Math.max(0.3, view.back.y)) : view.up;
  return panTo(
    context,
    view.focus
      .clone()
      .addScaledVector(view.right, (-dx * depth) / view.scaleX)
      .addScaledVector(ahead, (dy * depth) / view.scaleY),
  );
}

function zoomBy({ zoom }: Recipe, factor: number): number {
  return Number(MathUtils.clamp(zoom * factor, PARAMETERS.zoom.min, PARAMETERS.zoom.max).toPrecision(5));
}

/** Zooms so that the spot under (x, y) stays where it is. */
export function zoomAt(context: ViewContext, factor: number, x: number, y: number): Move {
  const { recipe, world, view } = context;
  if (recipe.camera !== 'orbit') return fly(context, 0, 0, 2 * Math.log(factor));
  const ray = view.rayThrough(x, y);
  const spot =
    pick(world, ray) ??
    ray.intersectPlane(new Plane().setFromNormalAndCoplanarPoint(view.back, view.focus), new Vector3()) ??
    view.focus;
  const zoom = zoomBy(recipe, factor);
  return { zoom, ...panTo(context, spot.clone().lerp(view.focus, recipe.zoom / zoom)) };
}

/** The path from the present view to circle the spot under (x, y) from closer by, or to stand on it, by the share of the way. */
export function focusPath(context: ViewContext, x: number, y: number): ((share: number) => Move) | undefined {
  const { recipe, world, view } = context;
  const spot = pick(world, view.rayThrough(x, y));
  if (!spot || recipe.camera === 'fly') return undefined;
  if (recipe.camera === 'stand') return (share) => standAt(context, view.eye.clone().lerp(spot, share));
  return (share) => ({ zoom: zoomBy(recipe, 2 ** share), ...panTo(context, view.focus.clone().lerp(spot, share)) });
}
