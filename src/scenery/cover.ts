// Land cover classification, from slope, aspect, curvature, wetness and altitude.
import { dimensionsWithin, type Heightfield, type LayerRasters, resampleLayers } from '../terrain/heightfield.ts';
import { fourthRoot, positivePart, saturate, smoothstep01 } from '../terrain/math/exact-math.ts';
import { resizeBilinear } from '../terrain/raster/bilinear.ts';
import { boxBlur, edgeRule } from '../terrain/raster/box-blur.ts';
import type { Raster } from '../terrain/raster/grid.ts';
import { STEEPEST } from './cover-rules.ts';
import { PATCH_SIDE, patchiness } from './patchiness.ts';
import { packPaving, pavingOf } from './paving.ts';

/**
 * What grows and lies where, as two RGBA images. Snow and forest are ranks among the land's samples, so their sliders
 * only move a threshold, and the viewer and the exported layers share one classification of the land.
 */
export interface Cover {
  readonly width: number;
  readonly height: number;
  /** Bare rock, snow rank, forest rank, and how deep in a trough. */
  readonly ground: Uint8Array;
  /** River cover, moisture, hollowness (128 is flat), slope over `STEEPEST`. */
  readonly moistureMap: Uint8Array;
  /** Road, flattened ground, and what they have cleared of trees. Only land that has any has this third image. */
  readonly paved?: Uint8Array;
}

export const MAX_COVER_SIDE = 2049;
const RANK_BINS = 1024;
/** A little over 255, so that a share which is a rounding error short of 1 still fills its byte. */
export const TOP_BYTE = 255.001;

/** Maps taller than this share of their width are classified as if squashed to it, or they would be rock all over. */
const TALLEST = 0.17;

/** The pattern of glades repeats this often across a map, and shifts the forest's score by about `weight`, or far more in its lowest parts. */
const GLADES = { repeats: 4, weight: 0.06, clearing: 0.55 };

/** A full trough lies `depth` below the mean of the land within `reach`, both in map widths. */
const TROUGH = { depth: 0.007, reach: 0.035, samples: 129 };

export function squashOf(extent: number, rise: number): number {
  return Math.min(1, (TALLEST * extent) / rise);
}

/** `loose` is how far sediment covers the rock. */
export function barenessOf(slope: number, altitude: number, hollow: number, loose: number): number {
  return saturate(0.85 * slope + 0.55 * altitude * altitude - 0.14 * hollow - 0.12 * loose - 0.32);
}

/** For a score from −1 to 2. */
function binOf(score: number): number {
  return (saturate((score + 1) * (1 / 3)) * (RANK_BINS - 0.5)) | 0;
}

/** Each bin's rank among the land's samples, from 0 to 255. */
function ranksOf(counts: Int32Array): Uint8Array {
  const total = counts.reduce((sum, count) => sum + count);
  const ranks = new Uint8Array(RANK_BINS);
  for (let bin = 0, below = 0; bin < RANK_BINS; below += counts[bin++])
    ranks[bin] = (255.99 * (below + counts[bin] / 2)) / total;
  return ranks;
}

/** `bins` has each sample's bin for snow in its low half, and that for forest in its high half. */
function writeRanks(pixels: Uint32Array, bins: Uint32Array, heights: Float32Array, shore: number): void {
  const [snowCounts, forestCounts] = [new Int32Array(RANK_BINS), new Int32Array(RANK_BINS)];
  for (let i = 0; i < bins.length; i++) {
    if (heights[i] < shore) continue;
    snowCounts[bins[i] & 0xffff]++;
    forestCounts[bins[i] >>> 16]++;
  }
  const [snow, forest] = [ranksOf(snowCounts), ranksOf(forestCounts)];
  for (let i = 0; i < pixels.length; i++) pixels[i] |= (snow[bins[i] & 0xffff] << 8) | (forest[bins[i] >>> 16] << 16);
}

/** Land that is only stretched keeps its rivers, and so its wetness. */
const WETNESS = new WeakMap<Float32Array, Float32Array>();

/** Undefined for uneroded land, which has no flow even if it has drawn water. */
function wetnessOf(
  { flow, river }: LayerRasters,
  mapArea: number,
  radius: number,
  wrap: boolean,
): Float32Array | undefined {
  const { values, width } = flow;
  if (values[0] === 0 || WETNESS.has(river.values)) return WETNESS.get(river.values);
  const wetness = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) wetness[i] = saturate(fourthRoot(values[i] * (256 / mapArea)));
  WETNESS.set(river.values, boxBlur(wetness, width, radius, wrap));
  return WETNESS.get(river.values);
}

/** The mean height over a whole valley's width. It changes slowly, so a coarse grid finds it. */
function troughWalls(heights: Raster, wrap: boolean): Float32Array {
  const [width, height] = dimensionsWithin(heights, TROUGH.samples);
  const values = boxBlur(
    resizeBilinear(heights, width, height),
    width,
    Math.round(TROUGH.reach * Math.max(width, height)),
    wrap,
  );
  return resizeBilinear({ width, height, values }, heights.width, heights.height);
}

/** A field's layers at the resolution of its cover. */
export function coverLayersOf(field: Heightfield): LayerRasters | undefined {
  return resampleLayers(field, ...dimensionsWithin(field, MAX_COVER_SIDE));
}

export function coverDimensionsOf({ width, height }: Heightfield, layers: LayerRasters | undefined): [number, number] {
  const shrink = Math.ceil((Math.max(width, height) - 1) / (MAX_COVER_SIDE - 1));
  const side = (samples: number): number => Math.ceil((samples - 1) / shrink) + 1;
  return layers ? [layers.flow.width, layers.flow.height] : [side(width), side(height)];
}

/** The two images have four bytes a sample, red lowest. */
export function packCover(field: Heightfield, width: number, ground: Uint32Array, moistureMap: Uint32Array): Cover {
  const height = ground.length / width;
  const paving = pavingOf(field, { width, height });
  return {
    width,
    height,
    ground: new Uint8Array(ground.buffer),
    moistureMap: new Uint8Array(moistureMap.buffer),
    paved: paving && packPaving(paving),
  };
}

export function coverOf(
  field: Heightfield,
  hydrology: LayerRasters | undefined,
  wrap: boolean,
  shore: number,
  summit: number,
): Cover {
  const [width, height] = coverDimensionsOf(field, hydrology);
  const heights = resizeBilinear({ ...field, values: field.heights }, width, height);
  const extentX = field.spacingX * (field.width - 1);
  const extentY = field.spacingY * (field.height - 1);
  const rise = Math.max(summit - shore, 1e-6 * extentX);
  const squash = squashOf(Math.max(extentX, extentY), rise);
  const perDropX = (squash * (width - 1)) / (2 * extentX);
  const perDropY = (squash * (height - 1)) / (2 * extentY);
  const radius = Math.max(1, Math.round(Math.max(width, height) / 200));
  const surroundings = boxBlur(heights, width, radius, wrap);
  const perHollow = (4 * (perDropX + perDropY)) / radius;
  const wetness = hydrology && wetnessOf(hydrology, extentX * extentY, Math.ceil(radius / 2), wrap);
  const columns = edgeRule(width, 1, wrap);
  const rows = edgeRule(height, 1, wrap);

  const [ground, moistureMap, bins] = [0, 1, 2].map(() => new Uint32Array(heights.length));
  const [sediment, river] = [hydrology?.sediment.values, hydrology?.river.values];
  const perRise = 1 / rise;
  const walls = troughWalls({ width, height, values: heights }, wrap);
  const perTrough = squash / (TROUGH.depth * Math.max(extentX, extentY));
  const patches = patchiness();
  const perSample = (GLADES.repeats * PATCH_SIDE) / (Math.max(width, height) - 1);
  function classifyRow(y: number): void {
    const patchRow = ((y * perSample) & (PATCH_SIDE - 1)) * PATCH_SIDE;
    const [row, north, south] = [y * width, rows[y] * width, rows[y + 2] * width];
    for (let x = 0, i = row; x < width; x++, i++) {
      const eastwards = (heights[row + columns[x + 2]] - heights[row + columns[x]]) * perDropX;
      // Ground that rises southwards faces north, away from the sun.
      const shade = (heights[south + x] - heights[north + x]) * perDropY;
      const slope = Math.sqrt(eastwards * eastwards + shade * shade);
      const hollow = 2 * saturate(0.5 + 0.5 * (surroundings[i] - heights[i]) * perHollow) - 1;
      const loose = sediment ? smoothstep01(250 * sediment[i] * perRise) : 0;
      const altitude = (heights[i] - shore) * perRise;
      const moisture = saturate((wetness ? 1.3 * wetness[i] : 0.4) + 0.25 * hollow + 0.15 * shade - 0.15 * altitude);
      const rock = barenessOf(slope, altitude, hollow, loose);
      const plain = 1 - smoothstep01((slope - 0.05) * (1 / 0.15));
      const cold = 0.12 + positivePart(altitude - 0.12);
      const snow = binOf(altitude + 0.09 * shade + 0.04 * hollow - 0.07 * slope);
      const patch = patches[patchRow + ((x * perSample) & (PATCH_SIDE - 1))];
      // Avalanches keep steep gullies clear too.
      const glade =
        GLADES.weight * patch -
        GLADES.clearing * positivePart(-1 - patch) -
        0.7 * positivePart(hollow - 0.3) * positivePart(slope - 0.3);
      const forest = binOf(0.6 + glade + 0.4 * moisture + 0.1 * shade - 1.1 * cold - 0.4 * rock * rock - 0.36 * plain);
      bins[i] = snow | (forest << 16);
      ground[i] = (TOP_BYTE * rock) | ((TOP_BYTE * saturate((walls[i] - heights[i]) * perTrough)) << 24);
      moistureMap[i] =
        (river ? 255 * river[i] : 0) |
        ((TOP_BYTE * moisture) << 8) |
        ((128 + 127 * hollow) << 16) |
        ((TOP_BYTE * saturate(slope * (1 / STEEPEST))) << 24);
    }
  }
  for (let y = 0; y < height; y++) classifyRow(y);
  writeRanks(ground, bins, heights, shore);
  return packCover(field, width, ground, moistureMap);
}
