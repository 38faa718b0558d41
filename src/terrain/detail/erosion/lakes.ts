// Lakes keep their levels on every finer level, and their shores follow the finer ground.
import type { Lattice } from '../../raster/lattice.ts';

/** On the base. */
export interface StandingWater {
  /** The surface of the sea, or of the lake within two samples. It is −Infinity elsewhere. */
  readonly waterLevel: Float32Array;
  /** 1 in a lake, 0 beside it, −1 a sample further, and `OFF_LAKES` elsewhere. */
  readonly inLake: Float32Array;
}

export const OFF_LAKES = -2;

/** In cells. Water that is nowhere deeper is a film on level ground. */
const FILM = 0.005;
/** The rings of samples round a lake that know its level. */
const RINGS = 2;

export function findStandingWater(
  { count, border, steps }: Lattice,
  heights: Float32Array,
  depths: Float32Array,
  river: Float32Array,
  seaLevel: number,
  cell: number,
): StandingWater {
  const waterLevel = new Float32Array(count).fill(seaLevel);
  const inLake = new Float32Array(count).fill(OFF_LAKES);
  const known = new Uint8Array(count);
  let ring: number[] = [];
  for (let start = 0; start < count; start++) {
    if (depths[start] <= FILM * cell || river[start] > 0 || known[start]) continue;
    // One sample gives the level for all, since each would round it differently.
    const level = heights[start] + depths[start];
    const slack = 1e-5 * (Math.abs(level) + depths[start]);
    known[start] = 1;
    for (let n = ring.push(start) - 1; n < ring.length; n++) {
      const i = ring[n];
      waterLevel[i] = level;
      inLake[i] = 1;
      for (let k = 0; k < 8; k++) {
        const j = i + steps[border[i] + k];
        if (known[j] || depths[j] === 0 || Math.abs(heights[j] + depths[j] - level) > slack) continue;
        known[j] = 1;
        ring.push(j);
      }
    }
  }
  for (let distance = 1; distance <= RINGS; distance++) {
    const next: number[] = [];
    for (const i of ring) {
      for (let k = 0; k < 8; k++) {
        const j = i + steps[border[i] + k];
        if (known[j]) continue;
        known[j] = 1;
        waterLevel[j] = waterLevel[i];
        inLake[j] = 1 - distance;
        next.push(j);
      }
    }
    ring = next;
  }
  return { waterLevel, inLake };
}
