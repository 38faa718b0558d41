// Marching squares, following one contour at a time. d3-contour also matches each hole to its ring, in quadratic time.
import type { Raster } from '../../terrain/raster/grid.ts';
import type { Line } from './lines.ts';

/** West, south, east and north: each is a quarter turn from the one before. */
const STEP_X = [-1, 0, 1, 0];
const STEP_Y = [0, 1, 0, -1];
const WEST = 0;

/** The closed outlines of all that lies at or above a level. They run along the map's edge where they meet it. */
export function* outlinesAt({ width, height, values }: Raster, level: number): Generator<Line> {
  const valueAt = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? -Infinity : values[y * width + x];
  /** Marks the samples whose western side has been followed. */
  const followed = new Uint8Array(values.length);

  /** Stands on a sample inside the outline, and faces a neighbour outside it. */
  function follow(startX: number, startY: number): Line {
    const ring: Line = [];
    let [x, y, facing] = [startX, startY, WEST];
    do {
      if (facing === WEST) followed[y * width + x] = 1;
      const own = values[y * width + x];
      const share = (own - level) / (own - valueAt(x + STEP_X[facing], y + STEP_Y[facing]));
      ring.push([x + share * STEP_X[facing], y + share * STEP_Y[facing]]);
      const onwards = (facing + 1) & 3;
      if (valueAt(x + STEP_X[onwards], y + STEP_Y[onwards]) < level) facing = onwards;
      else {
        x += STEP_X[onwards];
        y += STEP_Y[onwards];
        if (valueAt(x + STEP_X[facing], y + STEP_Y[facing]) < level) continue;
        x += STEP_X[facing];
        y += STEP_Y[facing];
        facing = (facing + 3) & 3;
      }
    } while (x !== startX || y !== startY || facing !== WEST);
    ring.push(ring[0]);
    return ring;
  }

  function nextStart(from: number): number {
    for (let i = from; i < values.length; i++)
      if (values[i] >= level && followed[i] === 0 && (values[i - 1] < level || i % width === 0)) return i;
    return -1;
  }
  for (let i = nextStart(0); i >= 0; i = nextStart(i + 1)) yield follow(i % width, Math.floor(i / width));
}
