import { MathUtils, Vector3 } from 'three';
import { colormapOf } from '../recipe/colormaps.ts';
import { directionAt } from '../render/camera/pose.ts';
import type { ViewContext } from '../render/camera/view-context.ts';
import type { WorldTransform } from '../render/camera/world-transform.ts';
import { SHARE_OF } from '../scenery/cover-rules.ts';
import { CoverSampler } from '../scenery/cover-sampler.ts';
import { Scatter, SPACING } from '../scenery/scatter.ts';

/** What one sees in a direction. */
export interface Sight {
  /** The tangents up to the top of what is near enough to be in the way, and up to the skyline. */
  readonly near: number;
  readonly far: number;
  /** How squarely the sun strikes the land between the two, from 0 to 1. */
  readonly lit: number;
}

/** In map widths. Land within `near` is in the way, and not a view. Each step is this much longer than the last. */
const RAY = { first: 0.0006, near: 0.035, last: 1, growth: 1.2 };
/** In metres: the first step over finer ground. */
const NEAR_FIRST = 2;
/** In metres. Single trees count within this reach, and forest beyond it. */
const TREES = { reach: 42, eye: 1.7, crown: 0.25 };
/** Far land's slope is measured over this many map widths. */
const FAR_SLOPE = 0.01;
/** One's own feet hide what lies below this tangent. */
const LOWEST_SIGHT = -0.3;

/** Looks over the ground and its trees from where someone stands. Only a spot's x and z count. */
export class Sightlines {
  readonly world: WorldTransform;
  /** In world units, and 0 in a style that shows no trees. */
  readonly treeHeight: number;
  readonly #sun: Vector3;
  readonly #cover: CoverSampler;
  readonly #scatter: Scatter;

  constructor({ recipe, world }: ViewContext) {
    this.world = world;
    this.treeHeight = recipe.style === 'natural' ? colormapOf(recipe).climate.treeHeight * world.metre : 0;
    this.#sun = directionAt(recipe.sunAzimuth, recipe.sunElevation);
    this.#cover = new CoverSampler(world.scenery, recipe);
    this.#scatter = new Scatter(world.scenery, recipe);
  }

  isWater({ x, z }: Vector3): boolean {
    return this.world.groundAt(x, z).height <= this.world.waterAt(x, z);
  }

  forestAt(x: number, z: number): number {
    const [column, row] = this.world.cellAt(x, z).map(Math.round);
    return SHARE_OF.forest(this.#cover.measuresAt(column, row));
  }

  /** From 0 in shadow to 1 on ground that faces the sun. */
  sunlightAt({ x, z }: Vector3): number {
    const [{ world }, sun] = [this, this.#sun];
    const y = world.surfaceY(x, z);
    for (let distance = 2 * RAY.first; distance < RAY.last; distance *= RAY.growth ** 2)
      if (world.surfaceY(x + distance * sun.x, z + distance * sun.z) > y + distance * sun.y) return 0;
    return this.#sunOn(x, y, z, RAY.first);
  }

  /** What a camera sees at each of these azimuths, from `lift` above eye level. */
  around(spot: Vector3, lift: number, azimuths: readonly number[]): Sight[] {
    const eye = spot.clone().setY(this.world.meshY(spot.x, spot.z) + TREES.eye * this.world.metre + lift);
    const treetops = this.treeHeight > 0 ? this.#treetopsNear(spot) : [];
    const spacing = Math.PI / azimuths.length;
    return azimuths.map((azimuth) => {
      const ahead = directionAt(azimuth + 180, 0);
      const hidden = treetops.map((top) => {
        const offset = top.clone().sub(eye).setY(0);
        const half = Math.atan((TREES.crown * this.treeHeight) / offset.length());
        return offset.angleTo(ahead) < half + spacing ? (top.y - eye.y) / offset.length() : LOWEST_SIGHT;
      });
      return this.#sightAlong(eye, ahead, Math.max(LOWEST_SIGHT, ...hidden));
    });
  }

  #sightAlong(eye: Vector3, ahead: Vector3, trees: number): Sight {
    const { world } = this;
    let [near, far, lit] = [trees, trees, 0];
    const first = world.near ? NEAR_FIRST * world.metre : RAY.first;
    for (let distance = first; distance < RAY.last; distance *= RAY.growth) {
      const [x, z] = [eye.x + distance * ahead.x, eye.z + distance * ahead.z];
      if (!world.tiled && !world.contains(x, z)) break;
      const [ground, isNear] = [world.surfaceY(x, z), distance < RAY.near];
      const canopy = isNear && distance > TREES.reach * world.metre ? this.treeHeight * this.forestAt(x, z) : 0;
      const tangent = (ground + canopy - eye.y) / distance;
      if (tangent <= far) continue;
      if (isNear) near = tangent;
      else lit += (tangent - far) * this.#sunOn(x, ground, z, FAR_SLOPE);
      far = tangent;
    }
    return { near, far: Math.max(0, far), lit: far > near ? lit / (far - near) : 0 };
  }

  #sunOn(x: number, y: number, z: number, step: number): number {
    const sun = this.#sun;
    const clearance = sun.y - (this.world.surfaceY(x + step * sun.x, z + step * sun.z) - y) / step;
    return MathUtils.smoothstep(clearance, -0.05, 0.3);
  }

  #treetopsNear({ x, z }: Vector3): Vector3[] {
    const { metre, sizeX, sizeZ } = this.world;
    const tops: Vector3[] = [];
    const visitCell = this.#scatter.cellSampler('trees', (east, south, _, size) => {
      const [treeX, treeZ] = [east * metre - sizeX / 2, south * metre - sizeZ / 2];
      tops.push(new Vector3(treeX, this.world.surfaceY(treeX, treeZ) + size * metre, treeZ));
    });
    const [column, row] = [x + sizeX / 2, z + sizeZ / 2].map((along) => Math.floor(along / metre / SPACING.trees));
    const reach = Math.ceil(TREES.reach / SPACING.trees);
    for (let down = Math.max(0, row - reach); down <= row + reach; down++)
      for (let across = Math.max(0, column - reach); across <= column + reach; across++) visitCell(across, down);
    return tops;
  }
}
