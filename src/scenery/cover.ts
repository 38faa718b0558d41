import { ease, fourthRoot, positive, saturate } from '../terrain/exact-math.ts';
import type { Raster } from '../terrain/grid.ts';
import type { Heightfield, Layers } from '../terrain/heightfield.ts';
import { resizeLinear } from '../terrain/resample.ts';
import { boxBlur, edgeRule } from './box-blur.ts';
import { packed, pavingOf } from './paved.ts';

/** Each spans the whole map, at a resolution of its own. */
export type LayerRasters = Readonly<Record<keyof Layers, Raster>>;

/**
 * What grows and lies where, as two RGBA images. Snow and forest are ranks among the land's samples, so their sliders
 * only move a threshold, and the viewer and the exported layers share one judgement of the land.
 */
export interface Cover {
  readonly width: number;
  readonly height: number;
  /** Bare rock, snow rank, forest rank, loose sediment. */
  readonly ground: Uint8Array;
  /** River cover, moisture, hollowness (128 is flat), steepness. */
  readonly damp: Uint8Array;
  /** Road, flattened ground, and what they have cleared of trees. Only land that has any has this third image. */
  readonly paved?: Uint8Array;
}

const MAX_SIDE = 2049;
const RANK_BINS = 1024;
/** A little over 255, so that a share which is a rounding error short of 1 still fills its byte. */
const TOP_BYTE = 255.001;

/** Maps taller than this share of their width are judged as if squashed to it, or they would be rock all over. */
const TALLEST = 0.17;

/** For a score from −1 to 2. */
function binOf(score: number): number {
  return (saturate((score + 1) * (1 / 3)) * (RANK_BINS - 0.5)) | 0;
}

/** Replaces the bins of scores with their rank among the land's samples, in one channel. */
function writeRanks(
  bins: Uint16Array,
  heights: Float32Array,
  shore: number,
  target: Uint8Array,
  channel: number,
): void {
  const counts = new Int32Array(RANK_BINS);
  let total = 0;
  for (let i = 0; i < bins.length; i++) {
    if (heights[i] < shore) continue;
    counts[bins[i]]++;
    total++;
  }
  const ranks = new Uint8Array(RANK_BINS);
  for (let bin = 0, below = 0; bin < RANK_BINS; below += counts[bin++])
    ranks[bin] = (255.99 * (below + counts[bin] / 2)) / total;
  for (let i = 0; i < bins.length; i++) target[4 * i + channel] = ranks[bins[i]];
}

function wetnessOf(flow: Float32Array, mapArea: number): Float32Array {
  const wetness = new Float32Array(flow.length);
  for (let i = 0; i < flow.length; i++) wetness[i] = saturate(fourthRoot(flow[i] * (256 / mapArea)));
  return wetness;
}

export function coverOf(
  field: Heightfield,
  hydrology: LayerRasters | undefined,
  wrap: boolean,
  shore: number,
  summit: number,
): Cover {
  const shrink = Math.ceil((Math.max(field.width, field.height) - 1) / (MAX_SIDE - 1));
  const width = hydrology?.flow.width ?? Math.ceil((field.width - 1) / shrink) + 1;
  const height = hydrology?.flow.height ?? Math.ceil((field.height - 1) / shrink) + 1;
  const heights = resizeLinear({ ...field, values: field.heights }, width, height);
  const extentX = field.spacingX * (field.width - 1);
  const extentY = field.spacingY * (field.height - 1);
  const rise = Math.max(summit - shore, 1e-6 * extentX);
  const squash = Math.min(1, (TALLEST * Math.max(extentX, extentY)) / rise);
  const perDropX = (squash * (width - 1)) / (2 * extentX);
  const perDropY = (squash * (height - 1)) / (2 * extentY);
  const radius = Math.max(1, Math.round(Math.max(width, height) / 200));
  const surroundings = boxBlur(heights, width, radius, wrap);
  const perHollow = (4 * (perDropX + perDropY)) / radius;
  // Uneroded land has no flow, even if it has drawn water.
  const flow = hydrology?.flow.values[0] ? hydrology.flow.values : undefined;
  const wetness = flow && boxBlur(wetnessOf(flow, extentX * extentY), width, Math.ceil(radius / 2), wrap);
  const columns = edgeRule(width, 1, wrap);
  const rows = edgeRule(height, 1, wrap);

  const ground = new Uint8Array(4 * heights.length);
  const damp = new Uint8Array(4 * heights.length);
  const snow = new Uint16Array(heights.length);
  const forest = new Uint16Array(heights.length);
  const [sediment, river] = [hydrology?.sediment.values, hydrology?.river.values];
  const perRise = 1 / rise;
  for (let y = 0, i = 0; y < height; y++) {
    const row = y * width;
    const north = rows[y] * width;
    const south = rows[y + 2] * width;
    for (let x = 0; x < width; x++, i++) {
      const eastwards = (heights[row + columns[x + 2]] - heights[row + columns[x]]) * perDropX;
      // Ground that rises southwards faces north, away from the sun.
      const shade = (heights[south + x] - heights[north + x]) * perDropY;
      const slope = Math.sqrt(eastwards * eastwards + shade * shade);
      const altitude = (heights[i] - shore) * perRise;
      const hollow = 2 * saturate(0.5 + 0.5 * (surroundings[i] - heights[i]) * perHollow) - 1;
      const loose = sediment ? ease(250 * sediment[i] * perRise) : 0;
      const moisture = saturate((wetness ? 1.3 * wetness[i] : 0.4) + 0.25 * hollow + 0.15 * shade - 0.15 * altitude);
      const rock = saturate(0.85 * slope + 0.55 * altitude * altitude - 0.14 * hollow - 0.12 * loose - 0.32);
      const plain = 1 - ease((slope - 0.05) * (1 / 0.15));
      const cold = 0.12 + positive(altitude - 0.12);
      snow[i] = binOf(altitude + 0.09 * shade + 0.04 * hollow - 0.07 * slope);
      forest[i] = binOf(0.6 + 0.4 * moisture + 0.1 * shade - 1.1 * cold - 0.4 * rock * rock - 0.36 * plain);
      ground[4 * i] = TOP_BYTE * rock;
      ground[4 * i + 3] = TOP_BYTE * loose;
      damp[4 * i] = river ? 255 * river[i] : 0;
      damp[4 * i + 1] = TOP_BYTE * moisture;
      damp[4 * i + 2] = 128 + 127 * hollow;
      damp[4 * i + 3] = TOP_BYTE * saturate(slope);
    }
  }
  writeRanks(snow, heights, shore, ground, 1);
  writeRanks(forest, heights, shore, ground, 2);
  const paving = pavingOf(field, { width, height });
  // A river passes under a road.
  for (let i = 0; paving && river && i < river.length; i++) if (river[i] > 0) damp[4 * i] *= 1 - paving.road[i] / 255;
  return { width, height, ground, damp, paved: paving && packed(paving) };
}
