// The image layers of an export: colour, hillshade, normal map, splat map and masks.
import type { Recipe } from '../recipe/recipe.ts';
import type { Heightfield, Layers } from '../terrain/heightfield.ts';
import { clamp, mix } from '../terrain/math/exact-math.ts';
import { edgeRule } from '../terrain/raster/box-blur.ts';
import { MATERIALS, type Material, SHARE_OF } from './cover-rules.ts';
import { CoverSampler, INDEX_OF } from './cover-sampler.ts';
import { GroundColours } from './ground-colour.ts';
import { toLinear, toSrgb } from './palette.ts';
import { pavingOf } from './paving.ts';
import { type Scenery, sceneryOf } from './scenery.ts';

export type ImageLayer = 'colour' | 'shaded' | 'normals' | 'normals-directx' | 'splat' | 'trees' | 'water-mask';
export type MaskLayer = 'earthworks' | 'roads';
export type ValueLayer = 'flow' | 'water' | 'sediment';

export interface Image {
  readonly channels: number;
  readonly data: Uint8Array;
}

/** The hillshade's colour on a slope that faces away from the light, as in shaders/flat/atlas.frag.glsl. */
const SHADOW = [0.27, 0.3, 0.38];

function paint({ width, height }: Scenery, channels: number, at: (x: number, y: number) => readonly number[]): Image {
  const data = new Uint8Array(channels * width * height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const values = at(x, y);
      for (let n = 0; n < channels; n++) data[i++] = 255 * clamp(values[n], 0, 1) + 0.5;
    }
  }
  return { channels, data };
}

/** Gives a sample's unit normal as east, north and up. */
function normalsOf(
  { width, height, heights, spacingX, spacingY, wrap }: Scenery,
  exaggeration: number,
): (x: number, y: number) => number[] {
  const [columns, rows] = [edgeRule(width, 1, wrap), edgeRule(height, 1, wrap)];
  return (x, y) => {
    const across = (wrap ? 2 : columns[x + 2] - columns[x]) * spacingX;
    const down = (wrap ? 2 : rows[y + 2] - rows[y]) * spacingY;
    const east = (exaggeration * (heights[y * width + columns[x]] - heights[y * width + columns[x + 2]])) / across;
    const north = (exaggeration * (heights[rows[y + 2] * width + x] - heights[rows[y] * width + x])) / down;
    const up = 1 / Math.sqrt(1 + east * east + north * north);
    return [east * up, north * up, up];
  };
}

export const SPLAT_NAMES = ['plants', 'rock', 'snow', 'sand'] as const;
const [PLANTS, ROCK, SNOW, SAND] = [0, 1, 2, 3];
const SPLAT_CHANNELS: Record<Material, number> = {
  ...{ scree: SAND, gravel: SAND, shingle: SAND, beach: SAND, road: SAND },
  ...{ rock: ROCK, forest: PLANTS, ice: SNOW, snow: SNOW },
};
const SPLAT_RULES = MATERIALS.map((material) => ({ rule: SHARE_OF[material], channel: SPLAT_CHANNELS[material] }));

/** Plants, rock, snow and sand, in 255ths that sum to exactly 255. */
function splatOf(measures: Float64Array): number[] {
  const shares = [1, 0, 0, 0];
  for (const { rule, channel } of SPLAT_RULES) {
    const share = rule(measures);
    for (let n = 0; n < shares.length && share > 0; n++) shares[n] = mix(shares[n], n === channel ? 1 : 0, share);
  }
  const [, rock, snow, sand] = shares.map((share) => Math.floor(255 * share));
  return [255 - rock - snow - sand, rock, snow, sand].map((weight) => weight / 255);
}

/** `scenery` is the field's, for a caller that wants several layers of it. */
export function colourImage(
  field: Heightfield,
  look: Recipe,
  layer: ImageLayer = 'colour',
  scenery = sceneryOf(field),
): Image {
  const colours = new GroundColours(scenery, look);
  const normalAt = normalsOf(scenery, look.exaggeration);
  if (layer === 'colour') return paint(scenery, 3, (x, y) => colours.colourAt(x, y));
  if (layer === 'trees') return paint(scenery, 1, (x, y) => [SHARE_OF.forest(colours.sampler.measuresAt(x, y))]);
  if (layer === 'water-mask') {
    const { sampler } = colours;
    const isUnder = (x: number, y: number): boolean => sampler.waterAt(x, y) > field.heights[y * field.width + x];
    return paint(scenery, 1, (x, y) => [isUnder(x, y) ? 1 : sampler.measuresAt(x, y)[INDEX_OF.river]]);
  }
  if (layer === 'splat') return paint(scenery, 4, (x, y) => splatOf(colours.sampler.measuresAt(x, y)));
  if (layer !== 'shaded') {
    const green = layer === 'normals' ? 1 : -1;
    return paint(scenery, 3, (x, y) => normalAt(x, y).map((part, n) => 0.5 + 0.5 * part * (n === 1 ? green : 1)));
  }
  return paint(scenery, 3, (x, y) => {
    const colour = colours.colourAt(x, y);
    if (colours.sampler.waterAt(x, y) > field.heights[y * field.width + x]) return colour;
    const [east, north, up] = normalAt(x, y);
    const lit = up + (north - east) * Math.SQRT1_2;
    return colour.map((value, n) =>
      toSrgb(toLinear(value) * (mix(SHADOW[n], 1, clamp(lit, 0, 1)) + 0.35 * Math.max(lit - 1, 0))),
    );
  });
}

function erosionLayer({ layers }: Heightfield, name: keyof Layers): Float32Array {
  if (!layers?.flow[0]) throw new RangeError(`The ${name} layer comes from erosion, which is 0.`);
  return layers[name];
}

/** White on roads, and for `earthworks` on flattened ground too. */
function maskImage(field: Heightfield, layer: MaskLayer): Image {
  const paving = pavingOf(field);
  if (!paving) throw new RangeError(`The ${layer} layer shows road and flatten strokes, and there are none.`);
  const { road, flat } = paving;
  return { channels: 1, data: layer === 'roads' ? road : road.map((share, i) => Math.max(share, flat[i])) };
}

/** A layer as 8-bit colours, or as values from 0 up. */
export function layerImage(
  field: Heightfield,
  layer: ImageLayer | MaskLayer | ValueLayer,
  look: Recipe,
  scenery?: Scenery,
): Image | { values: Float32Array; unit: string } {
  if (layer === 'earthworks' || layer === 'roads') return maskImage(field, layer);
  if (layer === 'sediment') return { values: erosionLayer(field, layer), unit: 'm thick' };
  if (layer === 'flow') {
    const cell = field.spacingX * field.spacingY;
    return {
      values: erosionLayer(field, layer).map((area) => Math.log2(Math.max(1, area / cell))),
      unit: 'doublings of the cells drained',
    };
  }
  if (layer !== 'water') return colourImage(field, look, layer, scenery);
  const sampler = new CoverSampler(sceneryOf(field), look);
  const depthAt = (height: number, i: number): number =>
    Math.max(field.layers?.water[i] ?? 0, sampler.waterAt(i % field.width, Math.floor(i / field.width)) - height);
  return { values: field.heights.map(depthAt), unit: 'm deep' };
}
