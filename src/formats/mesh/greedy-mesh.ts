import Delatin from 'delatin';

/** About so many samples of a triangle are looked at while the mesh is coarse. */
const SKIMMED_SAMPLES = 100;

/**
 * Delatin with a quicker search for a triangle's worst sample, which is most of its work. That search is not public, so
 * the package's version is pinned.
 */
export class GreedyMesh extends Delatin {
  /** Not a # field, which would not exist yet when Delatin's constructor first searches. */
  declare private skims: boolean | undefined;

  /**
   * Adds up to so many points by looking at only some samples of each large triangle, while the error is above `error`.
   * That saves most of the passes over the map. Every triangle's error is exact again afterwards.
   */
  start(points: number, error: number): void {
    this.skims = true;
    for (let n = 0; n < points && this.getMaxError() > error; n++) this.refine();
    this.skims = false;
    for (let triangle = 0; triangle < this.triangles.length / 3; triangle++) {
      const [a, b, c] = this.triangles.slice(3 * triangle, 3 * triangle + 3).map((vertex) => 2 * vertex);
      const { coords: at } = this;
      this._queueRemove(triangle);
      this._findCandidate(at[a], at[a + 1], at[b], at[b + 1], at[c], at[c + 1], triangle);
    }
  }

  override _findCandidate(
    ax: number,
    ay: number,
    bx: number,
    by: number,
    cx: number,
    cy: number,
    triangle: number,
  ): void {
    const { data: heights, width } = this;
    const atA = heights[ay * width + ax];
    const toB = heights[by * width + bx] - atA;
    const toC = heights[cy * width + cx] - atA;
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const perColumn = (toB * (cy - ay) - toC * (by - ay)) / area;
    const perRow = (toC * (bx - ax) - toB * (cx - ax)) / area;
    const step = this.skims ? Math.max(1, Math.sqrt(Math.abs(area) / (2 * SKIMMED_SAMPLES)) | 0) : 1;
    let worst = 0;
    let worstAt = ay * width + ax;
    for (let y = Math.min(ay, by, cy), last = Math.max(ay, by, cy); y <= last; y += step) {
      const ab = crossing(ax, ay, bx, by, y);
      const bc = crossing(bx, by, cx, cy, y);
      const ca = crossing(cx, cy, ax, ay, y);
      // A side that does not cross the row gives NaN, which no comparison takes.
      let west = Number.isNaN(ab) ? Infinity : ab;
      let east = Number.isNaN(ab) ? -Infinity : ab;
      if (bc < west) west = bc;
      if (bc > east) east = bc;
      if (ca < west) west = ca;
      if (ca > east) east = ca;
      const plane = atA + perRow * (y - ay) - perColumn * ax;
      const row = (y * width) | 0;
      for (let x = Math.ceil(west) | 0, end = east | 0; x <= end; x += step) {
        const error = Math.abs(plane + perColumn * x - heights[row + x]);
        if (error <= worst) continue;
        worst = error;
        worstAt = row + x;
      }
    }
    const isCorner = worstAt === ay * width + ax || worstAt === by * width + bx || worstAt === cy * width + cx;
    this._candidates[2 * triangle] = worstAt % width;
    this._candidates[2 * triangle + 1] = (worstAt / width) | 0;
    this._queuePush(triangle, isCorner ? 0 : worst);
  }
}

/** The column at which a side crosses a row. It is exact where that is a whole number. */
function crossing(fromX: number, fromY: number, toX: number, toY: number, y: number): number {
  return (y - fromY) * (y - toY) > 0 ? NaN : fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY);
}
