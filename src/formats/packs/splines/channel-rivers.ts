// The rivers of finely eroded land, from the very lines along which their beds were cut.
import type { ErosionBase } from '../../../terrain/detail/erosion/base.ts';
import { forPieces, PIECE } from '../../../terrain/detail/erosion/pieces.ts';
import { widthShare } from '../../../terrain/detail/erosion/rivers.ts';
import type { Region } from '../../../terrain/raster/grid.ts';
import type { SplinePoint } from './spline.ts';

/** From one point of a channel to the next. A wrapping map may show one in several places. */
interface Reach {
  readonly point: number;
  readonly line: SplinePoint[];
  /** The reach that carries the line on, and whether another is carried on by this one. */
  next?: Reach;
  continues?: boolean;
}

function reachesIn(base: ErosionBase, region: Region, meets: (a: SplinePoint, b: SplinePoint) => boolean): Reach[] {
  const { rivers, scale, key, spring } = base;
  const spacing = (base.spacingX * scale.cells) / region.cells;
  const reaches: Reach[] = [];
  forPieces(region, rivers, { scale, key, smallest: spring, line: 'water' }, (point) => {
    if (rivers.submerged[point] && rivers.submerged[rivers.below[point]]) return;
    const grown = widthShare(rivers.area[point], spring);
    const [start, end] = [0, 1].map((along) => ({
      east: (PIECE.anchorX + PIECE.fromX + along * PIECE.runX - region.x) * spacing,
      south: (PIECE.anchorY + PIECE.fromY + along * PIECE.runY - region.y) * spacing,
      level: PIECE.level - along * PIECE.fall,
      width: 2 * grown * (PIECE.halfWidth + along * PIECE.widening) * spacing,
    }));
    const last = reaches.at(-1);
    if (last?.point === point && meets(last.line[last.line.length - 1], start)) last.line.push(end);
    else reaches.push({ point, line: [start, end] });
  });
  return reaches;
}

/** Each runs from a spring or a lake to a larger river, a lake or the sea. They reach a little past the region. */
export function channelRivers(base: ErosionBase, region: Region): SplinePoint[][] {
  const { area, below } = base.rivers;
  const meets = (a: SplinePoint, b: SplinePoint): boolean =>
    Math.hypot(a.east - b.east, a.south - b.south) < 0.01 * base.spacingX;
  const reaches = reachesIn(base, region, meets);
  const byPoint = new Map<number, Reach[]>();
  for (const reach of reaches) byPoint.set(reach.point, [...(byPoint.get(reach.point) ?? []), reach]);
  // The largest stream into a confluence carries on through it.
  reaches.sort((a, b) => area[b.point] - area[a.point]);
  for (const reach of reaches) {
    const end = reach.line[reach.line.length - 1];
    reach.next = byPoint.get(below[reach.point])?.find(({ line, continues }) => !continues && meets(line[0], end));
    if (reach.next) reach.next.continues = true;
  }
  return reaches
    .filter(({ continues }) => !continues)
    .map((first) => {
      const line = [first.line[0]];
      for (let reach: Reach | undefined = first; reach; reach = reach.next) line.push(...reach.line.slice(1));
      return line;
    });
}
