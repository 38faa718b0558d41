import { crop, LAST_ERODED_CELLS, type Range, type Region, rangeOf } from '../../terrain/raster/grid.ts';
import type { World } from './world.ts';

const BLOCKS_ACROSS = 32;

function largestStep(values: Float32Array, width: number): number {
  let largest = 0;
  for (let i = width; i < values.length; i++) {
    largest = Math.max(
      largest,
      Math.abs(values[i] - values[i - width]),
      i % width ? Math.abs(values[i] - values[i - 1]) : 0,
    );
  }
  return largest;
}

/**
 * The world's exact height range, without making all of it. Finer levels move a height by less than a few of the coarse
 * level's largest steps, so only the blocks that come that close to an extreme are made in full.
 */
export function heightRange(world: World): Range {
  const { size, roughness } = world.recipe;
  const cells = Math.min(size - 1, LAST_ERODED_CELLS);
  const blockAt = (n: number, level: number): Region => {
    const side = level / BLOCKS_ACROSS;
    return {
      cells: level,
      x: (n % BLOCKS_ACROSS) * side,
      y: Math.floor(n / BLOCKS_ACROSS) * side,
      width: side + 1,
      height: side + 1,
    };
  };
  const whole = world.region({ cells, x: 0, y: 0, width: cells + 1, height: cells + 1 }).heights;
  if (cells === size - 1) return rangeOf(whole.values);

  let growth = 1;
  for (let level = cells, amplitude = 1; level < size - 1; level *= 2) {
    amplitude *= roughness;
    growth += 2 * amplitude;
  }
  const margin = growth * largestStep(whole.values, whole.width);
  const blocks = Array.from({ length: BLOCKS_ACROSS * BLOCKS_ACROSS }, (_, n) => ({
    n,
    ...rangeOf(crop(whole, blockAt(n, cells)).values),
  }));
  const exact = (n: number): Range => rangeOf(world.region(blockAt(n, size - 1)).heights.values);
  let [min, max] = [Infinity, -Infinity];
  for (const block of blocks.toSorted((a, b) => b.max - a.max))
    if (block.max + margin > max) max = Math.max(max, exact(block.n).max);
  for (const block of blocks.toSorted((a, b) => a.min - b.min))
    if (block.min - margin < min) min = Math.min(min, exact(block.n).min);
  return { min, max };
}
