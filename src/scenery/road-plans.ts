// The plans of the roads with `bridges`, moved from their whole map to a field.
import { boundsOf, LEVEL_SHARE, type Point } from '../recipe/strokes/stroke.ts';
import { fieldWraps, type Heightfield } from '../terrain/heightfield.ts';
import type { RoadPlan } from '../terrain/road-network.ts';
import { ABUTMENT, clearanceOf, DECK_DEPTH } from '../terrain/strokes/roads/cross-section.ts';

/** In metres: east and north of the field's south-west corner, and the level of the road's surface. */
export type RoadPoint = readonly [east: number, north: number, level: number];

/** Its lengths are in metres. */
export interface Bridge {
  /** The middle of its deck, from end to end. It may reach past the field. */
  readonly points: readonly RoadPoint[];
  readonly width: number;
  /** Of the deck, from its surface to its underside. */
  readonly depth: number;
  /** How far from each end the embankment reaches under it. */
  readonly abutment: number;
}

/**
 * The plans that may reach a field, counted from its south-west corner in a `unit` of so many metres. Where the map
 * wraps they come with their copies, unless the field wraps too and they are not `unwrapped`.
 */
export function plansOn(field: Heightfield, unit: number, unwrapped = false): RoadPlan[] {
  if (!field.roads) return [];
  const { roads, extent, top, wrap, west, north } = field.roads;
  const size = [(field.spacingX * (field.width - 1)) / extent, (field.spacingY * (field.height - 1)) / extent];
  const corner = [west / extent, top - north / extent - size[1]];
  const scale = extent / unit;
  return roads.flatMap((road) => {
    const [easts, norths] = [0, 1].map((axis) => {
      if (!unwrapped && fieldWraps(field)) return [0];
      const [low, high] = boundsOf(road.points, axis).map((bound) => bound - corner[axis]);
      const shifts = [];
      for (let shift = -Math.floor(high + road.radius); low + shift - road.radius < size[axis]; shift++)
        if (wrap || shift === 0) shifts.push(shift - corner[axis]);
      return shifts;
    });
    return norths.flatMap((y) =>
      easts.map((x) => ({
        ...road,
        radius: road.radius * scale,
        points: road.points.map((point): Point => [(point[0] + x) * scale, (point[1] + y) * scale]),
        toBridge: road.toBridge.map((way) => way * scale),
      })),
    );
  });
}

export function bridgesOf(field: Heightfield): Bridge[] | undefined {
  const isOnField = ([east, north]: RoadPoint): boolean =>
    Math.min(east, north) >= 0 &&
    east <= field.spacingX * (field.width - 1) &&
    north <= field.spacingY * (field.height - 1);
  const found = plansOn(field, 1, true).flatMap(({ radius, points, levels, bridges }) => {
    const width = 2 * LEVEL_SHARE.road * radius;
    return bridges
      .map(([first, last]) => points.slice(first, last + 1).map((point, n): RoadPoint => [...point, levels[first + n]]))
      .filter((deck) => deck.length > 1 && deck.some(isOnField))
      .map((deck) => ({ points: deck, width, depth: DECK_DEPTH * clearanceOf(width), abutment: ABUTMENT * width }));
  });
  return found.length > 0 ? found : undefined;
}
