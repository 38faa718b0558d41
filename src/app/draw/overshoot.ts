import { roundedFor } from '../../recipe/strokes/simplify.ts';
import { distanceBetween, distancesAlong, isOutline, pointAlong, type Stroke } from '../../recipe/strokes/stroke.ts';

/** The line is searched at this many even steps. */
const STEPS = 120;
/** The loop must be at least this share of the line, and its ends within this share of its own length. */
const LEAST_LOOP = 0.55;
const WIDEST_GAP = 0.04;

/**
 * A hand that draws round something often runs on past its start. That leaves the ends far apart, so the line would be
 * taken for a brush's track and give a ring. This cuts it where it comes closest to itself, which leaves the outline.
 */
export function withoutOvershoot(stroke: Stroke): Stroke {
  const { points, radius } = stroke;
  const closed = { ...stroke, points: [...points, points[0]] };
  // Closed exactly, any line with an area is an outline, if its tool has outlines at all.
  if (points.length < 4 || isOutline(stroke) || !isOutline(closed)) return stroke;
  const distances = distancesAlong(points);
  const step = distances[points.length - 1] / STEPS;
  const samples = Array.from({ length: STEPS + 1 }, (_, n) => pointAlong(points, distances, n * step));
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
