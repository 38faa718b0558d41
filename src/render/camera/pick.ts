import { Box3, type Ray, Vector3 } from 'three';
import type { WorldTransform } from './world-transform.ts';

/** How far a ray is followed over an endless map, in map widths. */
const ENDLESS_REACH = 6;

/** Ray marches to where a ray first meets the land or water. It reads the heights, since three's raycaster knows nothing of the shader's. */
export function pick(world: WorldTransform, ray: Ray): Vector3 | undefined {
  const reachX = world.endless ? ENDLESS_REACH : world.sizeX / 2;
  const reachZ = world.endless ? ENDLESS_REACH : world.sizeZ / 2;
  const box = new Box3(new Vector3(-reachX, -1e-3, -reachZ), new Vector3(reachX, world.top + 1e-3, reachZ));
  const point = box.containsPoint(ray.origin) ? ray.origin.clone() : ray.intersectBox(box, new Vector3());
  if (!point) return undefined;
  box.expandByScalar(1e-6);
  // One who stands is on the mesh, whose flat triangles may lie more than their height below the smooth surface.
  const onMesh = point.y <= world.surfaceY(point.x, point.z) && point.equals(ray.origin);
  const above = (): boolean => point.y > (onMesh ? world.meshY(point.x, point.z) : world.surfaceY(point.x, point.z));
  // A ray that starts below the surface has hit the block's side, or looks at a bare sheet from underneath.
  const startsAbove = above();
  if (!startsAbove && world.solid) return undefined;
  const longest = 0.7 / Math.max(world.scenery.width, world.scenery.height, 256);
  let step = longest;
  while (above() === startsAbove) {
    if (!box.containsPoint(point)) return undefined;
    step = longest / 2 ** (world.near?.levelAt(point.x, point.z) ?? 0);
    point.addScaledVector(ray.direction, step);
  }
  if (!world.contains(point.x, point.z)) return undefined;
  for (let halving = 0; halving < 12; halving++) {
    step /= 2;
    point.addScaledVector(ray.direction, above() === startsAbove ? step : -step);
  }
  return point;
}
