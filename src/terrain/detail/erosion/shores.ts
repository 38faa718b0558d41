// Lakes and the sea on a window of a finer level. They keep their levels, and their shores follow the finer ground.
import { mix } from '../../math/exact-math.ts';
import { resampleBilinear } from '../../raster/bilinear.ts';
import type { Grid } from '../../raster/grid.ts';
import type { ErosionBase } from './base.ts';
import { OFF_LAKES } from './lakes.ts';
import { metreOf } from './scale.ts';

/** In cells of the base for each of its samples: how steeply the rim that holds a lake in falls to either side. */
const RIM_SLOPE = 0.4;
/** In metres above the lake. */
const RIM_HEIGHT = 0.15;
/** A river's surface within this many metres of a lake's is the lake's. */
const SAME_LEVEL = 0.02;

/**
 * Visits the samples of a window that are in or beside a lake. `inside` is 1 well within it, and 0 on the line of the
 * base's first dry samples, which its water never passes.
 */
function forLakeSamples(
  { inLake, waterLevel, scale }: ErosionBase,
  window: Grid,
  visit: (i: number, inside: number, level: number) => void,
): void {
  const ratio = window.cells / scale.cells;
  const { width, height, values } = inLake;
  const [east, south] = [window.x + window.width, window.y + window.height];
  for (let row = Math.floor(window.y / ratio); row * ratio < south; row++) {
    for (let column = Math.floor(window.x / ratio); column * ratio < east; column++) {
      const northWest = row * width + column;
      if (values[northWest] === OFF_LAKES) continue;
      const [across, down] = [Number(column + 1 < width), row + 1 < height ? width : 0];
      const [a, b, c, d] = [northWest, northWest + across, northWest + down, northWest + down + across];
      const nearest = Math.max(values[a], values[b], values[c], values[d]);
      if (nearest < 0) continue;
      const level =
        waterLevel.values[values[a] === nearest ? a : values[b] === nearest ? b : values[c] === nearest ? c : d];
      for (let y = Math.max(window.y, row * ratio); y < Math.min(south, (row + 1) * ratio); y++) {
        const [west, eastern] = [
          mix(values[a], values[c], y / ratio - row),
          mix(values[b], values[d], y / ratio - row),
        ];
        for (let x = Math.max(window.x, column * ratio); x < Math.min(east, (column + 1) * ratio); x++)
          visit((y - window.y) * window.width + x - window.x, mix(west, eastern, x / ratio - column), level);
      }
    }
  }
}

/** Raises the ground where it would let a lake out, and keeps a file's flat sea as it is. */
export function holdShores(base: ErosionBase, ground: Grid): void {
  const { values } = ground;
  const { scale, flatSea } = base;
  const rim = RIM_HEIGHT * metreOf(scale);
  // The rim is level for a sample to either side, so that no line of samples slips past its top.
  const top = scale.cells / ground.cells;
  forLakeSamples(base, ground, (i, inside, level) => {
    const off = Math.max(0, inside > 0 ? inside : -inside - top);
    if (inside > -1 && inside < 1)
      values[i] = Math.max(values[i], level + rim - (RIM_SLOPE * scale.cell * off) / (1 - Math.abs(inside)));
  });
  if (!flatSea) return;
  const { level } = flatSea;
  const given = resampleBilinear(flatSea.heights, ground).values;
  for (let i = 0; i < values.length; i++)
    values[i] = given[i] <= level ? given[i] : Math.max(values[i], level + (given[i] - level) / 20);
}

export function fillLakes(
  base: ErosionBase,
  { heights, water, river }: Record<'heights' | 'water' | 'river', Grid>,
): void {
  const slack = SAME_LEVEL * metreOf(base.scale);
  forLakeSamples(base, heights, (i, inside, level) => {
    const ground = heights.values[i];
    if (inside <= 0 || ground >= level || ground + water.values[i] > level + slack) return;
    water.values[i] = level - ground;
    river.values[i] = 0;
  });
}
