import { Box2, Vector2 } from 'three';
import type { Viewport } from '../camera/viewport.ts';

/** In CSS pixels: the room left at the viewport's edge, round a point, and round a neighbour with its height. */
const ROOM = { edge: 8, point: 10, neighbour: 30 };
/** What covering each costs, in CSS pixels of distance from the point that is labelled. */
const COST = { point: 60, working: 1000 };
const PLACES = 24;

/**
 * The place nearest to the first spot of `working` at which a label hides least. The second spot is the mean, from which
 * lines run to the rest.
 */
export function placeLabel(
  size: Vector2,
  working: Vector2[],
  points: Vector2[],
  { safeArea, lineScale }: Viewport,
): Box2 {
  const [spot, mean] = working;
  const lines = working.flatMap((end) => [0.25, 0.5, 0.75].map((share) => mean.clone().lerp(end, share)));
  const first = new Vector2(safeArea.x, safeArea.y).addScalar(ROOM.edge * lineScale);
  const span = new Vector2(safeArea.width, safeArea.height).sub(size).subScalar(2 * ROOM.edge * lineScale);
  const places = Array.from({ length: PLACES ** 2 }, (_, n) => {
    const corner = new Vector2(n % PLACES, Math.floor(n / PLACES))
      .divideScalar(PLACES - 1)
      .multiply(span)
      .add(first);
    const box = new Box2(corner, corner.clone().add(size));
    const covered = (spots: Vector2[], room: number): number =>
      spots.filter((other) => box.distanceToPoint(other) < room * lineScale).length;
    const hidden = covered(working, ROOM.neighbour) + covered(lines, ROOM.point);
    return {
      box,
      cost: box.distanceToPoint(spot) / lineScale + COST.point * covered(points, ROOM.point) + COST.working * hidden,
    };
  });
  return places.reduce((best, place) => (place.cost < best.cost ? place : best)).box;
}
