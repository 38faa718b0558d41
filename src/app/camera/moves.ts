import { MathUtils, Plane, Vector3 } from 'three';
import { FIGURE_VIEW, PARAMETERS } from '../../recipe/parameters.ts';
import { DEFAULT_RECIPE, type Recipe } from '../../recipe/recipe.ts';
import { pick } from '../../render/pick.ts';
import type { Stage } from '../../render/stage.ts';
import { bearing, lowestEye, panOrigin, type View } from '../../render/view.ts';

// Each move gives the parameters that change, rounded so that links stay short and hold exactly what is on screen.

export interface Scene {
  readonly recipe: Recipe;
  readonly stage: Stage;
  readonly view: View;
}

type Move = Partial<Recipe>;

const CENTRED = { zoom: 1, panEast: 0, panNorth: 0, panUp: 0 };

export const NAMED_VIEWS = {
  top: { camera: 'orbit', ...CENTRED, azimuth: 0, elevation: 90 },
  isometric: { camera: 'orbit', ...CENTRED, azimuth: 45, elevation: 35.26, projection: 'orthographic' },
  low: { camera: 'orbit', ...CENTRED, elevation: 10, projection: 'perspective' },
} satisfies Record<string, Move>;

/** A plot goes back to the reference figure's view, and everything else to the default one. */
export function resetView({ style }: Recipe): Move {
  const { azimuth, elevation, projection } = style === 'plot' ? FIGURE_VIEW : DEFAULT_RECIPE;
  return { camera: 'orbit', ...CENTRED, azimuth, elevation, projection };
}

/** A flight starts at the near edge, heading the way the camera looked. */
export function switchCamera(recipe: Recipe, camera: Recipe['camera']): Move {
  if (camera === 'orbit') return { camera, ...CENTRED, elevation: DEFAULT_RECIPE.elevation };
  const start = bearing(recipe.azimuth, 0).multiplyScalar(0.55);
  return { camera, ...CENTRED, elevation: 14, panEast: round(start.x, 3), panNorth: round(-start.z, 3) };
}

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits)) + 0;
}

/** A block cannot be seen from below. */
export function lowestElevation({ camera, style }: Recipe): number {
  return camera === 'fly' || style === 'plot' ? -90 : 0;
}

export function turn(recipe: Recipe, azimuth: number, elevation: number): Move {
  return {
    azimuth: round(MathUtils.euclideanModulo(recipe.azimuth + azimuth + 180, 360) - 180, 2),
    elevation: round(MathUtils.clamp(recipe.elevation + elevation, lowestElevation(recipe), 90), 2),
  };
}

function panTo({ recipe, stage }: Scene, focus: Vector3): Move {
  const offset = focus.clone().sub(panOrigin(stage, recipe.camera === 'fly'));
  const limit = (value: number): number => round(MathUtils.clamp(value, PARAMETERS.panUp.min, PARAMETERS.panUp.max), 6);
  // Every copy of an endless map is alike, so the flight goes on from the same spot of the first.
  const across = (value: number): number => limit(stage.endless ? value - Math.round(value) : value);
  return { panEast: across(offset.x), panNorth: across(-offset.z), panUp: limit(offset.y) };
}

/** Flies by a share of a step that grows with the height above the ground. */
export function fly(scene: Scene, right: number, up: number, forward: number): Move {
  const { stage, view } = scene;
  const step = new Vector3(0, up, 0).addScaledVector(view.right, right).addScaledVector(view.back, -forward);
  const eye = view.eye.clone().addScaledVector(step, 0.04 + view.clearance);
  eye.y = Math.max(eye.y, lowestEye(stage, eye.x, eye.z));
  return panTo(scene, eye);
}

/** Drags the land by this many pixels: along the ground if it is a block, and across the screen if it is a plot. */
export function pan(scene: Scene, dx: number, dy: number): Move {
  const { recipe, stage, view } = scene;
  if (recipe.camera === 'fly') return fly(scene, -dx / 300, dy / 300, 0);
  const depth = view.orthographic ? 1 : view.distance;
  const ahead = stage.solid ? bearing(recipe.azimuth + 180, 0).divideScalar(Math.max(0.3, view.back.y)) : view.up;
  return panTo(
    scene,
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
export function zoomAt(scene: Scene, factor: number, x: number, y: number): Move {
  const { recipe, stage, view } = scene;
  if (recipe.camera === 'fly') return fly(scene, 0, 0, 2 * Math.log(factor));
  const ray = view.rayThrough(x, y);
  const spot =
    pick(stage, ray) ??
    ray.intersectPlane(new Plane().setFromNormalAndCoplanarPoint(view.back, view.focus), new Vector3()) ??
    view.focus;
  const zoom = zoomBy(recipe, factor);
  return { zoom, ...panTo(scene, spot.clone().lerp(view.focus, recipe.zoom / zoom)) };
}

/** The path from the present view to a closer one that circles the spot under (x, y), by the share of the way. */
export function focusPath(scene: Scene, x: number, y: number): ((share: number) => Move) | undefined {
  const { recipe, stage, view } = scene;
  const spot = pick(stage, view.rayThrough(x, y));
  if (!spot || recipe.camera === 'fly') return undefined;
  return (share) => ({ zoom: zoomBy(recipe, 2 ** share), ...panTo(scene, view.focus.clone().lerp(spot, share)) });
}
