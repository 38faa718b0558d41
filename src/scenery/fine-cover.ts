// The cover of land that was made from a coarse whole map. Snow, forest and moisture are that map's, so every size, crop
// and tile has the same. Rock and rivers follow the finer ground.
import { fieldWraps, type Heightfield, type LayerRasters } from '../terrain/heightfield.ts';
import { clamp, mix, saturate, smoothstep01 } from '../terrain/math/exact-math.ts';
import { resizeBilinear, sampleBilinear } from '../terrain/raster/bilinear.ts';
import { boxBlur, edgeRule } from '../terrain/raster/box-blur.ts';
import {
  barenessOf,
  type Cover,
  coverDimensionsOf,
  coverLayersOf,
  coverOf,
  packCover,
  squashOf,
  TOP_BYTE,
} from './cover.ts';
import { STEEPEST } from './cover-rules.ts';
import { PATCH_SIDE, patchiness } from './patchiness.ts';
import type { WholeLevels } from './topography.ts';

/** In metres: the soil that wholly hides the rock, and how far from a river's water its gravel lies. */
const DEEP_SOIL = 1.5;
const GRAVEL_REACH = 7;
/** The cover of a river at which gravel shows, though no water does. */
const GRAVEL = 0.43;
/** Gravel lies in bars, by a pattern whose texels are this many metres wide. Between them the turf reaches the water. */
const BARS = { texel: 5, rarity: 1.1, gain: 1.5 };
/** How much barer rock is where it stands out of the soil than its slope alone would make it. */
const OUTCROP = 0.14;
/** How far the field's own slopes decide where rock shows. They are steeper than the whole map's, and alone would thin its forest. */
const OWN_ROCK = 0.55;
/** A pattern that repeats this often across the whole map frays the forest's edges, by about this many ranks. */
const GLADES = { repeats: 7, ranks: 11 };
/** Snow lingers in small hollows, by up to this many ranks. */
const DRIFTS = 5;

/** The whole map stays the same while a crop moves, and so does its cover. */
const WHOLE_COVERS = new WeakMap<Float32Array, Cover>();

function wholeCoverOf(field: Heightfield, { shore, max }: WholeLevels): Cover {
  const cover = WHOLE_COVERS.get(field.heights) ?? coverOf(field, coverLayersOf(field), fieldWraps(field), shore, max);
  WHOLE_COVERS.set(field.heights, cover);
  return cover;
}

/** Gives the rows of one channel of the whole map's cover, on the field's samples. Each is good until the next. */
function channelRows(
  { width, height }: Cover,
  image: Uint8Array,
  channel: number,
  columns: Float64Array,
): (row: number) => Float32Array {
  const [upper, lower, result] = [0, 1, 2].map(() => new Float32Array(columns.length));
  let widened = -1;
  function widen(to: Float32Array, row: number): void {
    for (let x = 0; x < columns.length; x++) {
      const west = Math.min(width - 2, Math.floor(columns[x]));
      const at = 4 * (row * width + west) + channel;
      to[x] = mix(image[at], image[at + 4], columns[x] - west);
    }
  }
  return (row) => {
    const north = Math.min(height - 2, Math.floor(row));
    if (north !== widened) for (const [n, to] of [upper, lower].entries()) widen(to, north + n);
    widened = north;
    for (let x = 0; x < result.length; x++) result[x] = mix(upper[x], lower[x], row - north);
    return result;
  };
}

export function fineCoverOf(
  field: Heightfield,
  layers: LayerRasters | undefined,
  wholeField: Heightfield,
  whole: WholeLevels,
): Cover {
  const [width, height] = coverDimensionsOf(field, layers);
  const heights = resizeBilinear({ ...field, values: field.heights }, width, height);
  const [stepX, stepY] = [
    (field.spacingX * (field.width - 1)) / (width - 1),
    (field.spacingY * (field.height - 1)) / (height - 1),
  ];
  const rise = Math.max(whole.max - whole.shore, 1e-6 * whole.extent);
  const squash = squashOf(whole.extent, rise);
  const coarse = wholeCoverOf(wholeField, whole);
  const perTexel = (coarse.width - 1) / whole.extent;
  const places = Float64Array.from({ length: width }, (_, x) => (whole.west + x * stepX) * perTexel);
  const rowsOf = (image: Uint8Array, channels: number[]): ((row: number) => Float32Array)[] =>
    channels.map((channel) => channelRows(coarse, image, channel, places));
  const readers = [...rowsOf(coarse.ground, [0, 1, 2, 3]), ...rowsOf(coarse.moistureMap, [1, 2])];

  const patches = patchiness();
  const perGlade = (GLADES.repeats * PATCH_SIDE) / (coarse.width - 1);
  const perBar = 1 / (perTexel * BARS.texel);
  const wrap = fieldWraps(field);
  // A crop of the whole map's own level has just that map's cover.
  const finer = saturate(1 / (stepX * perTexel) - 1);
  const eroded = layers !== undefined && layers.flow.values[0] > 0;
  const [sediment, river] = [layers?.sediment.values, layers?.river.values];
  const gravelReach = Math.min(width, height, Math.round(GRAVEL_REACH / stepX));
  const nearRiver = river && gravelReach > 0 ? boxBlur(river, width, gravelReach, wrap) : undefined;
  const [columns, rows] = [edgeRule(width, 1, wrap), edgeRule(height, 1, wrap)];
  const [ground, moistureMap] = [0, 1].map(() => new Uint32Array(heights.length));
  function classifyRow(y: number): void {
    const place = (whole.north + y * stepY) * perTexel;
    const [rock, snow, forest, trough, moisture, hollows] = readers.map((read) => read(place));
    const [row, north, south] = [y * width, rows[y] * width, rows[y + 2] * width];
    const perDropY = squash / ((wrap ? 2 : rows[y + 2] - rows[y]) * stepY);
    for (let x = 0, i = row; x < width; x++, i++) {
      const west = heights[row + columns[x]];
      const east = heights[row + columns[x + 2]];
      const eastwards = ((east - west) * squash) / ((wrap ? 2 : columns[x + 2] - columns[x]) * stepX);
      const southwards = (heights[south + x] - heights[north + x]) * perDropY;
      const slope = Math.sqrt(eastwards * eastwards + southwards * southwards);
      const dent = clamp(
        ((west + east + heights[south + x] + heights[north + x] - 4 * heights[i]) * squash) / stepX,
        -1,
        1,
      );
      const glade = sampleBilinear(patches, PATCH_SIDE, PATCH_SIDE, places[x] * perGlade, place * perGlade, true);
      const hollow = hollows[x] / 127.5 - 1;
      const soil = sediment && eroded ? smoothstep01(sediment[i] * (1 / DEEP_SOIL)) : 0;
      const bare =
        barenessOf(slope, (heights[i] - whole.shore) / rise, hollow, soil) +
        (eroded ? OUTCROP * (0.6 - soil) * saturate(3 * slope) : 0);
      const bar = nearRiver?.[i]
        ? sampleBilinear(patches, PATCH_SIDE, PATCH_SIDE, places[x] * perBar, place * perBar, true)
        : 0;
      const gravel = nearRiver ? saturate(5 * nearRiver[i] - Math.max(0, BARS.rarity - BARS.gain * bar)) : 0;
      const wet = river ? Math.max(river[i], GRAVEL * gravel * saturate(2 - 5 * slope)) : 0;
      ground[i] =
        (TOP_BYTE * saturate(mix(rock[x] / 255, bare, finer * OWN_ROCK))) |
        (clamp(snow[x] + finer * DRIFTS * dent + 0.5, 0, 255) << 8) |
        (clamp(forest[x] + finer * GLADES.ranks * glade + 0.5, 0, 255) << 16) |
        ((trough[x] + 0.5) << 24);
      moistureMap[i] =
        (255 * wet) |
        ((moisture[x] + 0.5) << 8) |
        ((hollows[x] + 0.5) << 16) |
        ((TOP_BYTE * saturate(slope * (1 / STEEPEST))) << 24);
    }
  }
  for (let y = 0; y < height; y++) classifyRow(y);
  return packCover(field, width, ground, moistureMap);
}
