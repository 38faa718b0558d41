import { MathUtils, Vector3 } from 'three';
import { CLEARANCE, FLYING_HEIGHT } from '../../recipe/camera.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { BASE_DEPTH, type WorldTransform } from './world-transform.ts';

/** Half the automatic field of view, as a tangent. */
const AUTOMATIC_LENS: Record<Recipe['camera'], number> = { orbit: 0.24, fly: 0.5, stand: 0.5 };
/** At zoom 1 the block fits a viewport of this width over height: what the panel leaves of a 1280 × 720 window. Links rely on it. */
const FIT_ASPECT = 944 / 669;
/** The share of that viewport's height that every window shows, however low the block stands in it. */
const LEAST_HEIGHT = 0.92;
/** The share of the viewport that the block may fill. */
export const FILL = 0.96;
const EYE_HEIGHT_METRES = 1.7;
/** In world units: on a map without metres, and the least that a depth buffer copes with. */
const EYE_HEIGHT = { unitless: 1e-4, least: 2e-5 };

/** The direction from the origin towards something at this azimuth and elevation, in degrees. */
export function directionAt(azimuth: number, elevation: number): Vector3 {
  return new Vector3().setFromSphericalCoords(1, MathUtils.degToRad(90 - elevation), MathUtils.degToRad(azimuth));
}

/** In degrees. */
export function fieldOfViewOf({ fieldOfView, camera }: Recipe): number {
  return fieldOfView || 2 * MathUtils.radToDeg(Math.atan(AUTOMATIC_LENS[camera]));
}

/** The block as seen from the distance at which it fits. All but that distance are tangents. */
interface Fit {
  readonly distance: number;
  /** How far its middle on screen lies above the view's axis. */
  readonly middle: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** Where the eye is and which way it looks. This follows from the recipe alone, never from a window or a picture. */
export class Pose {
  readonly orthographic: boolean;
  readonly right: Vector3;
  readonly up: Vector3;
  /** From the focus towards the eye. */
  readonly back: Vector3;
  readonly focus: Vector3;
  readonly eye: Vector3;
  /** Its half width and height are the part of the view that every viewport shows. */
  readonly fit: Fit;
  /** From the eye to the focus. */
  readonly distance: number;
  /** The eye's height above the ground or the floor. */
  readonly clearance: number;
  /** The radius about the focus that holds the whole map. */
  readonly radius: number;

  constructor(recipe: Recipe, world: WorldTransform) {
    const { camera, azimuth, elevation } = recipe;
    const orbiting = camera === 'orbit';
    this.orthographic = orbiting && recipe.projection === 'orthographic';
    this.back = directionAt(azimuth, orbiting && world.solid ? Math.max(0, elevation) : elevation);
    this.right = directionAt(azimuth + 90, 0);
    this.up = this.back.clone().cross(this.right);
    this.focus = panOrigin(world, camera).add(new Vector3(recipe.panEast, recipe.panUp, -recipe.panNorth));

    const lens = AUTOMATIC_LENS[camera];
    const fit = orbiting ? this.#fitBlock(world, lens) : { distance: 1, middle: 0, halfWidth: lens, halfHeight: lens };
    const wider = this.orthographic ? 1 : Math.tan(MathUtils.degToRad(fieldOfViewOf(recipe) / 2)) / lens;
    this.fit = { ...fit, halfWidth: wider * fit.halfWidth, halfHeight: wider * fit.halfHeight };
    this.distance = orbiting ? fit.distance / recipe.zoom : 0;
    this.radius = 1 + world.top + this.focus.length();
    this.eye = this.focus.clone().addScaledVector(this.back, this.orthographic ? this.radius : this.distance);

    if (camera === 'stand') {
      this.clearance = eyeHeight(world) + Math.max(0, recipe.panUp);
      this.eye.y = world.footingY(this.eye.x, this.eye.z) + this.clearance;
      return;
    }
    const ground = lowestEye(world, this.eye.x, this.eye.z);
    if (!this.orthographic && (world.solid || !orbiting)) this.eye.y = Math.max(this.eye.y, ground);
    this.clearance = Math.abs(this.eye.y - ground) + CLEARANCE;
  }

  /** Fits the cylinder round the block, not its corners, so that the picture does not pulse as it turns. */
  #fitBlock(world: WorldTransform, lens: number): Fit {
    const [tangentX, tangentY] = [FILL * lens * FIT_ASPECT, FILL * lens];
    const radius = Math.hypot(world.sizeX, world.sizeZ) / 2;
    const level = this.right.clone().cross(new Vector3(0, 1, 0));
    const rim = [world.framed[0] - (world.solid ? BASE_DEPTH : 0), world.framed[1]].flatMap((y) =>
      Array.from({ length: 17 }, (_, turn) => {
        const angle = (turn * Math.PI) / 16;
        const point = new Vector3(0, y - world.centre.y, 0)
          .addScaledVector(this.right, radius * Math.sin(angle))
          .addScaledVector(level, radius * Math.cos(angle));
        return new Vector3(point.dot(this.right), point.dot(this.up), this.orthographic ? 0 : point.dot(this.back));
      }),
    );
    // Perspective enlarges the near side, so the block's middle on screen is not its centre. Each is found from the other.
    let fit = { distance: 0, middle: 0, halfWidth: 0, halfHeight: 0 };
    for (let round = 0; round < 4; round++) {
      const { middle } = fit;
      const distance = Math.max(
        ...rim.map(({ x, y, z }) => z + Math.max(x / tangentX, y / (middle + Math.sign(y) * tangentY || 1))),
      );
      const heights = rim.map(({ y, z }) => y / (distance - z));
      const [bottom, top] = [Math.min(...heights), Math.max(...heights)];
      fit = {
        distance,
        middle: (bottom + top) / 2,
        halfWidth: Math.max(...rim.map(({ x, z }) => x / (distance - z))) / FILL,
        halfHeight: Math.max((top - bottom) / 2 / FILL, LEAST_HEIGHT * lens),
      };
    }
    return fit;
  }
}

function eyeHeight({ scenery, extent }: WorldTransform): number {
  return scenery.native ? EYE_HEIGHT.unitless : Math.max(EYE_HEIGHT.least, EYE_HEIGHT_METRES / extent);
}

/** The lowest that the eye may be at (x, z). Beside the block this falls away to the floor or the ocean, so the eye never jumps. */
export function lowestEye(world: WorldTransform, x: number, z: number): number {
  const gap = world.tiled ? 0 : Math.max(0, Math.abs(x) - world.sizeX / 2, Math.abs(z) - world.sizeZ / 2);
  const around = [-CLEARANCE, CLEARANCE].flatMap((shift) => [
    world.surfaceY(x + shift, z),
    world.surfaceY(x, z + shift),
  ]);
  const floor = world.beyond === 'sea' ? (world.seaSurface - world.scenery.min) * world.heightScale : -BASE_DEPTH;
  return CLEARANCE + Math.max(floor, Math.max(world.surfaceY(x, z), ...around) - 2 * gap);
}

/** The point that the pan parameters count from. A flight counts from above the summit. */
export function panOrigin(world: WorldTransform, camera: Recipe['camera']): Vector3 {
  return camera === 'orbit' ? world.centre : new Vector3(0, world.framed[1] + FLYING_HEIGHT, 0);
}
