import { type Camera, Frustum, Matrix4 } from 'three';
import { CLEARANCE } from '../../recipe/camera.ts';
import { applies } from '../../recipe/parameters.ts';
import type { ViewContext } from './view-context.ts';
import type { Rectangle } from './viewport.ts';

function depthRange({ recipe, world, view }: ViewContext): [number, number] {
  const { eye, radius, clearance, distance } = view;
  const far = eye.length() + (world.tiled ? 1.5 * view.reach : radius);
  if (view.orthographic) return recipe.farInFront && applies('farInFront', recipe) ? [far, 0] : [0, far];
  // So close to the ground, the depth buffer needs all the distance that it can get.
  const nearShare = recipe.camera === 'stand' ? 0.3 : 0.1;
  const toBlock = world.tiled ? 0 : eye.length() - 2 * radius;
  return [Math.max(nearShare * Math.min(CLEARANCE + distance / 4, clearance), toBlock), far];
}

/** Sets a camera to draw one tile of the viewport, and gives its frustum. */
export function setUpCamera(camera: Camera, context: ViewContext, tile: Rectangle): Frustum {
  const { view } = context;
  const [left, top] = view.offsetOf(tile.x, tile.y);
  const [right, bottom] = view.offsetOf(tile.x + tile.width, tile.y + tile.height);
  const [near, far] = depthRange(context);
  if (view.orthographic) camera.projectionMatrix.makeOrthographic(left, right, top, bottom, near, far);
  else camera.projectionMatrix.makePerspective(left * near, right * near, top * near, bottom * near, near, far);
  camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();
  camera.position.copy(view.eye);
  camera.quaternion.setFromRotationMatrix(new Matrix4().makeBasis(view.right, view.up, view.back));
  camera.updateMatrixWorld();
  return new Frustum().setFromProjectionMatrix(
    new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse),
  );
}
