// Upsampling rounds every crest and every V. This finds their lines from the Hessian, and makes them sharp again.
import { type Input, ramp } from './language.ts';

/** In samples: how far from its line a crease is rounded. */
const ROUNDING = 2.2;
/** In samples. A sharper line would turn into beads where it crosses the grid. */
const BLUNTNESS = 0.35;

/**
 * The heights to add that turn a parabolic crest into a roof, and that turn a trough into a V. Each applies only where
 * the curvature across the line passes `least`, and is at most what the curvature `most` would ask for. Upsampling also
 * turns a diagonal line into beads, and `evening` smooths those away along it.
 */
export function creasesOf(
  field: Input,
  least: number,
  most: number,
): { crest: number; trough: number; evening: number } {
  const twice = 2 * field(0, 0);
  const [west, east, north, south] = [field(-2, 0), field(2, 0), field(0, -2), field(0, 2)];
  const [xx, yy] = [0.25 * (west + east - twice), 0.25 * (north + south - twice)];
  const xy = 0.25 * (field(1, 1) + field(-1, -1) - field(1, -1) - field(-1, 1));
  const [gx, gy] = [0.5 * (field(1, 0) - field(-1, 0)), 0.5 * (field(0, 1) - field(0, -1))];
  const [mean, half] = [0.5 * (xx + yy), 0.5 * (xx - yy)];
  const spread = Math.sqrt(half * half + xy * xy) + 1e-4 * least;
  // The crease runs across the greater curvature, whose sign is that of the mean.
  const curvature = Math.abs(mean) + spread;
  const turned = (half * (gx * gx - gy * gy) + 2 * xy * gx * gy) / spread;
  const across = 0.5 * (gx * gx + gy * gy + (mean > 0 ? turned : -turned));
  const within = Math.max(
    0,
    ROUNDING - Math.sqrt(Math.max(0, across) / (curvature * curvature) + BLUNTNESS * BLUNTNESS),
  );
  const presence = ramp(1, 2.5, curvature * (1 / least));
  // A knob or a pit has no line, and would become a spike.
  const height = 0.5 * within * within * Math.min(most, 2 * spread) * presence;
  const diagonal = mean * xy < 0 ? field(1, 1) + field(-1, -1) : field(1, -1) + field(-1, 1);
  const evening =
    0.25 *
    (diagonal - twice) *
    Math.min(1, (1.5 * xy * xy) / (spread * spread)) *
    ramp(0.2, 0.8, curvature * (1 / least));
  return { crest: mean > 0 ? 0 : height, trough: mean > 0 ? height : 0, evening };
}
