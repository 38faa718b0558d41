import { boxBlur } from '../../terrain/raster/box-blur.ts';
import { rangeOf } from '../../terrain/raster/grid.ts';
import type { Samples } from '../codec.ts';

/** A summit or a hollow has a step on one side only, and levels out over about this many samples. */
const ROUNDING = 12;
const BLURS = [2, 1, 1];

/** How far each sample lies, within its own terrace, from a step up (`direction` 1) or down (−1). */
function distancesToStep(levels: Float32Array, width: number, direction: number): Float32Array {
  const distances = new Float32Array(levels.length).fill(Infinity);
  const height = levels.length / width;
  function reach(i: number, from: number, length: number): void {
    const rise = direction * (levels[from] - levels[i]);
    const distance = rise > 0 ? length / 2 : rise === 0 ? distances[from] + length : Infinity;
    if (distance < distances[i]) distances[i] = distance;
  }
  // A sweep each way carries the distances over the terrace.
  for (const way of [1, -1]) {
    for (let row = 0, i = way > 0 ? 0 : levels.length - 1; row < height; row++) {
      for (let column = 0; column < width; column++, i += way) {
        if (column > 0) reach(i, i - way, 1);
        if (row === 0) continue;
        reach(i, i - way * width, 1);
        if (column > 0) reach(i, i - way * (width + 1), Math.SQRT2);
        if (column < width - 1) reach(i, i - way * (width - 1), Math.SQRT2);
      }
    }
  }
  return distances;
}

/** Slopes each terrace from the step below it to the step above, in place. No sample leaves the half level that rounding allows. */
export function smoothSteps({ heights: levels, width }: Samples): void {
  const { min } = rangeOf(levels);
  const [up, down] = [1, -1].map((direction) => distancesToStep(levels, width, direction));
  const smooth = levels.map((level, i) => {
    const [above, below] = [up[i], down[i]];
    // The lowest level is often a sea, which must stay flat.
    if (!(level > min) || Math.min(above, below) === Infinity) return level || min;
    const limit = 2 * Math.min(above, below) + ROUNDING;
    const [toAbove, toBelow] = [above, below].map((distance) => (distance === Infinity ? limit : distance));
    return level - 0.5 + toBelow / (toAbove + toBelow);
  });
  for (const radius of BLURS) {
    const blurred = boxBlur(smooth, width, radius, false);
    // Where the blur strays further, it is wearing real forms away.
    for (let i = 0; i < levels.length; i++)
      if (levels[i] > min && Math.abs(blurred[i] - levels[i]) <= 0.5) smooth[i] = blurred[i];
  }
  for (let i = 0; i < levels.length; i++) if (!Number.isNaN(levels[i])) levels[i] = smooth[i];
}
