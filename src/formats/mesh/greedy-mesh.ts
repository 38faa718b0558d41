import Delatin from 'delatin';

/**
 * Delatin with a quicker search for a triangle's worst sample, which is most of its work. That search is not public, so
 * the package's version is pinned.
 */
export class GreedyMesh extends Delatin {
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
    let worst = 0;
    let worstAt = ay * width + ax;
    for (let y = Math.min(ay, by, cy), last = Math.max(ay, by, cy); y <= last; y++) {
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
      for (let x = Math.ceil(west) | 0, end = east | 0; x <= end; x++) {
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
