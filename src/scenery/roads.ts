// A field's roads as lines in metres, for exports.
import { distanceBetween, drawnWith, LEVEL_SHARE, type Point, type Stroke } from '../recipe/strokes/stroke.ts';
import { fieldWraps, type Heightfield } from '../terrain/heightfield.ts';
import { clamp } from '../terrain/math/exact-math.ts';
import { sampleBilinear } from '../terrain/raster/bilinear.ts';
import type { RoadPlan, Span } from '../terrain/road-network.ts';
import { valueAlong } from '../terrain/strokes/geometry/rasterise-polyline.ts';
import { clipLine } from './clip-line.ts';
import { plansOn, type RoadPoint } from './road-plans.ts';

export type { RoadPoint };

/** A bridge or a culvert. The levels of `start` and `end` are the deck's, as are those of the road's points between them. */
export interface Crossing {
  readonly start: RoadPoint;
  readonly end: RoadPoint;
  /** The numbers of those two among the road's points. */
  readonly first: number;
  readonly last: number;
}

/** A road, or one stretch of a road that leaves the field and comes back. */
export interface Road {
  /** Its centre line, with two points or more. */
  readonly points: readonly RoadPoint[];
  /** Of the roadbed, in metres. */
  readonly width: number;
  readonly bridges: readonly Crossing[];
  readonly culverts: readonly Crossing[];
}

/** A drawing's roads are cut into about this many pieces at most, besides those between its own points. */
const MOST_PIECES = 200_000;

function sizeOf({ width, height, spacingX, spacingY }: Heightfield): Point {
  return [(width - 1) * spacingX, (height - 1) * spacingY];
}

/** The line, and where the map repeats every `period` metres, each copy of it that may cross the field. */
function copiesOf(line: readonly Point[], period: number | undefined): (readonly Point[])[] {
  if (!period) return [line];
  const [easts, norths] = [0, 1].map((axis) => {
    const tiles = line.map((point) => Math.floor(point[axis] / period));
    const first = tiles.reduce((a, b) => Math.min(a, b));
    return Array.from({ length: tiles.reduce((a, b) => Math.max(a, b)) - first + 1 }, (_, n) => (first + n) * period);
  });
  return norths.flatMap((north) => easts.map((east) => line.map(([x, y]): Point => [x - east, y - north])));
}

/** Roads that lie on the ground all the way, which therefore gives their levels. */
function drapedRoads(field: Heightfield, strokes: readonly Stroke[]): Road[] {
  const { width, height, heights, spacingX, spacingY } = field;
  const size = sizeOf(field);
  const period = fieldWraps(field) ? size[0] : undefined;
  const lines = strokes.map(({ points }) => points.map(([east, north]): Point => [east * size[0], north * size[0]]));
  const length = lines
    .flatMap((line) => line.slice(1).map((to, n) => distanceBetween(line[n], to)))
    .reduce((sum, piece) => sum + piece, 0);
  const groundAt = (east: number, north: number): number =>
    sampleBilinear(heights, width, height, east / spacingX, (size[1] - north) / spacingY);
  return strokes.flatMap(({ radius }, n) => {
    const bed = 2 * LEVEL_SHARE.road * radius * size[0];
    return copiesOf(lines[n], period)
      .flatMap((line) => clipLine(line, size, Math.max(bed / 2, spacingX, length / MOST_PIECES)))
      .map((stretch) => ({
        points: stretch.map(([east, north]): RoadPoint => [east, north, groundAt(east, north)]),
        width: bed,
        bridges: [],
        culverts: [],
      }));
  });
}

function plannedRoads({ radius, points: line, levels, bridges, culverts }: RoadPlan, size: Point): Road[] {
  return clipLine(line, size).map((stretch) => {
    const points = stretch.map(([east, north, along]): RoadPoint => [east, north, valueAlong(levels, along)]);
    const skipped = Math.floor(stretch[0][2]);
    const crossingsOf = (spans: readonly Span[]): Crossing[] =>
      spans.flatMap((span) => {
        const [first, last] = span.map((n) => clamp(n - skipped, 0, points.length - 1));
        return first < last ? { start: points[first], end: points[last], first, last } : [];
      });
    const width = 2 * LEVEL_SHARE.road * radius;
    return { points, width, bridges: crossingsOf(bridges), culverts: crossingsOf(culverts) };
  });
}

/** The roads that cross a field, cut off at its edges. Those with `bridges` come last. */
export function roadsOf(field: Heightfield): Road[] {
  const strokes = drawnWith(field.strokes ?? field.recipe?.strokes ?? [], 'road');
  const draped = drapedRoads(field, field.roads ? strokes.filter(({ bridges }) => !bridges) : strokes);
  return [...draped, ...plansOn(field, 1, true).flatMap((plan) => plannedRoads(plan, sizeOf(field)))];
}
