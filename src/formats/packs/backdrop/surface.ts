// The backdrop's height at any point: each level fades into the next at its rim, and the first into the terrain's edge.
import { DRY } from '../../../scenery/colormap-position.ts';
import type { Heightfield } from '../../../terrain/heightfield.ts';
import { clamp, mix, saturate, smoothstep01 } from '../../../terrain/math/exact-math.ts';
import { sampleBilinear } from '../../../terrain/raster/bilinear.ts';
import type { Level } from './levels.ts';

/** The share of a level's width over which it fades out. */
const RIM = 0.04;
/** A step between the terrain and the first level is spread over this many of the coarser one's cells, and at no more than this slope. */
const SEAM = { cells: 4, slope: 0.25 };

/** Takes the terrain's columns and rows, which go on past its edges. */
export type Surface = (x: number, y: number) => number;

function groundOn({ west, east, north, south, heights }: Level, x: number, y: number): number {
  const { values, width, height } = heights;
  const [across, down] = [saturate((x - west) / (east - west)), saturate((y - north) / (south - north))];
  return sampleBilinear(values, width, height, across * (width - 1), down * (height - 1));
}

function lakeOn({ west, east, north, south, lakes }: Level, x: number, y: number): number {
  if (!lakes) return DRY;
  const column = Math.round(saturate((x - west) / (east - west)) * (lakes.width - 1));
  const row = Math.round(saturate((y - north) / (south - north)) * (lakes.height - 1));
  return lakes.values[row * lakes.width + column];
}

/** @param stored Gives the height that the engine makes of one of the terrain's. */
export function backdropSurface(
  { width, height, heights, spacingX, spacingY }: Heightfield,
  stored: (height: number) => number,
  levels: readonly Level[],
): Surface {
  const map = levels[levels.length - 1];
  // A level does not fade where the map ends too.
  const rims = levels.map((level) => {
    const rim = RIM * (level.east - level.west);
    const end = (side: 'west' | 'east' | 'north' | 'south', beyond: number): number =>
      Math.abs(level[side] - map[side]) < 1e-3 * rim ? beyond : level[side];
    const [west, north] = [end('west', -Infinity), end('north', -Infinity)];
    return { rim, west, north, east: end('east', Infinity), south: end('south', Infinity) };
  });
  function weightOf(n: number, x: number, y: number): number {
    const { rim, west, east, north, south } = rims[n];
    return smoothstep01(Math.min(rim, x - west, east - x, y - north, south - y) / rim);
  }
  function groundAt(x: number, y: number, n = 0): number {
    const weight = weightOf(n, x, y);
    if (weight <= 0) return groundAt(x, y, n + 1);
    const own = groundOn(levels[n], x, y);
    return weight >= 1 ? own : mix(groundAt(x, y, n + 1), own, weight);
  }
  function lakeAt(x: number, y: number, n = 0): number {
    return weightOf(n, x, y) > 0 ? lakeOn(levels[n], x, y) : lakeAt(x, y, n + 1);
  }

  const [first] = levels;
  const leastReach = SEAM.cells * Math.max(spacingX, spacingY, (first.east - first.west) / (first.heights.width - 1));
  const edges = new Map<number, { level: number; step: number }>();
  function edgeAt(column: number, row: number): { level: number; step: number } {
    const i = row * width + column;
    let edge = edges.get(i);
    if (!edge) {
      const level = stored(heights[i]);
      edge = { level, step: level - groundAt(column * spacingX, row * spacingY) };
      edges.set(i, edge);
    }
    return edge;
  }
  return (x, y) => {
    const [column, row] = [clamp(x, 0, width - 1), clamp(y, 0, height - 1)];
    const { level, step } = edgeAt(Math.round(column), Math.round(row));
    if (column === x && row === y) return level;
    const [east, south] = [x * spacingX, y * spacingY];
    const distance = Math.max(Math.abs(x - column) * spacingX, Math.abs(y - row) * spacingY);
    const near = smoothstep01(1 - distance / Math.max(leastReach, Math.abs(step) / SEAM.slope));
    return Math.max(groundAt(east, south) + near * step, lakeAt(east, south));
  };
}
