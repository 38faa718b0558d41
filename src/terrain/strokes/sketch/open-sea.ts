import { mix } from '../../math/exact-math.ts';

/** In model metres: the height that the relief stands for on a map that is all sea, and the depths of its bed. */
export const OPEN_SEA = { summit: 3300, shallowest: 330, deepest: 520 };

/** The bed's height in model metres, where the fractal lies this share of its range below its top. */
export function openSeaBed(depth: number): number {
  return -mix(OPEN_SEA.shallowest, OPEN_SEA.deepest, depth);
}
