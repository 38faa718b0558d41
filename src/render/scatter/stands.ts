import { Box3, type Frustum, Vector3 } from 'three';
import TinyQueue from 'tinyqueue';
import { type Layer, SPACING } from '../../scenery/scatter.ts';
import type { Outlook } from '../projection.ts';
import type { Copy } from '../stage.ts';

/** Cells along the side of a stand, which is sown, kept and culled as one. */
export const STAND_CELLS = 32;

export interface Stand extends Copy {
  readonly column: number;
  readonly row: number;
  /** Its point that is closest to the eye, and the distance to that. */
  readonly nearest: Vector3;
  readonly away: number;
}

/** A layer's grid over a map of this many metres. Its things reach `margin` world units past their feet. */
interface Grid {
  readonly layer: Layer;
  readonly width: number;
  readonly depth: number;
  readonly margin: number;
}

/** Yields the stands in view and within reach, nearest first. It splits squares of stands only as far as it is read. */
export function* standsInView({ stage, view }: Outlook, frustum: Frustum, grid: Grid, reach: number): Generator<Stand> {
  const [perColumn, perRow] = [grid.width, grid.depth].map((side) => (STAND_CELLS * SPACING[grid.layer]) / side);
  const box = new Box3();
  const queue = new TinyQueue<Stand & { span: number }>([], (a, b) => a.away - b.away);

  function offer({ copyX, copyY }: Copy, column: number, row: number, span: number): void {
    if (column * perColumn >= 1 || row * perRow >= 1) return;
    stage.boxOver(
      { copyX, copyY },
      [column * perColumn, row * perRow],
      [(column + span) * perColumn, (row + span) * perRow],
      box,
    );
    if (span === 1) {
      const heights = [box.min.x, box.max.x].flatMap((x) => [box.min.z, box.max.z].map((z) => stage.surfaceY(x, z)));
      [box.min.y, box.max.y] = [Math.min(...heights), Math.max(...heights)];
    }
    const nearest = box.expandByScalar(grid.margin).clampPoint(view.eye, new Vector3());
    const away = nearest.distanceTo(view.eye);
    if (away < reach && frustum.intersectsBox(box)) queue.push({ copyX, copyY, column, row, span, nearest, away });
  }

  const whole = 2 ** Math.ceil(Math.log2(Math.max(1, 1 / perColumn, 1 / perRow)));
  for (const copy of stage.copiesNear(view.eye, Math.min(reach, view.reach))) offer(copy, 0, 0, whole);
  for (let square = queue.pop(); square; square = queue.pop()) {
    const half = square.span / 2;
    if (square.span === 1) yield square;
    else
      for (const down of [0, half])
        for (const across of [0, half]) offer(square, square.column + across, square.row + down, half);
  }
}
