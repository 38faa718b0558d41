// Void filling, for the samples of a file that have no data.
import { sampleBilinear } from './bilinear.ts';

/** Rounds of averaging that blend a patch into the land around it. */
const RELAXATIONS = 4;

/**
 * Replaces each NaN, in place, with a smooth guess from a copy of half the size, itself filled the same way. Every guess
 * is a mean of known heights, so it lies within their range. At least one height must be known.
 */
export function fillVoids(values: Float32Array, width: number, height: number): void {
  if (!values.includes(NaN)) return;
  const half = {
    width: (width + 1) >> 1,
    height: (height + 1) >> 1,
    values: new Float32Array(((width + 1) >> 1) * ((height + 1) >> 1)),
  };
  const counts = new Uint8Array(half.values.length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (Number.isNaN(values[i])) continue;
      const parent = (y >> 1) * half.width + (x >> 1);
      half.values[parent] += (values[i] - half.values[parent]) / ++counts[parent];
    }
  }
  for (let i = 0; i < counts.length; i++) if (counts[i] === 0) half.values[i] = NaN;
  fillVoids(half.values, half.width, half.height);

  const guessed = new Uint8Array(values.length);
  for (let y = 0, i = 0; y < height; y++) {
    const row = (y * (half.height - 1)) / (height - 1 || 1);
    for (let x = 0; x < width; x++, i++) {
      if (!Number.isNaN(values[i])) continue;
      values[i] = sampleBilinear(half.values, half.width, half.height, (x * (half.width - 1)) / (width - 1 || 1), row);
      guessed[i] = 1;
    }
  }
  for (let round = 0; round < RELAXATIONS; round++) {
    for (let y = 0, i = 0; y < height; y++) {
      const [north, south] = [y > 0 ? width : 0, y < height - 1 ? width : 0];
      for (let x = 0; x < width; x++, i++) {
        if (guessed[i] === 0) continue;
        const beside = values[x > 0 ? i - 1 : i] + values[x < width - 1 ? i + 1 : i];
        values[i] = (beside + values[i - north] + values[i + south]) / 4;
      }
    }
  }
}
