import { Plane, type Vector2, Vector3 } from 'three';
import { type FileFrame, intoFrame, outOfFrame } from '../../recipe/strokes/file-frame.ts';
import { distanceBetween, dividePolyline, type Point } from '../../recipe/strokes/stroke.ts';
import { pick } from '../../render/camera/pick.ts';
import type { ViewContext } from '../../render/camera/view-context.ts';

const EDGE_PIXELS = 14;
/** In widths of the shown land: how often a way is tested for being in sight. */
const SIGHT_STEP = 0.01;

/** Picking: converts between the screen's pixels and the strokes' points on the ground. */
export class GroundPicker {
  readonly #context: ViewContext;
  readonly #frame: FileFrame;

  constructor(context: ViewContext, frame: FileFrame) {
    this.#context = context;
    this.#frame = frame;
  }

  /** The metres in one map width of the strokes. */
  get extent(): number {
    const { spacingX, width } = this.#context.world.scenery;
    return (spacingX * (width - 1)) / this.#frame.width;
  }

  /** The share of a map width that is shown, which is below 1 for a crop. */
  get shownWidth(): number {
    return this.#frame.width;
  }

  /** Undefined if there is no land under the pixel. */
  pick({ x, y }: Vector2): Point | undefined {
    const spot = pick(this.#context.world, this.#context.view.rayThrough(x, y));
    return spot && this.#pointOf(spot);
  }

  /** As `pick`, but forgives a press that just misses the map's edge. */
  pickNear(pixel: Vector2): Point | undefined {
    for (const [reach, turns] of [
      [0, 1],
      [EDGE_PIXELS / 2, 8],
      [EDGE_PIXELS, 8],
    ]) {
      for (let turn = 0; turn < turns; turn++) {
        const angle = (2 * Math.PI * turn) / turns;
        const point = this.pick(pixel.clone().add({ x: reach * Math.cos(angle), y: reach * Math.sin(angle) }));
        if (point) return point;
      }
    }
    return undefined;
  }

  /** Where the middle of the map's north edge is on the screen. */
  get northEdge(): Vector2 | undefined {
    const { world, view } = this.#context;
    const z = -0.48 * world.sizeZ;
    return view.project(new Vector3(0, world.surfaceY(0, z), z));
  }

  contains(point: Point): boolean {
    const { x, z } = this.#worldOf(point);
    return this.#context.world.contains(x, z);
  }

  /** The steepest gradient of the road with `bridges` that is this stroke of the drawing. */
  plannedGradeOf(number: number): number | undefined {
    return this.#context.world.scenery.roadGrades?.find(({ stroke }) => stroke === number)?.steepest;
  }

  /** In metres, up or down. */
  riseBetween(from: Point, to: Point): number {
    return Math.abs(this.surfaceAt(to) - this.surfaceAt(from)) / this.#context.world.heightScale;
  }

  /** As `pick`, but beside the map too, on the level of `last`. */
  pickOrExtend(pixel: Vector2, last: Point): Point | undefined {
    const level = new Plane(new Vector3(0, 1, 0), -this.#worldOf(last).y);
    const spot = this.#context.view.rayThrough(pixel.x, pixel.y).intersectPlane(level, new Vector3());
    const beside = spot && !this.#context.world.contains(spot.x, spot.z) && spot.length() < 1.2;
    return this.pick(pixel) ?? (beside ? this.#pointOf(spot) : undefined);
  }

  /** In map widths: how much of the straight way between two points lies behind other ground. */
  hiddenBetween(from: Point, to: Point): number {
    const length = distanceBetween(from, to);
    const step = SIGHT_STEP * this.shownWidth;
    const pieces = Math.ceil(length / step);
    if (pieces < 2) return 0;
    const hidden = dividePolyline([from, to], [0, length], pieces).filter((point) => {
      const pixel = this.contains(point) && this.pixelOf(point);
      const seen = pixel && this.pick(pixel);
      return seen && distanceBetween(seen, point) > step;
    });
    return (length * hidden.length) / pieces;
  }

  pixelOf(point: Point): Vector2 | undefined {
    return this.#context.view.project(this.#worldOf(point));
  }

  /** The height of the ground, or of the water over it, in world units. */
  surfaceAt(point: Point): number {
    return this.#worldOf(point).y;
  }

  /** The directions on the map that lead right and up on the screen. */
  get axes(): [Point, Point] {
    const { x, z } = this.#context.view.right;
    return [
      [x, -z],
      [z, x],
    ];
  }

  #pointOf({ x, z }: Vector3): Point {
    const { sizeX, sizeZ } = this.#context.world;
    return outOfFrame([x / sizeX + 0.5, (sizeZ / 2 - z) / sizeX], this.#frame);
  }

  #worldOf(point: Point): Vector3 {
    const { world } = this.#context;
    const [east, north] = intoFrame(point, this.#frame);
    const [x, z] = [(east - 0.5) * world.sizeX, world.sizeZ / 2 - north * world.sizeX];
    return new Vector3(x, world.surfaceY(x, z), z);
  }
}

export function formatLength(metres: number, digits = 2): string {
  const rounded = Number(metres.toPrecision(digits));
  return `${rounded.toLocaleString('en')} m`;
}
