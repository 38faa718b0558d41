import { Ray, Vector2, type Vector3 } from 'three';
import type { Recipe } from '../../recipe/recipe.ts';
import { FILL, Pose } from './pose.ts';
import { middleOf, type Viewport } from './viewport.ts';
import type { WorldTransform } from './world-transform.ts';

/** pgfplots stretches its box to fill a frame of this many points, and draws lines this wide. */
const PLOT_FRAME = { width: 195, height: 162, line: 0.4 };

/** The rest of the viewport is left for their numbers. */
const SHARE_WITHIN_AXES = 0.8;

export function hasAxes({ style, axes }: Recipe): boolean {
  return axes && style === 'plot';
}

/** A pose seen through one viewport, which sets only the scale and how much is seen around. Points are in its pixels. */
export class View extends Pose {
  readonly viewport: Viewport;
  /** How far tiled land is drawn. */
  readonly reach: number;
  /** The width of a pgfplots line, in pixels. */
  readonly plotLine: number;
  /** Pixels for each world unit: at distance 1 in perspective, and at any distance otherwise. */
  readonly scaleX: number;
  readonly scaleY: number;
  /** Where the focus falls on screen. */
  readonly #axis: Vector2;

  constructor(recipe: Recipe, world: WorldTransform, viewport: Viewport) {
    super(recipe, world);
    const share = hasAxes(recipe) ? SHARE_WITHIN_AXES : 1;
    const [width, height] = [share * viewport.safeArea.width, share * viewport.safeArea.height];
    const { fit, clearance } = this;
    this.viewport = viewport;

    const lens = Math.min(width / fit.halfWidth, height / fit.halfHeight) / 2;
    this.#axis = new Vector2(...middleOf(viewport.safeArea)).add({ x: 0, y: fit.middle * lens });
    this.scaleX = this.scaleY = this.orthographic ? lens / this.distance : lens;
    const pixelsPerPoint = FILL * Math.min(width / PLOT_FRAME.width, height / PLOT_FRAME.height);
    this.plotLine = PLOT_FRAME.line * pixelsPerPoint * Math.sqrt(recipe.camera === 'orbit' ? recipe.zoom : 1);
    if (this.orthographic && world.boxed) {
      const span = (axis: Vector3): number =>
        Math.abs(axis.x) * world.sizeX + Math.abs(axis.y) + Math.abs(axis.z) * world.sizeZ;
      this.scaleX = (recipe.zoom * pixelsPerPoint * PLOT_FRAME.width) / span(this.right);
      this.scaleY = (recipe.zoom * pixelsPerPoint * PLOT_FRAME.height) / span(this.up);
    }

    this.reach = Math.min(16, 5 + 10 * clearance);
  }

  /** Rightwards and upwards from the view's axis, in the units of `scaleX` and `scaleY`. */
  offsetOf(x: number, y: number): [number, number] {
    return [(x - this.#axis.x) / this.scaleX, (this.#axis.y - y) / this.scaleY];
  }

  rayThrough(x: number, y: number): Ray {
    const [across, above] = this.offsetOf(x, y);
    const offset = this.right.clone().multiplyScalar(across).addScaledVector(this.up, above);
    return this.orthographic
      ? new Ray(offset.add(this.eye), this.back.clone().negate())
      : new Ray(this.eye.clone(), offset.sub(this.back).normalize());
  }

  /** Where a point of the world falls in the viewport. Undefined if it is behind the eye. */
  project(point: Vector3): Vector2 | undefined {
    const offset = point.clone().sub(this.eye);
    const depth = this.orthographic ? 1 : -offset.dot(this.back);
    if (depth < 1e-6) return undefined;
    return new Vector2(offset.dot(this.right) * this.scaleX, -offset.dot(this.up) * this.scaleY)
      .divideScalar(depth)
      .add(this.#axis);
  }
}
