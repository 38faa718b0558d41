import { type Camera, Matrix4, Ray, Vector2, type Vector3 } from 'three';
import { applies } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { type Frame, middleOf, type Rectangle } from './frame.ts';
import { CLEARANCE, FILL, Pose } from './pose.ts';
import type { Stage } from './stage.ts';

/** pgfplots stretches its box to fill a frame of this many points, and draws lines this wide. */
const PLOT_FRAME = { width: 195, height: 162, line: 0.4 };

/** A pose seen through one frame, which sets only the scale and how much is seen around. Points are in its pixels. */
export class View extends Pose {
  readonly frame: Frame;
  /** How far an endless map is drawn. */
  readonly reach: number;
  /** The width of a pgfplots line, in pixels. */
  readonly plotLine: number;
  /** Pixels for each world unit: at distance 1 in perspective, and at any distance otherwise. */
  readonly scaleX: number;
  readonly scaleY: number;
  /** Where the focus falls on screen. */
  readonly #axis: Vector2;
  readonly #farInFront: boolean;
  readonly #near: number;
  readonly #far: number;

  constructor(recipe: Recipe, stage: Stage, frame: Frame) {
    super(recipe, stage);
    const { width, height } = frame.free;
    const { fit, eye, radius, clearance } = this;
    this.frame = frame;
    this.#farInFront = recipe.farInFront && applies('farInFront', recipe);

    const lens = Math.min(width / fit.halfWidth, height / fit.halfHeight) / 2;
    this.#axis = new Vector2(...middleOf(frame.free)).add({ x: 0, y: fit.middle * lens });
    this.scaleX = this.scaleY = this.orthographic ? lens / this.distance : lens;
    const pixelsPerPoint = FILL * Math.min(width / PLOT_FRAME.width, height / PLOT_FRAME.height);
    this.plotLine = PLOT_FRAME.line * pixelsPerPoint * Math.sqrt(recipe.camera === 'orbit' ? recipe.zoom : 1);
    if (this.orthographic && stage.boxed) {
      const span = (axis: Vector3): number =>
        Math.abs(axis.x) * stage.sizeX + Math.abs(axis.y) + Math.abs(axis.z) * stage.sizeZ;
      this.scaleX = (recipe.zoom * pixelsPerPoint * PLOT_FRAME.width) / span(this.right);
      this.scaleY = (recipe.zoom * pixelsPerPoint * PLOT_FRAME.height) / span(this.up);
    }

    this.reach = Math.min(16, 5 + 10 * clearance);
    // So close to the ground, the depth buffer needs all the distance that it can get.
    const nearShare = recipe.camera === 'stand' ? 0.3 : 0.1;
    this.#near = this.orthographic
      ? 0
      : Math.max(nearShare * Math.min(CLEARANCE + this.distance / 4, clearance), eye.length() - 2 * radius);
    this.#far = eye.length() + (stage.endless ? 1.5 * this.reach : radius);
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

  /** Where a point of the world falls in the frame. Undefined if it is behind the eye. */
  project(point: Vector3): Vector2 | undefined {
    const offset = point.clone().sub(this.eye);
    const depth = this.orthographic ? 1 : -offset.dot(this.back);
    if (depth < 1e-6) return undefined;
    return new Vector2(offset.dot(this.right) * this.scaleX, -offset.dot(this.up) * this.scaleY)
      .divideScalar(depth)
      .add(this.#axis);
  }

  /** Sets a camera to draw one tile of the frame. */
  aim(camera: Camera, tile: Rectangle): void {
    const [left, top] = this.offsetOf(tile.x, tile.y);
    const [right, bottom] = this.offsetOf(tile.x + tile.width, tile.y + tile.height);
    const near = this.#near;
    const [front, rear] = this.#farInFront ? [this.#far, near] : [near, this.#far];
    if (this.orthographic) camera.projectionMatrix.makeOrthographic(left, right, top, bottom, front, rear);
    else camera.projectionMatrix.makePerspective(left * near, right * near, top * near, bottom * near, near, this.#far);
    camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();
    camera.position.copy(this.eye);
    camera.quaternion.setFromRotationMatrix(new Matrix4().makeBasis(this.right, this.up, this.back));
    camera.updateMatrixWorld();
  }
}
