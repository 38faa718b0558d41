// The image layers of an export: colour, hillshade, normal map, splat map and masks.
import type { Recipe } from '../recipe/recipe.ts';
import type { Heightfield, Layers } from '../terrain/heightfield.ts';
import { clamp, mix, saturate } from '../terrain/math/exact-math.ts';
import { edgeRule } from '../terrain/raster/box-blur.ts';
import { MATERIALS, type Material, SHARE_OF } from './cover-rules.ts';
import { CoverSampler, INDEX_OF } from './cover-sampler.ts';
import { GroundColours } from './ground-colour.ts';
import { toLinear, toSrgb } from './palette.ts';
import { pavingOf } from './paving.ts';
import { type Scenery, sceneryOf } from './scenery.ts';
import { lakeLevelAt } from './topography.ts';

export type ImageLayer = 'colour' | 'shaded' | 'normals' | 'normals-directx' | 'splat' | 'trees' | 'water-mask';
export type MaskLayer = 'earthworks' | 'roads';
export type ValueLayer = 'flow' | 'water' | 'sediment';

/** An 8-bit image that is drawn a row at a time, since a large one takes hundreds of megabytes. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  drawRow(y: number, row: Uint8Array): void;
}

/** The hillshade's colour on a slope that faces away from the light, as in shaders/flat/atlas.frag.glsl. */
const SHADOW = [0.27, 0.3, 0.38];

function paint({ width, height }: Scenery, channels: number, at: (x: number, y: number) => readonly number[]): Image {
  function drawRow(y: number, row: Uint8Array): void {
    for (let x = 0, i = 0; x < width; x++) {
      const values = at(x, y);
      for (let n = 0; n < channels; n++) row[i++] = 255 * saturate(values[n]) + 0.5;
    }
  }
  return { width, height, channels, drawRow };
}

/** Gives a sample's unit normal as east, north and up. The next call overwrites it. */
function normalsOf(
  { width, height, heights, spacingX, spacingY, wrap }: Scenery,
  exaggeration: number,
): (x: number, y: number) => number[] {
  const [columns, rows] = [edgeRule(width, 1, wrap), edgeRule(height, 1, wrap)];
  const normal = [0.5, 0.5, 0.5];
  return (x, y) => {
    const across = (wrap ? 2 : columns[x + 2] - columns[x]) * spacingX;
    const down = (wrap ? 2 : rows[y + 2] - rows[y]) * spacingY;
    const east = (exaggeration * (heights[y * width + columns[x]] - heights[y * width + columns[x + 2]])) / across;
    const north = (exaggeration * (heights[rows[y + 2] * width + x] - heights[rows[y] * width + x])) / down;
    const up = 1 / Math.sqrt(1 + east * east + north * north);
    normal[0] = east * up;
    normal[1] = north * up;
    normal[2] = up;
    return normal;
  };
}

export const SPLAT_NAMES = ['plants', 'rock', 'snow', 'sand'] as const;
const [PLANTS, ROCK, SNOW, SAND] = [0, 1, 2, 3];
const SPLAT_CHANNELS: Record<Material, number> = {
  ...{ scree: SAND, gravel: SAND, shingle: SAND, beach: SAND, road: SAND },
  ...{ rock: ROCK, forest: PLANTS, ice: SNOW, snow: SNOW },
};
const SPLAT_RULES = MATERIALS.map((material) => ({ rule: SHARE_OF[material], channel: SPLAT_CHANNELS[material] }));

/** Puts plants, rock, snow and sand into `shares`, in 255ths that sum to exactly 255. */
function splatOf(measures: Float64Array, shares: number[]): number[] {
  shares[PLANTS] = shares[ROCK] = shares[SNOW] = shares[SAND] = 0;
  for (const { rule, channel } of SPLAT_RULES) {
    const share = rule(measures);
    for (let n = ROCK; n <= SAND && share > 0; n++) shares[n] = mix(shares[n], n === channel ? 1 : 0, share);
  }
  let plants = 255;
  for (let n = ROCK; n <= SAND; n++) {
    const weight = Math.floor(255 * shares[n]);
    plants -= weight;
    shares[n] = weight / 255;
  }
  shares[PLANTS] = plants / 255;
  return shares;
}

export const GROUND_NAMES = ['meadow', 'forest-floor', 'scree', 'rock', 'river-bed', 'road', 'snow', 'sand'] as const;
const GROUND_OF: Record<Material, (typeof GROUND_NAMES)[number]> = {
  ...{ scree: 'scree', gravel: 'river-bed', shingle: 'sand', beach: 'sand', road: 'road' },
  ...{ rock: 'rock', forest: 'forest-floor', ice: 'snow', snow: 'snow' },
};
/** From the top down. A river runs over rock too, though under ice and roads. */
const GROUND_RULES = MATERIALS.map((material) => ({ rule: SHARE_OF[material], name: GROUND_OF[material] }))
  .toSpliced(MATERIALS.indexOf('ice'), 0, {
    rule: (measures) => Math.min(1, 1.25 * measures[INDEX_OF.river]),
    name: 'river-bed',
  })
  .map(({ rule, name }) => ({ rule, channel: GROUND_NAMES.indexOf(name) }))
  .reverse();

/** A splat map with a channel for each of `GROUND_NAMES`. They sum to exactly 255, and meadow is what nothing covers. */
export function groundImage(scenery: Scenery, look: Recipe): Image {
  const { width, height } = scenery;
  const sampler = new CoverSampler(scenery, look);
  const channels = GROUND_NAMES.length;
  function drawRow(y: number, row: Uint8Array): void {
    row.fill(0);
    for (let x = 0; x < width; x++) {
      const measures = sampler.measuresAt(x, y);
      let uncovered = 255;
      for (let n = 0; n < GROUND_RULES.length && uncovered > 0; n++) {
        const weight = (uncovered * GROUND_RULES[n].rule(measures) + 0.5) | 0;
        row[channels * x + GROUND_RULES[n].channel] += weight;
        uncovered -= weight;
      }
      row[channels * x] = uncovered;
    }
  }
  return { width, height, channels, drawRow };
}

export function normalImage(scenery: Scenery, layer: 'normals' | 'normals-directx', exaggeration: number): Image {
  const normalAt = normalsOf(scenery, exaggeration);
  const green = layer === 'normals' ? 1 : -1;
  return paint(scenery, 3, (x, y) => {
    const normal = normalAt(x, y);
    normal[1] *= green;
    for (let n = 0; n < 3; n++) normal[n] = 0.5 + 0.5 * normal[n];
    return normal;
  });
}

function shadedImage(scenery: Scenery, look: Recipe): Image {
  const colours = new GroundColours(scenery, look);
  const normalAt = normalsOf(scenery, look.exaggeration);
  return paint(scenery, 3, (x, y) => {
    const colour = colours.colourAt(x, y);
    if (colours.sampler.waterAt(x, y) > scenery.heights[y * scenery.width + x]) return colour;
    const [east, north, up] = normalAt(x, y);
    const lit = up + (north - east) * Math.SQRT1_2;
    return colour.map((value, n) =>
      toSrgb(toLinear(value) * (mix(SHADOW[n], 1, clamp(lit, 0, 1)) + 0.35 * Math.max(lit - 1, 0))),
    );
  });
}

export function colourImage(scenery: Scenery, look: Recipe, layer: ImageLayer = 'colour'): Image {
  if (layer === 'normals' || layer === 'normals-directx') return normalImage(scenery, layer, look.exaggeration);
  if (layer === 'shaded') return shadedImage(scenery, look);
  if (layer === 'colour') {
    const colours = new GroundColours(scenery, look);
    return paint(scenery, 3, (x, y) => colours.colourAt(x, y));
  }
  const sampler = new CoverSampler(scenery, look);
  const shares = [0.5, 0.5, 0.5, 0.5];
  if (layer === 'splat') return paint(scenery, 4, (x, y) => splatOf(sampler.measuresAt(x, y), shares));
  return paint(scenery, 1, (x, y) => {
    if (layer === 'trees') shares[0] = SHARE_OF.forest(sampler.measuresAt(x, y));
    else shares[0] = sampler.waterAt(x, y) > scenery.heights[y * scenery.width + x] ? 1 : sampler.riverAt(x, y);
    return shares;
  });
}

/** White on lakes alone, since a lake's rectangle may take in the river that runs out of it. */
export function lakeImage(scenery: Scenery): Image {
  const share = [0.5];
  return paint(scenery, 1, (x, y) => {
    share[0] = Number(lakeLevelAt(scenery, x, y) > scenery.heights[y * scenery.width + x]);
    return share;
  });
}

/** The same colours with a fourth channel of one value. */
export function withAlpha({ width, height, drawRow }: Image, alpha: number): Image {
  const colours = new Uint8Array(3 * width);
  function drawWithAlpha(y: number, row: Uint8Array): void {
    drawRow(y, colours);
    for (let i = 0; i < row.length; i++) row[i] = i % 4 === 3 ? alpha : colours[i - (i >> 2)];
  }
  return { width, height, channels: 4, drawRow: drawWithAlpha };
}

function erosionLayer({ layers }: Heightfield, name: keyof Layers): Float32Array {
  if (!layers?.flow[0]) throw new RangeError(`The ${name} layer comes from erosion, which is 0.`);
  return layers[name];
}

/** White on roads, and for `earthworks` on flattened ground too. */
export function maskImage(field: Heightfield, layer: MaskLayer): Image {
  const paving = pavingOf(field);
  if (!paving) throw new RangeError(`The ${layer} layer shows road and flatten strokes, and there are none.`);
  const { road, flat } = paving;
  const { width, height } = field;
  function drawRow(y: number, row: Uint8Array): void {
    for (let x = 0, i = y * width; x < width; x++, i++)
      row[x] = layer === 'roads' ? road[i] : Math.max(road[i], flat[i]);
  }
  return { width, height, channels: 1, drawRow };
}

/** A layer as 8-bit colours, or as values from 0 up. */
export function layerImage(
  field: Heightfield,
  layer: ImageLayer | MaskLayer | ValueLayer,
  look: Recipe,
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
  if (layer !== 'water') return colourImage(sceneryOf(field), look, layer);
  const sampler = new CoverSampler(sceneryOf(field), look);
  const depthAt = (height: number, i: number): number =>
    Math.max(field.layers?.water[i] ?? 0, sampler.waterAt(i % field.width, Math.floor(i / field.width)) - height);
  return { values: field.heights.map(depthAt), unit: 'm deep' };
}
