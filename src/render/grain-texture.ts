import type { DataTexture } from 'three';
import { diamondSquare } from '../terrain/generators/diamond-square.ts';
import { hashToUnit } from '../terrain/hash.ts';
import { smoothTexture } from './textures.ts';

const SIDE = 256;
const TREES_ACROSS = 32;

/** The height of a canopy of round crowns, one in each cell of a tiling grid. */
function canopy(): Float32Array {
  const heights = new Float32Array(SIDE * SIDE);
  const cell = SIDE / TREES_ACROSS;
  for (let tree = 0; tree < TREES_ACROSS * TREES_ACROSS; tree++) {
    const centreX = ((tree % TREES_ACROSS) + hashToUnit(1, tree)) * cell;
    const centreY = (Math.floor(tree / TREES_ACROSS) + hashToUnit(2, tree)) * cell;
    const size = 0.6 + 0.4 * hashToUnit(3, tree);
    for (let y = Math.floor(centreY - cell); y <= centreY + cell; y++) {
      for (let x = Math.floor(centreX - cell); x <= centreX + cell; x++) {
        const out = ((x - centreX) ** 2 + (y - centreY) ** 2) / (0.85 * cell * size) ** 2;
        const i = (y & (SIDE - 1)) * SIDE + (x & (SIDE - 1));
        heights[i] = Math.max(heights[i], size * (1 - out));
      }
    }
  }
  return heights;
}

/** A tiling fractal with mean 0 and deviation 1. */
function fractal(roughness: number): (x: number, y: number) => number {
  const { values } = diamondSquare({ seed: 1, roughness, features: 4, wrap: true }).base({
    cells: SIDE,
    x: 0,
    y: 0,
    width: SIDE,
    height: SIDE,
  });
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return (x, y) => (values[(y & (SIDE - 1)) * SIDE + (x & (SIDE - 1))] - mean) / deviation;
}

/** The tiling texture that grain.glsl describes. */
export function grainTexture(): DataTexture {
  const tone = fractal(0.86);
  // Folding leaves creases, which read as fractured rock.
  const [coarse, fine] = [fractal(0.5), fractal(0.62)];
  const at = (x: number, y: number): number => Math.abs(Math.abs(coarse(x, y)) - 0.6) + 0.5 * Math.abs(fine(y, x));
  const crowns = canopy();
  const bytes = new Uint8ClampedArray(4 * SIDE * SIDE);
  for (let y = 0, i = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++, i++) {
      bytes[4 * i] = 127.5 + 170 * (at(x + 1, y) - at(x - 1, y));
      bytes[4 * i + 1] = 127.5 + 170 * (at(x, y + 1) - at(x, y - 1));
      bytes[4 * i + 2] = 127.5 + 48 * tone(x, y);
      bytes[4 * i + 3] = 255 * crowns[i];
    }
  }
  return smoothTexture(new Uint8Array(bytes.buffer), SIDE, SIDE, true);
}
