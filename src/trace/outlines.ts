import { contours } from 'd3-contour';
import { simplified } from '../recipe/strokes/simplify.ts';
import { areaWithin, type Point, type Stroke } from '../recipe/strokes/stroke.ts';
import type { Mask } from './mask.ts';

// Lengths are in map widths.

/** A traced coast has its own bays, so it gets a small radius, which adds only small ones. */
const BRUSH = { radius: 0.01, strength: 0.3 };
const TOLERANCE = 0.0025;
/** Smaller islands and lakes are specks. */
const LEAST_AREA = 0.0003;
const MOST_OUTLINES = 300;
/** Land that reaches the map's edge is carried this far beyond, so that no coast runs along the edge. */
const OVERHANG = 0.1;

/** The coasts of a mask as strokes. The picture lies in the middle of the map, with its longer side across all of it. */
export function outlinesOf({ width, height, values }: Mask): Stroke[] {
  const side = Math.max(width, height);
  const beyond = (place: number): number => (place <= 0 ? -OVERHANG : place >= 1 ? 1 + OVERHANG : place);
  const onMap = ([x, y]: number[]): Point => [
    beyond((x + (side - width) / 2) / side),
    beyond(1 - (y + (side - height) / 2) / side),
  ];
  const { coordinates } = contours().size([width, height]).contour(Array.from(values), 0.5);
  return coordinates
    .flatMap((rings) =>
      rings.map((ring, n) => {
        const points = simplified(ring.map(onMap), TOLERANCE, BRUSH.radius);
        return { tool: n === 0 ? ('land' as const) : ('sea' as const), points, area: Math.abs(areaWithin(points)) };
      }),
    )
    .filter(({ area }) => area >= LEAST_AREA)
    .sort((a, b) => b.area - a.area)
    .slice(0, MOST_OUTLINES)
    .map(({ tool, points }) => ({ tool, ...BRUSH, points }));
}
