import { roundedFor } from '../../recipe/strokes/simplify.ts';
import {
  areaWithin,
  distanceBetween,
  distancesAlong,
  dividePolyline,
  isOutline,
  type Stroke,
} from '../../recipe/strokes/stroke.ts';

/** The line is searched at this many even steps. */
const STEPS = 120;
/** The loop must be at least this share of the line, and its ends within this share of its own length. */
const LEAST_LOOP = 0.55;
const WIDEST_GAP = 0.04;

/** A line whose ends are within this share of its length may have been meant to close. */
const NEARLY_CLOSED = 0.3;
/** Its area over its length squared must pass this. A circle has 0.08, and a scribble next to none. */
const LEAST_ROUNDNESS = 0.04;

/** The stroke with its ends joined exactly. Any line with an area is then an outline, if its tool has outlines at all. */
function closed(stroke: Stroke): Stroke {
  return { ...stroke, points: [...stroke.points, stroke.points[0]] };
}

/** Whether a line that is not filled looks like an outline that stopped short. */
export function stopsShort(stroke: Stroke): boolean {
  const { points } = stroke;
  const length = distancesAlong(points)[points.length - 1];
  const gap = distanceBetween(points[0], points[points.length - 1]);
  const isRound = Math.abs(areaWithin(points)) > LEAST_ROUNDNESS * length * length;
  return gap < NEARLY_CLOSED * length && isRound && !isOutline(stroke) && isOutline(closed(stroke));
}

/**
 * A hand that draws round something often runs on past its start. That leaves the ends far apart, so the line would be
 * taken for a brush's track and give a ring. This cuts it where it comes closest to itself, which leaves the outline.
 */
export function withoutOvershoot(stroke: Stroke): Stroke {
  const { points, radius } = stroke;
  if (points.length < 4 || isOutline(stroke) || !isOutline(closed(stroke))) return stroke;
  const distances = distancesAlong(points);
  const step = distances[points.length - 1] / STEPS;
  const samples = dividePolyline(points, distances, STEPS);
  let best = { from: 0, to: 0, gap: WIDEST_GAP };
  for (let from = 0; from <= STEPS; from++) {
    for (let to = from + Math.ceil(LEAST_LOOP * STEPS); to <= STEPS; to++) {
      const gap = distanceBetween(samples[from], samples[to]) / ((to - from) * step);
      if (gap < best.gap) best = { from, to, gap };
    }
  }
  if (best.to === 0) return stroke;
  const between = points.filter((_, n) => distances[n] > best.from * step && distances[n] < best.to * step);
  const loop = {
    ...stroke,
    points: [roundedFor(samples[best.from], radius), ...between, roundedFor(samples[best.to], radius)],
  };
  return isOutline(loop) ? loop : stroke;
}
