import { clamp, smoothstep } from '../terrain/exact-math.ts';
import type { Raster } from '../terrain/grid.ts';
import type { Heightfield, Layers } from '../terrain/heightfield.ts';
import { resizeLinear } from '../terrain/resample.ts';
import { boxBlur, edgeRule } from './box-blur.ts';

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
}

const MAX_SIDE = 2049;
const RANK_BINS = 1024;

/** Maps taller than this share of their width are judged as if squashed to it, or they would be rock all over. */
const TALLEST = 0.17;

/** Replaces scores from −1 to 2 with their rank among the land's samples, in one channel. */
function writeRanks(
  scores: Float32Array,
  heights: Float32Array,
  shore: number,
  target: Uint8Array,
  channel: number,
): void {
  const binOf = (score: number): number => clamp(((score + 1) * (RANK_BINS / 3)) | 0, 0, RANK_BINS - 1);
  const counts = new Float64Array(RANK_BINS);
  let total = 0;
  for (let i = 0; i < scores.length; i++) {
    if (heights[i] < shore) continue;
    counts[binOf(scores[i])]++;
    total++;
  }
  const ranks = new Uint8Array(RANK_BINS);
  for (let bin = 0, below = 0; bin < RANK_BINS; below += counts[bin++])
    ranks[bin] = (255.99 * (below + counts[bin] / 2)) / total;
  for (let i = 0; i < scores.length; i++) target[4 * i + channel] = ranks[binOf(scores[i])];
}

function wetnessOf(flow: Float32Array, mapArea: number): Float32Array {
  const wetness = new Float32Array(flow.length);
  for (let i = 0; i < flow.length; i++) wetness[i] = Math.min(1, 4 * Math.sqrt(Math.sqrt(flow[i] / mapArea)));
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
  const wetness =
    hydrology && boxBlur(wetnessOf(hydrology.flow.values, extentX * extentY), width, Math.ceil(radius / 2), wrap);
  const columns = edgeRule(width, 1, wrap);
  const rows = edgeRule(height, 1, wrap);

  const ground = new Uint8Array(4 * heights.length);
  const damp = new Uint8Array(4 * heights.length);
  const snow = new Float32Array(heights.length);
  const forest = new Float32Array(heights.length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const eastwards = (heights[y * width + columns[x + 2]] - heights[y * width + columns[x]]) * perDropX;
      // Ground that rises southwards faces north, away from the sun.
      const shade = (heights[rows[y + 2] * width + x] - heights[rows[y] * width + x]) * perDropY;
      const slope = Math.sqrt(eastwards * eastwards + shade * shade);
      const altitude = (heights[i] - shore) / rise;
      const hollow = clamp((surroundings[i] - heights[i]) * perHollow, -1, 1);
      const loose = hydrology ? smoothstep(0, 0.004 * rise, hydrology.sediment.values[i]) : 0;
      const moisture = clamp((wetness ? 1.3 * wetness[i] : 0.4) + 0.25 * hollow + 0.15 * shade - 0.15 * altitude, 0, 1);
      const rock = clamp(0.85 * slope + 0.55 * altitude * altitude - 0.14 * hollow - 0.12 * loose - 0.32, 0, 1);
      const plain = 1 - smoothstep(0.05, 0.2, slope);
      snow[i] = altitude + 0.09 * shade + 0.04 * hollow - 0.07 * slope;
      forest[i] =
        0.6 + 0.4 * moisture + 0.1 * shade - 1.1 * Math.max(0.12, altitude) - 0.4 * rock * rock - 0.36 * plain;
      ground[4 * i] = 255 * rock;
      ground[4 * i + 3] = 255 * loose;
      damp[4 * i] = hydrology ? 255 * hydrology.river.values[i] : 0;
      damp[4 * i + 1] = 255 * moisture;
      damp[4 * i + 2] = 128 + 127 * hollow;
      damp[4 * i + 3] = 255 * Math.min(1, slope);
    }
  }
  writeRanks(snow, heights, shore, ground, 1);
  writeRanks(forest, heights, shore, ground, 2);
  return { width, height, ground, damp };
}
