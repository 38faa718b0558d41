import { type Camera, MathUtils, Matrix4, Ray, Vector2, Vector3 } from 'three';
import { applies } from '../recipe/parameters.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { BASE_DEPTH, type Stage } from './stage.ts';

/** A rectangle in pixels, from the top left. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The size of a picture, and the part of it that the interface leaves free for the landscape. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly free: Rectangle;
}

export function wholeFrame(width: number, height: number): Frame {
  return { width, height, free: { x: 0, y: 0, width, height } };
}

/** Half the field of view across the free area's shorter side, as a tangent. */
const ORBIT_LENS = 0.24;
const FLY_LENS = 0.5;
/** The share of the free area that the block may fill. */
const FILL = 0.96;
/** pgfplots stretches its box to fill a frame of this many points, and draws lines this wide. */
const PLOT_FRAME = { width: 195, height: 162, line: 0.4 };
/** The least gap between the eye and the ground, in world units. */
const CLEARANCE = 0.0015;
const FLYING_HEIGHT = 0.04;

/** The direction from the origin towards something at this azimuth and elevation, in degrees. */
export function bearing(azimuth: number, elevation: number): Vector3 {
  return new Vector3().setFromSphericalCoords(1, MathUtils.degToRad(90 - elevation), MathUtils.degToRad(azimuth));
}

/** The camera that a recipe describes, for one frame. Points on screen are in the frame's pixels. */
export class View {
  readonly frame: Frame;
  readonly orthographic: boolean;
  readonly right: Vector3;
  readonly up: Vector3;
  /** From the focus towards the eye. */
  readonly back: Vector3;
  readonly focus: Vector3;
  readonly eye: Vector3;
  /** The distance from which the whole map fits, and the present distance to the focus. */
  readonly fitDistance: number;
  readonly distance: number;
  /** The eye's height above the ground or the floor. */
  readonly clearance: number;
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
    const flying = recipe.camera === 'fly';
    const { width, height } = frame.free;
    this.frame = frame;
    this.#farInFront = recipe.farInFront && applies('farInFront', recipe);
    this.orthographic = !flying && recipe.projection === 'orthographic';
    this.back = bearing(recipe.azimuth, flying || !stage.solid ? recipe.elevation : Math.max(0, recipe.elevation));
    this.right = bearing(recipe.azimuth + 90, 0);
    this.up = this.back.clone().cross(this.right);
    this.focus = panOrigin(stage, flying).add(new Vector3(recipe.panEast, recipe.panUp, -recipe.panNorth));

    const lens = Math.min(width, height) / 2 / (flying ? FLY_LENS : ORBIT_LENS);
    const fit = flying
      ? { distance: 1, middle: 0 }
      : this.#fit(stage, (FILL * width) / 2 / lens, (FILL * height) / 2 / lens);
    this.fitDistance = fit.distance;
    this.#axis = new Vector2(frame.free.x + width / 2, frame.free.y + height / 2 + fit.middle * lens);
    this.distance = flying ? 0 : this.fitDistance / recipe.zoom;
    this.scaleX = this.scaleY = this.orthographic ? lens / this.distance : lens;
    const pixelsPerPoint = FILL * Math.min(width / PLOT_FRAME.width, height / PLOT_FRAME.height);
    this.plotLine = PLOT_FRAME.line * pixelsPerPoint * Math.sqrt(flying ? 1 : recipe.zoom);
    if (this.orthographic && stage.boxed) {
      const span = (axis: Vector3): number =>
        Math.abs(axis.x) * stage.sizeX + Math.abs(axis.y) + Math.abs(axis.z) * stage.sizeZ;
      this.scaleX = (recipe.zoom * pixelsPerPoint * PLOT_FRAME.width) / span(this.right);
      this.scaleY = (recipe.zoom * pixelsPerPoint * PLOT_FRAME.height) / span(this.up);
    }

    const radius = 1 + stage.top + this.focus.length();
    this.eye = this.focus.clone().addScaledVector(this.back, this.orthographic ? radius : this.distance);
    const ground = lowestEye(stage, this.eye.x, this.eye.z);
    if (!this.orthographic && (stage.solid || flying)) this.eye.y = Math.max(this.eye.y, ground);
    this.clearance = Math.abs(this.eye.y - ground) + CLEARANCE;
    this.reach = Math.min(16, 5 + 10 * this.clearance);
    this.#near = this.orthographic
      ? 0
      : Math.max(0.1 * Math.min(CLEARANCE + this.distance / 4, this.clearance), this.eye.length() - 2 * radius);
    this.#far = this.eye.length() + (stage.endless ? 1.5 * this.reach : radius);
  }

  /** Fits the cylinder round the block, not its corners, so that the picture does not pulse as it turns. */
  #fit(stage: Stage, tangentX: number, tangentY: number): { distance: number; middle: number } {
    const radius = Math.hypot(stage.sizeX, stage.sizeZ) / 2;
    const level = this.right.clone().cross(new Vector3(0, 1, 0));
    const rim = [stage.solid ? -BASE_DEPTH : 0, stage.top].flatMap((y) =>
      Array.from({ length: 17 }, (_, turn) => {
        const angle = (turn * Math.PI) / 16;
        const point = new Vector3(0, y - stage.centre.y, 0)
          .addScaledVector(this.right, radius * Math.sin(angle))
          .addScaledVector(level, radius * Math.cos(angle));
        return new Vector3(point.dot(this.right), point.dot(this.up), this.orthographic ? 0 : point.dot(this.back));
      }),
    );
    // Perspective enlarges the near side, so the block's middle on screen is not its centre. Each is found from the other.
    let fit = { distance: 0, middle: 0 };
    for (let round = 0; round < 4; round++) {
      const { middle } = fit;
      const distance = Math.max(
        ...rim.map(({ x, y, z }) => z + Math.max(x / tangentX, y / (middle + Math.sign(y) * tangentY || 1))),
      );
      const heights = rim.map(({ y, z }) => y / (distance - z));
      fit = { distance, middle: (Math.min(...heights) + Math.max(...heights)) / 2 };
    }
    return fit;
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

/** The lowest that the eye may be at (x, z). Beside the block this falls away to the floor, so the eye never jumps. */
export function lowestEye(stage: Stage, x: number, z: number): number {
  const gap = stage.endless ? 0 : Math.max(0, Math.abs(x) - stage.sizeX / 2, Math.abs(z) - stage.sizeZ / 2);
  const around = [-CLEARANCE, CLEARANCE].flatMap((shift) => [
    stage.surfaceY(x + shift, z),
    stage.surfaceY(x, z + shift),
  ]);
  return CLEARANCE + Math.max(-BASE_DEPTH, Math.max(stage.surfaceY(x, z), ...around) - 2 * gap);
}

/** The point that the pan parameters count from. A flight starts above the summit. */
export function panOrigin(stage: Stage, flying: boolean): Vector3 {
  return flying ? new Vector3(0, stage.top + FLYING_HEIGHT, 0) : stage.centre;
}
