// The tiling noise that shapes clouds: smooth noise, and billows of inverted Worley noise.
import { hashToUnit, keyFor, seedToNumber } from '../terrain/math/hash.ts';

export const CLOUD_NOISE_SIDE = 64;
/** Cells across a tile, and weight. */
const OCTAVES = [
  [4, 0.56],
  [9, 0.29],
  [17, 0.15],
];
/** The mean of the smooth noise over its whole tile. */
const SMOOTH_MEAN = -0.0856;

/** What decides where clouds stand. shaders/sky/cloud-density.glsl has these as macros. */
export const CLOUD_SHAPE = {
  /** The width of a tile of billows, in thicknesses of the layer, and its repeats for each such width along the ground. */
  BILLOW_TILE: 3.4,
  BILLOW_SQUASH: 0.85,
  /** Repeats of the pattern that places clouds for each tile of billows, and how far it moves a cloud's surface. */
  PATTERN_REPEATS: 0.26,
  PATTERN_WEIGHT: 2.1,
  /** What is added to the pattern at `clouds` 0 and 1. */
  CLEAR_SKY: -0.6,
  OVERCAST: 0.85,
};
/** In tiles of billows a second: several times a real wind, so that a short video shows it. The billows also well upwards. */
const WIND = [-0.0093, -0.0025, 0.0041];

/** Adds one octave of billows to `heaped`, and of smooth noise to `smooth`, which hold some layers from `first` up. */
function* addOctave(
  heaped: Float32Array,
  smooth: Float32Array,
  first: number,
  [across, weight]: number[],
): Generator<void> {
  const side = CLOUD_NOISE_SIDE;
  const [cell, layers, mask] = [side / across, heaped.length / side ** 2, side - 1];
  const nearest = new Float32Array(heaped.length).fill(1);
  for (let point = 0; point < across ** 3; point++) {
    const centreX = ((point % across) + hashToUnit(across, point)) * cell;
    const centreY = ((((point / across) | 0) % across) + hashToUnit(across + 100, point)) * cell;
    const centreZ = (((point / (across * across)) | 0) + hashToUnit(across + 200, point)) * cell;
    const lift = weight * (2 * hashToUnit(across + 300, point) - 1);
    for (let y = Math.ceil(centreY - cell); y < centreY + cell; y++) {
      const layer = (y - first) & mask;
      if (layer >= layers) continue;
      for (let z = Math.ceil(centreZ - cell); z < centreZ + cell; z++) {
        const row = ((z & mask) * layers + layer) * side;
        const aside = (y - centreY) * (y - centreY) + (z - centreZ) * (z - centreZ);
        for (let x = Math.ceil(centreX - cell); x < centreX + cell; x++) {
          const out = (aside + (x - centreX) * (x - centreX)) / (cell * cell);
          if (out >= 1) continue;
          nearest[row + (x & mask)] = Math.min(nearest[row + (x & mask)], out);
          smooth[row + (x & mask)] += lift * (1 - out) * (1 - out);
        }
      }
    }
    if (point % across === 0) yield;
  }
  for (let i = 0; i < heaped.length; i++) heaped[i] += weight * (0.53 - Math.sqrt(nearest[i]));
}

/** Some horizontal layers of the noise, ordered by z, y and x, with two bytes a texel: the smooth noise and the billows. */
export function* cloudNoise(first: number, layers: number): Generator<void, Uint8Array> {
  const [heaped, smooth] = [0, 1].map(() => new Float32Array(layers * CLOUD_NOISE_SIDE ** 2));
  for (const octave of OCTAVES) yield* addOctave(heaped, smooth, first, octave);
  const bytes = new Uint8ClampedArray(2 * heaped.length);
  for (let i = 0; i < heaped.length; i++) {
    bytes[2 * i] = 127.5 + 150 * (smooth[i] - SMOOTH_MEAN);
    bytes[2 * i + 1] = 127.5 + 340 * heaped[i];
  }
  return new Uint8Array(bytes.buffer);
}

/** Where a seed puts the map within the noise. */
export function weatherOffsetFor(seed: number | string): number[] {
  const key = keyFor(seedToNumber(seed), 'weather');
  return [0, 1, 2].map((axis) => hashToUnit(key, axis));
}

/** How far the wind has carried the noise after some seconds, in tiles of billows. */
export function driftAt(time: number): number[] {
  return WIND.map((speed) => speed * time);
}

/** The pattern at a place, in tiles of billows east and south, after some seconds. Clouds stand where it is high. */
export type CloudPattern = (east: number, south: number, time: number) => number;

/** Reads the pattern as the shader does, but from the nearest texel. */
export function cloudPatternFor(seed: number | string): CloudPattern {
  const { BILLOW_SQUASH, PATTERN_REPEATS, PATTERN_WEIGHT } = CLOUD_SHAPE;
  const [x, y, z] = weatherOffsetFor(seed);
  const texelOf = (tiles: number): number => Math.floor(tiles * CLOUD_NOISE_SIDE) & (CLOUD_NOISE_SIDE - 1);
  const work = cloudNoise(texelOf(z), 1);
  let step = work.next();
  while (!step.done) step = work.next();
  const bytes = step.value;
  return (east, south, time) => {
    const column = texelOf(PATTERN_REPEATS * (BILLOW_SQUASH * east + x + WIND[0] * time) + y);
    const row = texelOf(PATTERN_REPEATS * (BILLOW_SQUASH * south + z + WIND[2] * time) + x);
    return PATTERN_WEIGHT * (bytes[2 * (row * CLOUD_NOISE_SIDE + column)] / 255 - 0.5);
  };
}
