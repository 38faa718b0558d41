import { Box3, type Frustum, Vector3 } from 'three';
import TinyQueue from 'tinyqueue';
import { type Layer, SPACING } from '../../scenery/scatter.ts';
import type { ViewContext } from '../camera/view-context.ts';
import type { MapCopy } from '../camera/world-transform.ts';

/** Cells along the side of a chunk, which is scattered, cached and culled as one. */
export const CHUNK_CELLS = 32;

export interface Chunk extends MapCopy {
  readonly column: number;
  readonly row: number;
  /** Its point that is closest to the eye, and the distance to that. */
  readonly nearest: Vector3;
  readonly distance: number;
}

/** A layer's grid over a map of this many metres. Its instances reach `margin` world units past their feet. */
interface Grid {
  readonly layer: Layer;
  readonly width: number;
  readonly depth: number;
  readonly margin: number;
}

/** Yields the chunks in view and within reach, nearest first, by a lazy best-first search of a quadtree. */
export function* chunksInView(
  { world, view }: ViewContext,
  frustum: Frustum,
  grid: Grid,
  reach: number,
): Generator<Chunk> {
  const [perColumn, perRow] = [grid.width, grid.depth].map((side) => (CHUNK_CELLS * SPACING[grid.layer]) / side);
  const box = new Box3();
  const queue = new TinyQueue<Chunk & { span: number }>([], (a, b) => a.distance - b.distance);

  function enqueue({ copyX, copyY }: MapCopy, column: number, row: number, span: number): void {
    if (column * perColumn >= 1 || row * perRow >= 1) return;
    world.boxOver(
      { copyX, copyY },
      [column * perColumn, row * perRow],
      [(column + span) * perColumn, (row + span) * perRow],
      box,
    );
    if (span === 1) {
      const heights = [box.min.x, box.max.x].flatMap((x) => [box.min.z, box.max.z].map((z) => world.surfaceY(x, z)));
      [box.min.y, box.max.y] = [Math.min(...heights), Math.max(...heights)];
    }
    const nearest = box.expandByScalar(grid.margin).clampPoint(view.eye, new Vector3());
    const distance = nearest.distanceTo(view.eye);
    if (distance < reach && frustum.intersectsBox(box))
      queue.push({ copyX, copyY, column, row, span, nearest, distance });
  }

  const whole = 2 ** Math.ceil(Math.log2(Math.max(1, 1 / perColumn, 1 / perRow)));
  for (const copy of world.copiesNear(view.eye, Math.min(reach, view.reach))) enqueue(copy, 0, 0, whole);
  for (let square = queue.pop(); square; square = queue.pop()) {
    const half = square.span / 2;
    if (square.span === 1) yield square;
    else
      for (const down of [0, half])
        for (const across of [0, half]) enqueue(square, square.column + across, square.row + down, half);
  }
}
