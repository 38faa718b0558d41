// Lakes and the sea on a window of a finer level. They keep their levels, and their shores follow the finer ground.
import { mix } from '../../math/exact-math.ts';
import { resampleBilinear } from '../../raster/bilinear.ts';
import type { Grid } from '../../raster/grid.ts';
import type { ErosionBase } from './base.ts';
import { OFF_LAKES } from './lakes.ts';
import { metreOf } from './scale.ts';

/** A window's ground, and the water on it. */
export type Waters = Readonly<Record<'heights' | 'water' | 'river', Grid>>;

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

/** Raises dry ground where it would let a lake out. */
function holdLakes(base: ErosionBase, { heights, water }: Waters): void {
  const { values } = heights;
  const { scale } = base;
  const rim = RIM_HEIGHT * metreOf(scale);
  // The rim is level for more than a sample, so that no line of samples slips past its top.
  const top = (1.5 * scale.cells) / heights.cells;
  forLakeSamples(base, heights, (i, inside, level) => {
    if (inside <= -1 || inside >= 1 || water.values[i] > 0) return;
    const off = Math.max(0, inside > 0 ? inside : -inside - top);
    values[i] = Math.max(values[i], level + rim - (RIM_SLOPE * scale.cell * off) / (1 - Math.abs(inside)));
  });
}

/** A river that has come down to the sea is part of it. A file's flat sea stays exactly as it is. */
function meetSea({ seaLevel, flatSea, scale }: ErosionBase, { heights, water, river }: Waters): void {
  const { values } = heights;
  const highest = seaLevel + SAME_LEVEL * metreOf(scale);
  const given = flatSea && resampleBilinear(flatSea, heights).values;
  for (let i = 0; i < values.length; i++) {
    if (given && given[i] <= seaLevel) {
      values[i] = given[i];
      water.values[i] = river.values[i] = 0;
    } else if (given && values[i] <= seaLevel) {
      const ground = seaLevel + (given[i] - seaLevel) / 20;
      water.values[i] = Math.max(0, values[i] + water.values[i] - ground);
      values[i] = ground;
    } else if (values[i] <= seaLevel && values[i] + water.values[i] <= highest) water.values[i] = river.values[i] = 0;
  }
}

/** Paved ground is not raised to hold a lake in, so `keepPaved` comes between this and `fillLakes`. */
export function shapeShores(base: ErosionBase, waters: Waters): void {
  holdLakes(base, waters);
  if (base.seaLevel > -Infinity) meetSea(base, waters);
}

export function fillLakes(base: ErosionBase, { heights, water, river }: Waters): void {
  const slack = SAME_LEVEL * metreOf(base.scale);
  forLakeSamples(base, heights, (i, inside, level) => {
    const ground = heights.values[i];
    if (inside <= 0 || ground >= level || ground + water.values[i] > level + slack) return;
    water.values[i] = level - ground;
    river.values[i] = 0;
  });
}
