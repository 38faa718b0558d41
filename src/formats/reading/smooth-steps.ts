import { boxBlur } from '../../scenery/box-blur.ts';
import { clamp } from '../../terrain/exact-math.ts';
import { rangeOf } from '../../terrain/grid.ts';
import type { Samples } from '../codec.ts';

/** From wide terraces down to the grain that the wider passes leave. */
const RADII = [16, 8, 8, 4, 4, 2, 2, 1, 1];

/** Blurs whole levels in place, but holds each within the half level that rounding may have moved it. */
export function smoothSteps({ heights: levels, width }: Samples): void {
  const { min } = rangeOf(levels);
  const known = levels.includes(NaN) ? levels.map((level) => (Number.isNaN(level) ? 0 : 1)) : undefined;
  // The lowest level is often a sea, which must stay flat.
  const held = (value: number, level: number): number => (level === min ? min : clamp(value, level - 0.5, level + 0.5));
  let smooth: Float32Array = levels.map((level) => level || 0);
  for (const radius of RADII) {
    const weights = known && boxBlur(known, width, radius, false);
    smooth = boxBlur(smooth, width, radius, false);
    for (let i = 0; i < levels.length; i++)
      smooth[i] = Number.isNaN(levels[i]) ? 0 : held(smooth[i] / (weights?.[i] ?? 1), levels[i]);
  }
  for (let i = 0; i < levels.length; i++) if (!Number.isNaN(levels[i])) levels[i] = smooth[i];
}
