// A map that was warped or clipped without a no-data value gets a collar of zeros.
import type { Located } from '../geo/locate.ts';

/** In metres: land that is nowhere lower than this beside its zeros has no coast. Less will do if its rim is a rectangle. */
const LEAST_DROP = { ragged: 100, rectangle: 10 };
/** It must also be this many times the mean step from the rim to the land beside it. */
const STEPS = 3;

/** Zeros that reach the map's edge, with the land's lowest height beside them, if a wall parts them all from the land. */
export function findZeroEdge({ width, height, heights }: Located): { count: number; drop: number } | undefined {
  let atEdge = false;
  for (let x = 0; x < width; x++) atEdge ||= heights[x] === 0 || heights[(height - 1) * width + x] === 0;
  for (let y = 0; y < height; y++) atEdge ||= heights[y * width] === 0 || heights[(y + 1) * width - 1] === 0;
  if (!atEdge) return undefined;

  let [count, drop, steps, stepSum] = [0, Infinity, 0, 0];
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const value = heights[i];
      if (value === 0) {
        count++;
        continue;
      }
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      bottom = y;
      const west = heights[x > 0 ? i - 1 : i];
      const east = heights[x < width - 1 ? i + 1 : i];
      const north = heights[y > 0 ? i - width : i];
      const south = heights[y < height - 1 ? i + width : i];
      if ((west !== 0 && east !== 0 && north !== 0 && south !== 0) || Number.isNaN(value)) continue;
      drop = Math.min(drop, Math.abs(value));
      if (drop < LEAST_DROP.rectangle) return undefined;
      for (const beside of [west, east, north, south].filter(Boolean)) {
        steps++;
        stepSum += Math.abs(beside - value);
      }
    }
  }
  const isRectangle = heights.length - count === (right - left + 1) * (bottom - top + 1);
  const least = Math.max(LEAST_DROP[isRectangle ? 'rectangle' : 'ragged'], (STEPS * stepSum) / steps);
  return drop >= least && drop < Infinity ? { count, drop } : undefined;
}
