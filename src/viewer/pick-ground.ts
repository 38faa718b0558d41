import { MathUtils } from 'three';
import { pick } from '../render/camera/pick.ts';
import type { ViewContext } from '../render/camera/view-context.ts';
import type { GroundPoint } from './ground-point.ts';

/** The point of the map that shows at a point of the canvas, in CSS pixels. */
export function groundPointAt({ world, view }: ViewContext, x: number, y: number): GroundPoint | undefined {
  const { width, height } = view.viewport;
  const spot = x >= 0 && y >= 0 && x <= width && y <= height && pick(world, view.rayThrough(x, y));
  if (!spot) return undefined;
  // Each copy of an endless map stands for the map itself.
  const along = (offset: number, side: number): number =>
    world.extent * (world.endless ? MathUtils.euclideanModulo(offset, side) : MathUtils.clamp(offset, 0, side));
  return {
    east: along(world.sizeX / 2 + spot.x, world.sizeX),
    north: along(world.sizeZ / 2 - spot.z, world.sizeZ),
    height: world.groundAt(spot.x, spot.z).height,
  };
}
