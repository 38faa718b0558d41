import { Data3DTexture, type DataTexture, LinearFilter, RepeatWrapping, RGFormat } from 'three';
import { CLOUD_NOISE_SIDE, cloudNoise } from '../../scenery/cloud-noise.ts';
import { PATCH_SIDE as SIDE, tilingFractal } from '../../scenery/patchiness.ts';
import { hashToUnit } from '../../terrain/math/hash.ts';
import { mipmappedTexture } from './textures.ts';

// The shaders' tiling noise textures, from fractal and Worley (cellular) noise. Making one takes a while, so each yields often.

/** The metres that one tile of crowns covers. */
export const CANOPY_TILE = 290;
/** The mean of the rock noise's fourth channel. */
export const MEAN_ROCK_AO = 0.88;

const CROWNS_ACROSS = 36;
/** Blocks across a tile of rock noise, and how steeply their faces tilt. */
const BLOCKS = [
  { across: 8, tilt: 0.6 },
  { across: 21, tilt: 0.42 },
];

const wrapped = (x: number, y: number): number => (y & (SIDE - 1)) * SIDE + (x & (SIDE - 1));

/** Visits the texels round one random point in each cell of a tiling grid, with their offsets from it in cells. */
function* visitWorleyCells(
  key: number,
  across: number,
  visit: (texel: number, point: number, dx: number, dy: number) => void,
): Generator<void> {
  const cell = SIDE / across;
  for (let point = 0; point < across * across; point++) {
    const centreX = ((point % across) + hashToUnit(key, point)) * cell;
    const centreY = (Math.floor(point / across) + hashToUnit(key + 1, point)) * cell;
    for (let y = Math.ceil(centreY - 1.15 * cell); y <= centreY + 1.15 * cell; y++)
      for (let x = Math.ceil(centreX - 1.15 * cell); x <= centreX + 1.15 * cell; x++)
        visit(wrapped(x, y), point, (x - centreX) / cell, (y - centreY) / cell);
    yield;
  }
}

function* tiling(
  channels: (x: number, y: number, texel: number, into: Uint8ClampedArray) => void,
): Generator<void, DataTexture> {
  const bytes = new Uint8ClampedArray(4 * SIDE * SIDE);
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) channels(x, y, y * SIDE + x, bytes);
    yield;
  }
  return mipmappedTexture(new Uint8Array(bytes.buffer), SIDE, SIDE, true);
}

/** `uDetailNoise`, as shaders/common/noise-tiles.glsl describes it. */
export function* detailNoiseTexture(): Generator<void, DataTexture> {
  const [tone, relief] = [tilingFractal(1, 0.9, 4), tilingFractal(2, 0.62, 8)];
  yield;
  const crowns = new Float32Array(SIDE * SIDE);
  yield* visitWorleyCells(1, CROWNS_ACROSS, (texel, tree, dx, dy) => {
    const size = 0.6 + 0.4 * hashToUnit(3, tree);
    crowns[texel] = Math.max(crowns[texel], size - (dx * dx + dy * dy) / (0.72 * size));
  });
  return yield* tiling((x, y, texel, bytes) => {
    bytes[4 * texel] = 127.5 + 130 * (relief[wrapped(x + 1, y)] - relief[wrapped(x - 1, y)]);
    bytes[4 * texel + 1] = 127.5 + 130 * (relief[wrapped(x, y + 1)] - relief[wrapped(x, y - 1)]);
    bytes[4 * texel + 2] = 127.5 + 42 * tone[texel];
    bytes[4 * texel + 3] = 255 * crowns[texel];
  });
}

/** `uRockNoise`, as shaders/materials/detail-noise.glsl describes it: blocks within blocks, each with a face of its own. */
export function* rockNoiseTexture(): Generator<void, DataTexture> {
  const [slopeX, slopeY, tone, occlusion] = [0, 1, 2, 3].map(() => new Float32Array(SIDE * SIDE));
  const weathering = tilingFractal(3, 0.68, 8);
  for (const [scale, { across, tilt }] of BLOCKS.entries()) {
    const [nearest, second] = [0, 1].map(() => new Float32Array(SIDE * SIDE).fill(2));
    const owner = new Int32Array(SIDE * SIDE);
    yield* visitWorleyCells(10 * scale, across, (texel, block, dx, dy) => {
      // Between a round and a square measure, so that blocks meet at angles as joints do.
      const distance = 0.4 * Math.sqrt(dx * dx + dy * dy) + 0.6 * Math.max(Math.abs(dx + 0.3 * dy), Math.abs(dy));
      second[texel] = Math.min(second[texel], Math.max(distance, nearest[texel]));
      if (distance < nearest[texel]) [nearest[texel], owner[texel]] = [distance, block];
    });
    for (let texel = 0; texel < SIDE * SIDE; texel++) {
      const random = (purpose: number): number => 2 * hashToUnit(10 * scale + purpose, owner[texel]) - 1;
      slopeX[texel] += tilt * random(2);
      slopeY[texel] += tilt * random(3);
      tone[texel] += tilt * random(4);
      // Only some joints have opened.
      const width = (0.03 + 0.03 * scale) * (0.4 + weathering[(texel + 9001 * scale) % (SIDE * SIDE)]);
      if (width > 0) occlusion[texel] += 0.6 * Math.max(0, 1 - (second[texel] - nearest[texel]) / width);
    }
  }
  return yield* tiling((x, y, texel, bytes) => {
    const bent = wrapped(Math.round(x + 1.8 * weathering[texel]), Math.round(y + 1.8 * weathering[wrapped(y, x)]));
    bytes[4 * texel] = 127.5 + 115 * slopeX[bent];
    bytes[4 * texel + 1] = 127.5 + 115 * slopeY[bent];
    bytes[4 * texel + 2] = 127.5 + 70 * tone[bent] + 20 * weathering[texel];
    bytes[4 * texel + 3] = 255 * (MEAN_ROCK_AO + 0.05) * Math.exp(-1.6 * occlusion[bent]);
  });
}

/** `uCloudNoise`, as shaders/sky/cloud-density.glsl describes it. */
export function* cloudNoiseTexture(): Generator<void, Data3DTexture> {
  const bytes = yield* cloudNoise(0, CLOUD_NOISE_SIDE);
  const texture = new Data3DTexture(bytes, CLOUD_NOISE_SIDE, CLOUD_NOISE_SIDE, CLOUD_NOISE_SIDE);
  texture.format = RGFormat;
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.wrapS = texture.wrapT = texture.wrapR = RepeatWrapping;
  texture.needsUpdate = true;
  return texture;
}
