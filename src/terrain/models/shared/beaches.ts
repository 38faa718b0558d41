import type { Land } from '../../hydrology/land.ts';

/**
 * Flattens a band of heights on both sides of the waterline: wide on a gentle coast, and next to nothing below a cliff.
 * `full` gives the band's height and the sand's thickness for an `amount` of 1.
 */
export function formBeaches(
  { heights, sediment }: Land,
  amount: number,
  full: { height: number; thickness: number },
): void {
  const band = full.height * amount;
  for (let i = 0; i < heights.length; i++) {
    const nearness = 1 - Math.abs(heights[i]) / band;
    if (!(nearness > 0)) continue;
    heights[i] *= 1 - 0.85 * nearness * nearness * (3 - 2 * nearness);
    sediment[i] += full.thickness * amount * nearness;
  }
}
