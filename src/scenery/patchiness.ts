import { diamondSquare } from '../terrain/generators/diamond-square.ts';

export const PATCH_SIDE = 256;

/** A square fractal that tiles, with mean 0 and deviation 1. */
export function tilingFractal(seed: number, roughness: number, features: number): Float32Array {
  const region = { cells: PATCH_SIDE, x: 0, y: 0, width: PATCH_SIDE, height: PATCH_SIDE };
  const { values } = diamondSquare({ seed, roughness, features, wrap: true }).base(region);
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => (value - mean) / deviation);
}

let patches: Float32Array | undefined;

/** What the land's shape does not explain: the soil, storms and fires that open glades in a forest. */
export function patchiness(): Float32Array {
  patches ??= tilingFractal(5, 0.85, 4);
  return patches;
}
