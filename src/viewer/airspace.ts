// Where a flight may go: above the trees and the fog, and within sight of the land.
import { MathUtils, type Vector3 } from 'three';
import { colormapOf } from '../recipe/colormaps.ts';
import { lowestEye } from '../render/camera/pose.ts';
import type { ViewContext } from '../render/camera/view-context.ts';
import { weatherLevels } from '../scenery/weather-levels.ts';

/** The least height of a flight over the ground, in heights of a grown tree. */
const OVER_TREES = 2.5;
/** From this `fog` up, nothing can be seen from within it. Its billows reach this many of their lengths above its top. */
const THICK_FOG = { from: 0.3, billows: 2 };
/** In map widths: above the summit, and past the edge of a map that has no land beyond it. */
const CEILING = 0.6;
const OFF_MAP = { sea: 0.5, nothing: 0.15 };

export function lowestFlight({ recipe, world }: ViewContext, x: number, z: number): number {
  const ground = lowestEye(world, x, z);
  if (recipe.style !== 'natural') return ground;
  const trees = recipe.forest > 0 ? OVER_TREES * colormapOf(recipe).climate.treeHeight * world.metre : 0;
  const { fogTop, billows } = weatherLevels(world.scenery, world, recipe);
  return Math.max(ground + trees, recipe.fog < THICK_FOG.from ? 0 : fogTop + THICK_FOG.billows * billows);
}

/** Moves a new place for the eye into the airspace. An eye that a link has put too far off may stay as far, but go no further. */
export function withinAirspace(context: ViewContext, eye: Vector3): Vector3 {
  const { world, view } = context;
  const margin = world.tiled ? Infinity : OFF_MAP[world.beyond === 'sea' ? 'sea' : 'nothing'];
  const limit = (value: number, most: number, now: number): number =>
    MathUtils.clamp(value, Math.min(-most, now), Math.max(most, now));
  eye.x = limit(eye.x, world.sizeX / 2 + margin, view.eye.x);
  eye.z = limit(eye.z, world.sizeZ / 2 + margin, view.eye.z);
  return eye.setY(Math.max(limit(eye.y, world.top + CEILING, view.eye.y), lowestFlight(context, eye.x, eye.z)));
}
